package io.matlang.internal.engine;

import io.matlang.Sparsity;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts a result's entries on a grid, so that only the grid leaves the database. */
final class SparsityQuery {
  private static final int LONGEST_SIDE = 2_048;

  /** Up to this many keys a side, a drawing has room for labels. */
  private static final int SMALL = 36;

  private final Database database;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;

  SparsityQuery(Database database) {
    this.database = database;
    this.names = database.dialect().names();
    this.valueSyntax = database.dialect().values();
  }

  Sparsity count(Subquery entries, int maxHeight, int maxWidth) {
    if (Math.min(maxHeight, maxWidth) < 1 || Math.max(maxHeight, maxWidth) > LONGEST_SIDE) {
      throw Diagnostic.of(
              MatlangException.Kind.LIMIT, "a grid has 1 to " + LONGEST_SIDE + " cells a side")
          .error();
    }
    if (entries.shape().rows() instanceof Size.Keyed
        || entries.shape().cols() instanceof Size.Keyed) {
      database.holdSnapshot();
    }
    long rows = keyCount(entries.shape().rows());
    long cols = keyCount(entries.shape().cols());
    Grid grid =
        new Grid(rows, cols, (int) Math.min(maxHeight, rows), (int) Math.min(maxWidth, cols));
    if (rows == 0 || cols == 0) {
      return grid;
    }
    if (rows <= Math.min(SMALL, maxHeight) && cols <= Math.min(SMALL, maxWidth)) {
      return inFull(entries, grid);
    }
    String sql =
        """
        SELECT y, x, COUNT(*) FROM (
        SELECT %s AS y, %s AS x FROM (%s) placed WHERE is_entry = 1
        ) cells GROUP BY y, x"""
            .formatted(cell("i", rows, grid.height), cell("j", cols, grid.width), placed(entries));
    try (Cursor cursor = database.stream(sql, entries.values())) {
      while (cursor.next()) {
        cursor.read(row -> grid.add(row.getInt(1), row.getInt(2), row.getLong(3)));
      }
    }
    return grid;
  }

  private Sparsity inFull(Subquery entries, Grid grid) {
    Small small = new Small(new TreeMap<>(), new TreeMap<>(), new double[grid.height][grid.width]);
    String sql = "SELECT DISTINCT i, j, r, c, v, is_entry FROM (" + placed(entries) + ") placed";
    try (Cursor cursor = database.stream(sql, entries.values())) {
      cursor.forEach(
          found -> {
            int row = found.getInt(1) - 1;
            int col = found.getInt(2) - 1;
            if (found.getInt(6) == 1) {
              grid.add(row, col, 1);
              small.values[row][col] =
                  found.getObject(5) instanceof Number number ? number.doubleValue() : 1;
            } else {
              Optional.ofNullable(valueSyntax.read(found, 3))
                  .ifPresent(key -> small.rows.put(row, key));
              Optional.ofNullable(valueSyntax.read(found, 4))
                  .ifPresent(key -> small.cols.put(col, key));
            }
          });
    }
    grid.detail = small;
    return grid;
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Small(
      SortedMap<Integer, Object> rows, SortedMap<Integer, Object> cols, double[][] values)
      implements Sparsity.Detail {
    @Override
    public List<Object> rowKeys() {
      return List.copyOf(rows.values());
    }

    @Override
    public List<Object> colKeys() {
      return List.copyOf(cols.values());
    }

    @Override
    public double value(int row, int col) {
      return values[row][col];
    }
  }

  private long keyCount(Size size) {
    return size instanceof Size.Keyed keyed
        ? database.count(
            "SELECT COUNT(DISTINCT %s) FROM %s"
                .formatted(
                    names.quote(keyed.column()),
                    database.dialect().bindings().from(keyed.source())))
        : size.knownCount().orElseThrow();
  }

  /** Measures from the middle of an index, so that rounding cannot move it across a border. */
  private String cell(String position, long count, int cells) {
    return "FLOOR((%s - %s) * %s)"
        .formatted(position, valueSyntax.literal(0.5), valueSyntax.literal((double) cells / count));
  }

  /**
   * Ranks keys among all those of their size. That takes a sort, where a join could be quadratic.
   */
  private String placed(Subquery entries) {
    Shape shape = entries.shape();
    List<String> parts = new ArrayList<>();
    parts.add(
        "SELECT %s AS r, %s AS c, %s AS v, 1 AS is_entry FROM %s result_entries"
            .formatted(
                names.quote(names.rowColumn()),
                names.quote(names.colColumn()),
                names.quote(names.valueColumn()),
                entries.bracketed()));
    if (shape.rows() instanceof Size.Keyed keyed) {
      parts.add(keys("%s, NULL", keyed));
    }
    if (shape.cols() instanceof Size.Keyed keyed) {
      parts.add(keys("NULL, %s", keyed));
    }
    return "SELECT %s AS i, %s AS j, r, c, v, is_entry FROM (%s) keyed"
        .formatted(
            position("r", shape.rows()),
            position("c", shape.cols()),
            String.join("\nUNION ALL ", parts));
  }

  private String keys(String columns, Size.Keyed size) {
    return "SELECT %s, NULL, 0 FROM %s"
        .formatted(
            columns.formatted(names.quote(size.column())),
            database.dialect().bindings().from(size.source()));
  }

  private static String position(String key, Size size) {
    return size instanceof Size.Keyed
        ? "DENSE_RANK() OVER (ORDER BY CASE WHEN %s IS NULL THEN 1 ELSE 0 END, %s)"
            .formatted(key, key)
        : key;
  }

  private static final class Grid implements Sparsity {
    private final int height;
    private final int width;
    private final long[][] counts;
    private final long rows;
    private final long cols;
    private @Nullable Detail detail;

    Grid(long rows, long cols, int height, int width) {
      this.rows = rows;
      this.cols = cols;
      this.height = height;
      this.width = width;
      this.counts = new long[height][width];
    }

    /** Past 2^53 a double cannot tell the last index from the end of the grid. */
    Grid add(int row, int col, long count) {
      counts[Math.min(row, height - 1)][Math.min(col, width - 1)] += count;
      return this;
    }

    @Override
    public int height() {
      return height;
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public long count(int row, int col) {
      return counts[row][col];
    }

    @Override
    public long rowsIn(int row) {
      return keysBefore(row + 1, rows, height) - keysBefore(row, rows, height);
    }

    @Override
    public long colsIn(int col) {
      return keysBefore(col + 1, cols, width) - keysBefore(col, cols, width);
    }

    private static long keysBefore(int cell, long keys, int cells) {
      return (long) Math.ceil((double) cell * keys / cells - 0.5);
    }

    @Override
    public Optional<Detail> detail() {
      return Optional.ofNullable(detail);
    }
  }
}
