package io.matlang.internal.query;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.Storage;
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
        ? cache.profile(matrix, () -> measure(matrix))
        : DECLARED.profile(matrix);
  }

  @Override
  public double entries(Matrix matrix) {
    return isMeasurable(matrix)
        ? (double) cache.count(matrix, () -> count(matrix.storage().source()))
        : DECLARED.entries(matrix);
  }

  /** A wide table's rows are counted, and not its cells. */
  private long count(RowSource source) {
    BindingSyntax bindings = database.dialect().bindings();
    if (source instanceof Binding binding && binding.spread() != null) {
      return binding.spread().width()
          * database.count("SELECT COUNT(*) FROM (" + bindings.untestedRows(binding) + ") wide");
    }
    return source instanceof KeyList list
        ? list.keys().size()
        : database.count("SELECT COUNT(*) FROM " + bindings.from(source));
  }

  /** The state of a loop changes after it is planned for. */
  private static boolean isMeasurable(Matrix matrix) {
    return !matrix.shape().isScalar() && !Slots.isSlot(matrix.storage().table());
  }

  @Override
  public boolean isMeasured() {
    return true;
  }

  private Profile measure(Matrix matrix) {
    Storage storage = matrix.storage();
    if (storage.source() instanceof Binding binding && binding.spread() != null) {
      double entries = Math.max(1, entries(matrix));
      Spread across = new Spread((double) binding.spread().width(), 1);
      Spread down = new Spread(Math.max(1, entries / Math.max(1, across.distinct())), 1);
      return storage.colColumn() == null
          ? new Profile(entries, across, new Spread(1, 1))
          : new Profile(entries, storage.rowColumn() == null ? new Spread(1, 1) : down, across);
    }
    Degrees rows = degrees(storage.source(), storage.rowColumn());
    Degrees cols = degrees(storage.source(), storage.colColumn());
    return new Profile(Math.max(rows.entries, cols.entries), rows.spread, cols.spread);
  }

  private Degrees degrees(RowSource source, @Nullable String column) {
    if (column == null) {
      return new Degrees(1, new Spread(1, 1));
    }
    Dialect dialect = database.dialect();
    String sql =
        "SELECT COUNT(*), SUM(n), SUM(n * 1E0 * n) FROM (SELECT COUNT(*) AS n FROM %s GROUP BY %s) AS degrees"
            .formatted(dialect.bindings().from(source), dialect.names().quote(column));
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
