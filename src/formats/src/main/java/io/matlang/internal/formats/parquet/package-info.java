/** Parquet, through a DuckDB of its own. */
@NullMarked
package io.matlang.internal.formats.parquet;

import org.jspecify.annotations.NullMarked;
