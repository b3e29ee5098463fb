package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** For a database without routines in SQL: each view keeps its statements in a table. */
public abstract class StoredStatements extends TriggerSyntax {
  protected StoredStatements(Dialect dialect) {
    super(dialect);
  }

  /** Returns the table of the given routines, and of the one that rebuilds the view. */
  protected final Addition code(Maintenance view, Map<String, List<String>> routines) {
    TableName name = view.names().of(ViewNames.CODE);
    Table table =
        Table.heap(
            name,
            List.of(
                new Table.Typed(dialect.names().fold("routine"), dialect.values().textType()),
                new Table.Typed(dialect.names().fold("line"), dialect.values().indexType()),
                new Table.Typed(dialect.names().fold("content"), dialect.values().textType())));
    Map<String, List<String>> all = new TreeMap<>(routines);
    all.put(REFRESH, rebuild(view));
    List<String> rows = new ArrayList<>();
    all.forEach(
        (routine, lines) -> {
          for (int i = 0; i < lines.size(); i++) {
            rows.add(
                "(%s, %d, %s)"
                    .formatted(
                        dialect.values().textLiteral(routine),
                        i + 1,
                        dialect.values().textLiteral(lines.get(i))));
          }
        });
    List<String> statements = new ArrayList<>(dialect.tables().createTable(table));
    statements.add(
        new Dml(dialect)
            .insertFrom(name, table.columnNames(), "VALUES\n" + String.join(",\n", rows)));
    return new Addition(Addition.Type.TABLE, name, null, statements);
  }

  protected final List<String> routine(Connection connection, ViewNames view, String routine)
      throws SQLException {
    return Probes.column(
        connection,
        "SELECT content FROM " + view.quoted(ViewNames.CODE) + " WHERE routine = ? ORDER BY line",
        routine);
  }

  @Override
  public final List<String> fill(Maintenance view) {
    return rebuild(view);
  }

  @Override
  public final List<String> refresh(Connection connection, ViewNames view) throws SQLException {
    return routine(connection, view, REFRESH);
  }
}
