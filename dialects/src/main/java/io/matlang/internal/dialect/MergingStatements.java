package io.matlang.internal.dialect;

import java.util.function.BinaryOperator;

/** Applies deltas by the standard's {@code MERGE}. */
public abstract class MergingStatements extends MaintenanceSyntax {
  protected MergingStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public final String upsert(
      Table table, String rows, String condition, BinaryOperator<String> merged) {
    return """
        MERGE INTO %s AS s USING (SELECT * FROM %s AS d WHERE %s) AS d ON %s
        WHEN MATCHED THEN UPDATE SET %s
        WHEN NOT MATCHED THEN INSERT (%s) VALUES (%s)\
        """
        .formatted(
            dialect.names().quote(table.name()),
            rows,
            condition,
            sameKey(table),
            assignments(table, "", counter -> merged.apply("s." + counter, "d." + counter)),
            dialect.names().quote(table.columnNames()),
            columnsOf("d", table.columnNames()));
  }

  @Override
  public final String delete(Table table, String rows, String condition) {
    return "MERGE INTO %s AS s USING %s AS d ON %s AND %s\nWHEN MATCHED THEN DELETE"
        .formatted(dialect.names().quote(table.name()), rows, sameKey(table), condition);
  }
}
