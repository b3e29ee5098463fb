package io.matlang.internal.syntax;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code schema.table(field, ...)}, with what may follow it.
 *
 * @param columns what {@code COLUMNS} lists, if it is there
 */
public record From(
    List<Name> table,
    List<HostExpression> fields,
    List<NamedColumn> columns,
    @Nullable HostExpression array,
    @Nullable HostExpression filter,
    Span span) {

  /** {@code value AS name}, or a column under its own name. */
  public record NamedColumn(HostExpression value, Name name) {
    @Override
    public String toString() {
      return name.equals(value.column()) ? name.toString() : value + " AS " + name;
    }
  }

  @Override
  public String toString() {
    return table.stream().map(Name::toString).collect(joining("."))
        + fields.stream().map(HostExpression::toString).collect(joining(", ", "(", ")"))
        + (columns.isEmpty()
            ? ""
            : columns.stream().map(NamedColumn::toString).collect(joining(", ", " COLUMNS (", ")")))
        + (array == null ? "" : " ARRAY " + array)
        + (filter == null ? "" : " WHERE " + filter);
  }
}
