package io.matlang.internal.dialect.sqlite;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Diagnostic;

/** SQLite stores a {@code DECIMAL} as a double. */
final class SqliteDecimals extends DecimalSyntax {
  SqliteDecimals(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String type() {
    throw Diagnostic.of(
            MatlangException.Kind.UNSUPPORTED,
            "SQLite has no exact decimals, so the semiring decimal cannot be used on sqlite")
        .help("count cents in int, or use real")
        .error();
  }
}
