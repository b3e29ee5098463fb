package io.matlang.internal.types;

import io.matlang.internal.syntax.Name;
import java.util.OptionalLong;

/** The index set of one dimension. Two sizes fit together only if they are equal. */
public sealed interface Size {
  @SuppressWarnings("ClassInitializationDeadlock")
  Size UNIT = new Literal(1);

  /** Returns the number of indices, unless it depends on a table. */
  OptionalLong knownCount();

  KeyType keyType();

  boolean isUnit();

  /** A bare number. */
  record Literal(long count) implements Size {
    @Override
    public KeyType keyType() {
      return KeyType.INTEGER;
    }

    @Override
    public boolean isUnit() {
      return count == 1;
    }

    @Override
    public OptionalLong knownCount() {
      return OptionalLong.of(count);
    }

    @Override
    public String toString() {
      return Long.toString(count);
    }
  }

  /** The indices from 1 to {@code count}, under a name. */
  record Numbered(String name, long count) implements Size {
    @Override
    public KeyType keyType() {
      return KeyType.INTEGER;
    }

    @Override
    public boolean isUnit() {
      return false;
    }

    @Override
    public OptionalLong knownCount() {
      return OptionalLong.of(count);
    }

    @Override
    public String toString() {
      return Name.spell(name);
    }
  }

  /**
   * The distinct non-null values of a column.
   *
   * @param unique whether constraints prove that the column holds no NULL and no value twice
   */
  record Keyed(String name, TableName table, String column, KeyType keyType, boolean unique)
      implements Size {
    @Override
    public boolean isUnit() {
      return false;
    }

    @Override
    public OptionalLong knownCount() {
      return OptionalLong.empty();
    }

    @Override
    public String toString() {
      return Name.spell(name);
    }
  }
}
