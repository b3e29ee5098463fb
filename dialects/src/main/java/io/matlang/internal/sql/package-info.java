/** Writes plans as SQL, through Calcite. */
@NullMarked
package io.matlang.internal.sql;

import org.jspecify.annotations.NullMarked;
