package io.matlang.internal.syntax;

import org.jspecify.annotations.Nullable;

/**
 * The database's own SQL over one row of a table.
 *
 * @param sql the text without its comments
 * @param column the name that it consists of, if it is no more than that
 */
public record HostExpression(String sql, @Nullable Name column, Span span) {

  @Override
  public String toString() {
    return column == null ? sql : column.toString();
  }
}
