/** Excel workbooks, through fastexcel. */
@NullMarked
package io.matlang.internal.formats.excel;

import org.jspecify.annotations.NullMarked;
