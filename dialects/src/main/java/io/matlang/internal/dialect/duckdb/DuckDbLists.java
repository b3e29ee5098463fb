package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ListSyntax;
import java.time.OffsetDateTime;
import java.util.HexFormat;

/** Rows as a query in DuckDB. */
final class DuckDbLists extends ListSyntax {
  DuckDbLists(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected String cell(Object value) {
    if (value instanceof OffsetDateTime moment) {
      return "TIMESTAMPTZ '" + withOffset(moment) + "'";
    }
    return value instanceof byte[] bytes
        ? "from_hex('" + HexFormat.of().formatHex(bytes) + "')"
        : super.cell(value);
  }
}
