package io.matlang.internal.dialect.ansi;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TableSyntax;

/** Tables in standard SQL. */
final class AnsiTables extends TableSyntax {

  AnsiTables(Dialect dialect) {
    super(dialect);
  }

  /** HSQLDB stores a view's names without doubling their quotes, and then reads them as SQL. */
  @Override
  public void requireFitForView(String select) {
    if (select.contains("\"\"")) {
      throw new MatlangException(
          MatlangException.Kind.UNSUPPORTED,
          "in the ansi dialect a view cannot read a name that holds a double quote");
    }
  }
}
