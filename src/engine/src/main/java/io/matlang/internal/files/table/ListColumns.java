package io.matlang.internal.files.table;

import java.util.Optional;

/**
 * The columns of a table that has one entry in each row.
 *
 * @param col in a vector it is absent, or holds nothing but 1
 * @param value absent if every entry is the semiring's one
 */
public record ListColumns(
    Column row, Optional<Column> col, Optional<Column> value, boolean vector) {}
