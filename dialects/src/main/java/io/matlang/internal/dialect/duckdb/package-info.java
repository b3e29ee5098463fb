/** What differs in DuckDB. */
@NullMarked
package io.matlang.internal.dialect.duckdb;

import org.jspecify.annotations.NullMarked;
