package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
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
  record Keyed(String name, RowSource source, String column, KeyType keyType, boolean unique)
      implements Size {
    /**
     * Returns a size that reads through a binding, under a given column, or else the table itself.
     */
    public static Keyed of(
        String name, Binding binding, String column, KeyType keyType, boolean unique) {
      return binding.isPlain()
          ? new Keyed(name, binding.table(), binding.keys().get(0).text(), keyType, unique)
          : new Keyed(name, binding, column, keyType, unique);
    }

    public TableName table() {
      return source.table();
    }

    /** Returns what is read from each row of the table. */
    public Binding binding() {
      return Matrix.ofKeys(this).storage().binding();
    }

    /** Returns a help that says where the keys are. */
    public String whereabouts() {
      return source instanceof KeyList list
          ? "its keys are " + Diagnostic.abbreviate(String.join(", ", list.keys()))
          : "its keys are in %s(%s)"
              .formatted(table().simpleName(), binding().keys().get(0).text());
    }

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
