package io.matlang.internal.types;

import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A declared matrix whose entries can be read from a table or a view. */
public record Matrix(String name, Shape shape, Semiring semiring, Storage storage) {
  /** Returns the column of each dimension that is not the unit. */
  public List<String> keyColumns() {
    return Stream.of(storage.rowColumn(), storage.colColumn()).filter(Objects::nonNull).toList();
  }

  /** Whether one of the {@link #keyColumns} is sure to hold only keys of its size. */
  public boolean keysWithinSize(int position) {
    boolean isRow = position == 0 && !shape.rows().isUnit();
    return storage.has(isRow ? Storage.Guarantee.ROWS_IN_SIZE : Storage.Guarantee.COLS_IN_SIZE);
  }
}
