package io.matlang.internal.types;

import java.util.List;

/**
 * A table or view, named exactly as the database stores it.
 *
 * @param parts the catalog and the schema where they were given, then the table
 */
public record TableName(List<String> parts) implements RowSource {
  public TableName {
    parts = List.copyOf(parts);
  }

  public static TableName of(String... parts) {
    return new TableName(List.of(parts));
  }

  /** Returns the name without its schema. */
  public String simpleName() {
    return parts.get(parts.size() - 1);
  }

  @Override
  public TableName table() {
    return this;
  }

  @Override
  public TableName in(TableName other) {
    return other;
  }

  @Override
  public String toString() {
    return String.join(".", parts);
  }
}
