package io.matlang.internal.types;

import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A declared matrix whose entries can be read from a table or a view. */
public record Matrix(String name, Shape shape, Semiring semiring, Storage storage) {
  /** Returns the vector that has an entry for each key of a size. */
  public static Matrix ofKeys(Size.Keyed size) {
    Storage storage =
        new Storage(
            size.source(),
            size.column(),
            null,
            null,
            size.unique() ? Storage.Guarantee.OWNED : Set.of());
    return new Matrix(size.name(), new Shape(size, Size.UNIT), Semiring.BOOL, storage);
  }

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
