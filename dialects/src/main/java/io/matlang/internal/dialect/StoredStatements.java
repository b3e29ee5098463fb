package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** For a database without routines in SQL: each view keeps its statements in a table. */
public final class StoredStatements extends DialectPart {
  /** The routine that rebuilds a view. */
  public static final String REFRESH = "refresh";

  public StoredStatements(Dialect dialect) {
    super(dialect);
  }

  /** Returns the table that holds some routines. */
  public Addition table(ViewNames view, Map<String, List<String>> routines) {
    ValueSyntax values = dialect.values();
    TableName name = view.of(ViewNames.CODE);
    Table table =
        Table.heap(
            name,
            List.of(
                new Table.Typed(names.fold("routine"), values.textType()),
                new Table.Typed(names.fold("line"), values.indexType()),
                new Table.Typed(names.fold("content"), values.textType())));
    List<String> rows = new ArrayList<>();
    new TreeMap<>(routines)
        .forEach(
            (routine, lines) -> {
              for (int i = 0; i < lines.size(); i++) {
                rows.add(
                    "(%s, %d, %s)"
                        .formatted(
                            values.textLiteral(routine), i + 1, values.textLiteral(lines.get(i))));
              }
            });
    List<String> statements = new ArrayList<>(dialect.tables().createTable(table));
    statements.add(
        new Dml(dialect)
            .insertFrom(name, table.columnNames(), "VALUES\n" + String.join(",\n", rows)));
    return new Addition(Addition.Type.TABLE, name, null, statements);
  }

  public List<String> read(Connection connection, TableName code, String routine)
      throws SQLException {
    return Probes.column(
        connection,
        "SELECT content FROM " + names.quote(code) + " WHERE routine = ? ORDER BY line",
        routine);
  }
}
