/** CSV, TSV and their kin, as lists of entries or as grids. */
@NullMarked
package io.matlang.internal.files.delimited;

import org.jspecify.annotations.NullMarked;
