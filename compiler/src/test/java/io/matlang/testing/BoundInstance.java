package io.matlang.testing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts an instance into untidy tables, and binds each matrix in a way that is drawn at random. */
public final class BoundInstance {
  /**
   * What a database calls things.
   *
   * @param arrayType the type of an array of numbers of some type
   * @param array an array of some elements, with commas between them
   */
  public record Spelling(
      UnaryOperator<String> arrayType, UnaryOperator<String> array, boolean constraints) {}

  private final Random random;
  private final Spelling spelling;
  private final List<String> statements = new ArrayList<>();

  private BoundInstance(long seed, Spelling spelling) {
    this.random = new Random(seed);
    this.spelling = spelling;
  }

  /**
   * With an even seed the size {@code k} is declared by {@code COLUMNS}, and else by an expression.
   */
  public static List<String> statements(Instance instance, long seed, Spelling spelling) {
    BoundInstance bound = new BoundInstance(seed, spelling);
    List<String> statements = bound.statements;
    Stream.of(Axis.N, Axis.M, Axis.O)
        .forEach(axis -> statements.add("CREATE SIZE " + axis + " = " + axis.count));
    statements.add("CREATE TABLE animals (label VARCHAR(8))");
    statements.add(
        "INSERT INTO animals VALUES ('CAT'), ('ant'), (NULL), ('bee'), ('Ant'), ('dog')");
    statements.add(
        seed % 2 == 0
            ? "CREATE MATRIX first (1, k) FROM animals() COLUMNS (1 AS cat, 2 AS ant, 3 AS bee)"
            : "CREATE SIZE k FROM animals(LOWER(label)) WHERE label <> 'dog'");
    instance.matrices().forEach(bound::bind);
    return statements;
  }

  private void bind(String name, Dense matrix) {
    String table = "t" + statements.size();
    List<Axis> axes =
        Stream.of(matrix.rows, matrix.cols).filter(axis -> axis != Axis.UNIT).toList();
    int way = axes.isEmpty() ? 0 : random.nextInt(axes.size() == 2 ? 5 : 3);
    String from =
        way == 0
            ? narrow(table, matrix, axes)
            : wide(table, matrix, axes, way == 1 && axes.get(axes.size() - 1) != Axis.K);
    statements.add(
        "CREATE MATRIX %s (%s, %s) OVER %s FROM %s%s WHERE state = 'live'"
            .formatted(name, matrix.rows, matrix.cols, matrix.ring, table, from));
  }

  /** A row for each entry, or two that add up to it, with indices from 0 and labels in capitals. */
  private String narrow(String table, Dense matrix, List<Axis> axes) {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < matrix.rows.count; i++) {
      for (int j = 0; j < matrix.cols.count; j++) {
        String keys =
            (matrix.rows == Axis.UNIT ? "" : key(matrix.rows, i) + ", ")
                + (matrix.cols == Axis.UNIT ? "" : key(matrix.cols, j) + ", ");
        for (String part : parts(matrix, i, j, random.nextBoolean())) {
          rows.add(keys + part + ", 'live'");
        }
        rows.add(keys + "7, 'gone'");
      }
    }
    List<String> columns =
        IntStream.range(0, axes.size())
            .mapToObj(i -> "k" + i + " " + keyType(axes.get(i)))
            .toList();
    create(
        table,
        Stream.concat(columns.stream(), Stream.of("x " + valueType(matrix.ring))).toList(),
        rows);
    return Stream.concat(
            IntStream.range(0, axes.size()).mapToObj(i -> keyExpression("k" + i, axes.get(i))),
            Stream.of("x * 1"))
        .collect(joining(", ", "(", ")"));
  }

  /** A row for each key, which may be missing if it is empty, or two unless the key is primary. */
  private String wide(String table, Dense matrix, List<Axis> axes, boolean array) {
    Axis across = axes.get(axes.size() - 1);
    Axis down = axes.size() == 2 ? axes.get(0) : Axis.UNIT;
    boolean primary = down != Axis.UNIT && spelling.constraints() && random.nextBoolean();
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < down.count; i++) {
      boolean split = !primary && random.nextBoolean();
      List<List<String>> cells = new ArrayList<>();
      for (int j = 0; j < across.count; j++) {
        cells.add(
            matrix.cols == Axis.UNIT ? parts(matrix, j, 0, split) : parts(matrix, i, j, split));
      }
      for (int part = 0; part < cells.get(0).size(); part++) {
        int which = part;
        String values = cells.stream().map(cell -> cell.get(which)).collect(joining(", "));
        if (!values.matches(matrix.ring.zero == 0 ? "(NULL|0|, )*" : "(NULL|, )*")) {
          rows.add(
              (down == Axis.UNIT ? "" : down.literal(i) + ", ")
                  + (array ? spelling.array().apply(values) : values)
                  + ", 'live'");
        }
      }
    }
    String sevens = String.join(", ", Collections.nCopies(across.count, "7"));
    String stray = array ? spelling.array().apply(sevens) : sevens;
    rows.add(
        down == Axis.UNIT
            ? stray + ", 'gone'"
            : (down == Axis.K ? "'dog', " : "9, ") + stray + ", 'live'");

    List<String> columns = new ArrayList<>();
    if (down != Axis.UNIT) {
      columns.add("id " + keyType(down) + (primary ? " PRIMARY KEY" : ""));
    }
    List<String> names =
        IntStream.range(0, across.count)
            .mapToObj(j -> across == Axis.K ? across.key(j).toString() : "c" + j)
            .toList();
    if (array) {
      columns.add("xs " + spelling.arrayType().apply(valueType(matrix.ring)));
    } else {
      names.forEach(name -> columns.add(name + " " + valueType(matrix.ring)));
    }
    create(table, columns, rows);
    return (down == Axis.UNIT ? "()" : "(id)")
        + (array ? " ARRAY xs" : " COLUMNS (" + String.join(", ", names) + ")");
  }

  /** Returns one value, or two that the semiring adds up to it. */
  private List<String> parts(Dense matrix, int row, int col, boolean split) {
    double value = matrix.at(row, col);
    String absent = matrix.ring.zero == 0 && random.nextBoolean() ? "0" : "NULL";
    String whole = matrix.has(row, col) ? number(value) : absent;
    if (!split) {
      return List.of(whole);
    }
    return matrix.ring.subtracts() ? List.of(number(value - 3), "3") : List.of(whole, absent);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private void create(String table, List<String> columns, List<String> rows) {
    statements.add(
        "CREATE TABLE %s (%s, state VARCHAR(4))".formatted(table, String.join(", ", columns)));
    statements.add(
        rows.stream().collect(joining("), (", "INSERT INTO " + table + " VALUES (", ")")));
  }

  private static String key(Axis axis, int index) {
    return axis == Axis.K ? axis.literal(index).toUpperCase(Locale.ROOT) : Integer.toString(index);
  }

  private static String keyExpression(String column, Axis axis) {
    return axis == Axis.K ? "LOWER(" + column + ")" : column + " + 1";
  }

  private static String keyType(Axis axis) {
    return axis == Axis.K ? "VARCHAR(8)" : "INTEGER";
  }

  private static String valueType(Ring ring) {
    return ring == Ring.REAL
        ? "DOUBLE PRECISION"
        : ring.box(1) instanceof Long || ring == Ring.BOOL ? "INTEGER" : "DECIMAL(9, 2)";
  }
}
