package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ListSyntax;
import java.sql.Timestamp;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** Rows as one array for each column, which costs the parser nothing. */
final class PostgreSqlLists extends ListSyntax {
  PostgreSqlLists(Dialect dialect) {
    super(dialect);
  }

  /** Dropping a table that an open cursor reads would abort the caller's transaction. */
  @Override
  public int comfortableRows() {
    return Integer.MAX_VALUE;
  }

  /** In {@code COALESCE} a literal takes the type of its neighbour, whatever that is. */
  @Override
  public String select(String noRows, List<String> columns, List<List<Object>> rows) {
    StringJoiner arrays = new StringJoiner(",\n");
    for (int i = 0; i < columns.size(); i++) {
      StringJoiner array = new StringJoiner(",", "{", "}");
      for (List<Object> row : rows) {
        array.add(element(row.get(i)));
      }
      arrays.add(
          "COALESCE(%s, ARRAY(SELECT %s FROM model))"
              .formatted(values.textLiteral(array.toString()), names.quote(columns.get(i))));
    }
    return "WITH model AS (%s)\nSELECT * FROM unnest(\n%s) AS listed (%s)"
        .formatted(noRows, arrays, names.quote(columns));
  }

  private static String element(Object value) {
    if (value instanceof Number) {
      return value.toString();
    }
    return '"' + text(value).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static String text(Object value) {
    if (value instanceof Timestamp moment) {
      // A type with no zone ignores the offset.
      return withOffset(moment.toLocalDateTime().atZone(ZoneId.systemDefault()).toOffsetDateTime());
    }
    return value instanceof byte[] bytes
        ? "\\x" + HexFormat.of().formatHex(bytes)
        : value.toString();
  }
}
