package io.matlang.internal.files.table;

import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.Sides;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The columns of a table that has one entry in each row.
 *
 * @param row in a row vector it is absent, or holds nothing but 1
 * @param col likewise in a column vector
 * @param value absent if every entry is the semiring's one
 */
record ListColumns(
    Optional<Column> row, Optional<Column> col, Optional<Column> value, Form form, Sides sides) {
  Stream<Column> used() {
    return Stream.of(row, col, value).flatMap(Optional::stream);
  }
}
