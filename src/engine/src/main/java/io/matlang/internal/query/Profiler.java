package io.matlang.internal.query;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures matrices in the database, by one grouped count for each key column. */
final class Profiler implements Statistics {
  private record Degrees(double entries, Spread spread) {}

  private final Database database;
  private final QueryCache cache;

  Profiler(Database database, QueryCache cache) {
    this.database = database;
    this.cache = cache;
  }

  @Override
  public Profile profile(Matrix matrix) {
    return isMeasurable(matrix)
        ? cache.profile(matrix, () -> measure(matrix.storage()))
        : DECLARED.profile(matrix);
  }

  @Override
  public double entries(Matrix matrix) {
    TableName table = matrix.storage().table();
    return isMeasurable(matrix)
        ? (double)
            cache.count(
                matrix,
                () ->
                    database.count(
                        "SELECT COUNT(*) FROM " + database.dialect().names().quote(table)))
        : DECLARED.entries(matrix);
  }

  /** The state of a loop changes after it is planned for. */
  private static boolean isMeasurable(Matrix matrix) {
    return !matrix.shape().isScalar() && !Slots.isSlot(matrix.storage().table());
  }

  @Override
  public boolean isMeasured() {
    return true;
  }

  private Profile measure(Storage storage) {
    Degrees rows = degrees(storage.table(), storage.rowColumn());
    Degrees cols = degrees(storage.table(), storage.colColumn());
    return new Profile(Math.max(rows.entries, cols.entries), rows.spread, cols.spread);
  }

  private Degrees degrees(TableName table, @Nullable String column) {
    if (column == null) {
      return new Degrees(1, new Spread(1, 1));
    }
    Dialect dialect = database.dialect();
    String sql =
        "SELECT COUNT(*), SUM(n), SUM(n * 1E0 * n) FROM (SELECT COUNT(*) AS n FROM %s GROUP BY %s) AS degrees"
            .formatted(dialect.names().quote(table), dialect.names().quote(column));
    return database
        .query(
            sql,
            List.of(),
            row -> {
              double distinct = Math.max(1, row.getDouble(1));
              double entries = Math.max(1, row.getDouble(2));
              double skew = Math.max(1, row.getDouble(3) * distinct / (entries * entries));
              return new Degrees(entries, new Spread(distinct, skew));
            })
        .get(0);
  }
}
