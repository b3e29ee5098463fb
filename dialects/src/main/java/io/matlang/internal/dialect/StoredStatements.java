package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** For a database without routines in SQL: each view keeps its statements in a table. */
abstract class StoredStatements extends TriggerSyntax {
  StoredStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  final String upsert(Table table, String rows, String condition, BinaryOperator<String> merged) {
    return """
        MERGE INTO %s AS s USING (SELECT * FROM %s AS d WHERE %s) AS d ON %s
        WHEN MATCHED THEN UPDATE SET %s
        WHEN NOT MATCHED THEN INSERT (%s) VALUES (%s)\
        """
        .formatted(
            dialect.quote(table.name()),
            rows,
            condition,
            sameKey(table),
            assignments(table, "", counter -> merged.apply("s." + counter, "d." + counter)),
            dialect.quote(table.columnNames()),
            columnsOf("d", table.columnNames()));
  }

  @Override
  final String delete(Table table, String rows, String condition) {
    return "MERGE INTO %s AS s USING %s AS d ON %s AND %s\nWHEN MATCHED THEN DELETE"
        .formatted(dialect.quote(table.name()), rows, sameKey(table), condition);
  }

  /** Returns the table of the given routines, and of the one that rebuilds the view. */
  final Addition code(Maintenance view, Map<String, List<String>> routines) {
    TableName name = view.names().of(ViewNames.CODE);
    Table table =
        Table.heap(
            name,
            List.of(
                new Table.Typed(dialect.fold("routine"), dialect.textType()),
                new Table.Typed(dialect.fold("line"), dialect.indexType()),
                new Table.Typed(dialect.fold("content"), dialect.textType())));
    Map<String, List<String>> all = new TreeMap<>(routines);
    all.put(REFRESH, rebuild(view));
    List<String> rows = new ArrayList<>();
    all.forEach(
        (routine, lines) -> {
          for (int i = 0; i < lines.size(); i++) {
            rows.add(
                "(%s, %d, %s)"
                    .formatted(
                        dialect.textLiteral(routine), i + 1, dialect.textLiteral(lines.get(i))));
          }
        });
    List<String> statements = new ArrayList<>(dialect.createTable(table));
    statements.add(
        new Dml(dialect)
            .insertFrom(name, table.columnNames(), "VALUES\n" + String.join(",\n", rows)));
    return new Addition(Addition.Type.TABLE, name, null, statements);
  }

  final List<String> routine(Connection connection, ViewNames view, String routine)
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
