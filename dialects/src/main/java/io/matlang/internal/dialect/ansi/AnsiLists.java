package io.matlang.internal.dialect.ansi;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ListSyntax;

/** Rows as a query in standard SQL. */
final class AnsiLists extends ListSyntax {
  AnsiLists(Dialect dialect) {
    super(dialect);
  }

  /** A bare text is a {@code CHAR}, which is padded to the length of the longest in its column. */
  @Override
  protected String cell(Object value) {
    return value instanceof String text
        ? "CAST(%s AS VARCHAR(%d))".formatted(super.cell(text), Math.max(1, text.length()))
        : super.cell(value);
  }
}
