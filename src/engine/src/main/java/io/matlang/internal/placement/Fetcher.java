package io.matlang.internal.placement;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.TensorBuilder;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.kernel.solver.Regression;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.query.EntryDecoder;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.Staged;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings keys and entries from the database, by the SQL that any other query would use.
 *
 * <p>The database says which keys a size has. An entry whose key Java does not find among them may
 * still be one of them in another spelling, and then the database is asked to respell the keys.
 */
final class Fetcher {
  /** Stops a fetch that has met a key in an unknown spelling. */
  private static final class UnknownSpelling extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Reads the number of one key of a row, which is -1 if its size does not have it. */
  private interface KeyReader {
    int read(ResultSet row) throws SQLException;
  }

  /** From so many rows on, a database's own way out is worth its start. */
  private static final double MANY_ROWS = 10_000;

  private final Evaluator evaluator;
  private final Database database;
  private final Machine machine;

  Fetcher(Evaluator evaluator, Machine machine) {
    this.evaluator = evaluator;
    this.database = evaluator.database();
    this.machine = machine;
  }

  Numbering keys(Size size) {
    if (size.knownCount().isPresent()) {
      return new Numbering.Run(1, Machine.length((double) size.knownCount().getAsLong()));
    }

    if (size.keyType() != KeyType.INTEGER) {
      Numbering.Labels labels = new Numbering.Labels();
      database.holdSnapshot();
      evaluator.read(
          new Steps().range(size),
          List.of(),
          true,
          staged ->
              scan(staged.sql(), staged.values(), row -> labels.add(label(row, 1, size), machine)));
      return labels;
    }
    LongStream.Builder integers = LongStream.builder();
    LongConsumer add =
        key -> {
          machine.charge(2 * Long.BYTES);
          integers.add(key);
        };
    database.holdSnapshot();
    String sql = evaluator.selectKeys(size);
    if (evaluator.statistics().entries(Matrix.ofKeys((Size.Keyed) size)) < MANY_ROWS
        || !export(
            sql,
            List.of(database.dialect().names().rowColumn()),
            List.of(),
            words -> add.accept(words[0]))) {
      scan(sql, List.of(), row -> add.accept(row.getLong(1)));
    }
    long[] sorted = integers.build().toArray();
    Arrays.sort(sorted);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw new Declined("the keys of " + size + " are not all 64-bit integers");
      }
    }
    return Numbering.of(sorted, machine);
  }

  /** Reads some columns of a query by the database's fastest path, unless that is a result set. */
  private boolean export(
      String sql, List<String> integers, List<String> reals, Consumer<long[]> rows) {
    String columns =
        Stream.concat(cast(integers, Primitive.WIDEN), cast(reals, Primitive.TO_REAL))
            .collect(joining(", "));
    return database.export(
        "SELECT %s FROM (\n%s\n) AS exported".formatted(columns, sql),
        integers.size() + reals.size(),
        rows);
  }

  private Stream<String> cast(List<String> columns, Primitive cast) {
    String template = database.dialect().queries().template(cast).orElseThrow();
    return columns.stream()
        .map(column -> template.replace("{0}", database.dialect().names().quote(column)));
  }

  private boolean scan(String sql, List<Object> values, Cursor.RowVisitor visitor) {
    try (Cursor cursor = database.stream(sql, values)) {
      cursor.forEach(visitor);
      return true;
    }
  }

  private Object label(ResultSet row, int column, Size size) throws SQLException {
    return EntryDecoder.key(database.dialect().values(), row, column, size.keyType());
  }

  /** Fetches a step with at most two keys, of which about so many rows are expected. */
  Tensor entries(
      Step step, List<Numbering> keys, List<@Nullable Object> arguments, double expected) {
    database.holdSnapshot();
    return evaluator.read(step, arguments, false, staged -> entries(step, keys, staged, expected));
  }

  /** Fetches a step, given its SQL. */
  Tensor entries(Step step, List<Numbering> keys, Staged staged, double expected) {
    try {
      return entries(step, keys, staged.sql(), staged.values(), expected);
    } catch (UnknownSpelling first) {
      try {
        return entries(step, keys, respelled(step, staged.sql()), staged.values(), expected);
      } catch (UnknownSpelling second) {
        throw new Declined("the database spells one key in several ways");
      }
    }
  }

  /** Takes the values of one row of a wide table, by the numbers of their columns. */
  interface WideRow {
    void accept(int row, double[] values);
  }

  /** Whether a matrix of doubles has a column of its table for each of its own. */
  static boolean isWide(Matrix matrix) {
    return matrix.storage().source() instanceof Binding binding
        && binding.spread() instanceof Binding.Columns
        && matrix.semiring().equals(Semiring.REAL)
        && binding.keys().size() == 1
        && !matrix.shape().cols().isUnit();
  }

  /** Fetches a wide table by its rows, which are far fewer than its entries. */
  Optional<Tensor> wide(Matrix matrix, List<Numbering> keys, double expected) {
    if (!isWide(matrix)) {
      return Optional.empty();
    }
    TensorBuilder builder =
        new TensorBuilder(
            machine, Numbered.extents(keys), WordRing.of(Semiring.REAL), (long) expected);
    boolean read =
        scanWide(
            matrix,
            keys,
            (row, values) -> {
              for (int col = 0; col < values.length; col++) {
                if (values[col] != 0) {
                  builder.add(row, col, Double.doubleToRawLongBits(values[col]));
                }
              }
            });
    return read ? Optional.of(builder.build()) : Optional.empty();
  }

  /** Reads the rows of a wide table. It gives up on a key that only the database could look up. */
  boolean scanWide(Matrix matrix, List<Numbering> keys, WideRow visitor) {
    Binding binding = matrix.storage().binding();
    int[] cols =
        ((Binding.Columns) requireNonNull(binding.spread()))
            .keys().stream().mapToInt(keys.get(1)::number).toArray();
    if (Arrays.stream(cols).anyMatch(col -> col < 0)) {
      return false;
    }
    BindingSyntax syntax = database.dialect().bindings();
    String key = database.dialect().names().quote(syntax.keyColumns(binding));
    String table = "(%s) wide WHERE %s IS NOT NULL".formatted(syntax.rows(binding), key);
    double[] values = new double[keys.get(1).extent()];
    ObjIntConsumer<long[]> add =
        (words, row) -> {
          if (row >= 0) {
            Arrays.fill(values, 0);
            for (int i = 0; i < cols.length; i++) {
              values[cols[i]] += finite(Double.longBitsToDouble(words[i + 1]));
            }
            visitor.accept(row, values);
          }
        };
    if (keys.get(0) instanceof Numbering.OfIntegers integers
        && integers.extent() >= MANY_ROWS / cols.length
        && export(
            "SELECT * FROM " + table,
            syntax.keyColumns(binding),
            syntax.valueColumns(binding),
            words -> add.accept(words, integers.numberOf(words[0])))) {
      return true;
    }
    KeyReader rows = reader(List.of(matrix.shape().rows()), keys, 0);
    String reals = cast(syntax.valueColumns(binding), Primitive.TO_REAL).collect(joining(", "));
    long[] words = new long[1 + cols.length];
    try {
      return scan(
          "SELECT %s, %s FROM %s".formatted(key, reals, table),
          List.of(),
          result -> {
            for (int i = 1; i < words.length; i++) {
              words[i] = Double.doubleToRawLongBits(result.getDouble(i + 1));
            }
            add.accept(words, rows.read(result));
          });
    } catch (UnknownSpelling e) {
      return false;
    }
  }

  private static double finite(double stored) {
    if (!Double.isFinite(stored)) {
      throw new MatlangException(
          MatlangException.Kind.OUT_OF_RANGE, "a stored value is not finite");
    }
    return stored;
  }

  /**
   * Feeds a regression with the rows of a matrix and its targets, which the database joins and
   * sorts. Only the keys of the columns are held.
   */
  void scanRows(
      Step matrix,
      Step targets,
      List<Numbering> cols,
      List<@Nullable Object> arguments,
      Regression regression) {
    database.holdSnapshot();
    NameSyntax names = database.dialect().names();
    String template =
        "SELECT x.%3$s, x.%4$s, x.val, y.%4$s, y.val FROM (\n%1$s\n) x LEFT JOIN (\n%2$s\n) y ON y.%3$s = x.%3$s ORDER BY 1";
    int features = cols.get(0).extent();
    Size rows = matrix.keys().get(0);
    Object[] current = {Size.UNIT};
    Cursor.RowVisitor visitor =
        row -> {
          Object key = label(row, 1, rows);
          if (!Objects.deepEquals(key, current[0])) {
            regression.endRow();
            current[0] = key;
          }
          regression.set(column(row, 2, matrix, cols.get(0)), EntryDecoder.real(row, 3));
          double target = row.getDouble(5);
          if (!row.wasNull()) {
            regression.set(features + column(row, 4, targets, cols.get(1)), target);
          }
        };
    evaluator.read(
        matrix,
        arguments,
        false,
        left ->
            evaluator.read(
                targets,
                arguments,
                false,
                right ->
                    scan(
                        template.formatted(
                            respelled(matrix, left.sql()),
                            respelled(targets, right.sql()),
                            names.quote(names.rowColumn()),
                            names.quote(names.colColumn())),
                        Stream.concat(left.values().stream(), right.values().stream()).toList(),
                        visitor)));
    regression.endRow();
  }

  private int column(ResultSet row, int column, Step step, Numbering keys) throws SQLException {
    int number = step.keys().size() < 2 ? 0 : keys.number(label(row, column, step.keys().get(1)));
    if (number < 0) {
      throw new Declined("a size has changed while it was read");
    }
    return number;
  }

  private String respelled(Step step, String entries) {
    NameSyntax names = database.dialect().names();
    List<String> columns = names.entryColumns().stream().map(names::quote).toList();
    List<String> selected = new ArrayList<>(columns.stream().map(column -> "e." + column).toList());
    StringBuilder joins = new StringBuilder();
    for (int key = 0; key < step.keys().size(); key++) {
      if (step.keys().get(key).keyType() != KeyType.INTEGER) {
        String spelled = "k" + key + "." + columns.get(0);
        joins.append(
            "\nJOIN (\n%s\n) k%d ON %s = %s"
                .formatted(
                    evaluator.selectKeys(step.keys().get(key)), key, selected.get(key), spelled));
        selected.set(key, spelled + " AS " + columns.get(key));
      }
    }
    return "SELECT %s FROM (\n%s\n) e%s".formatted(String.join(", ", selected), entries, joins);
  }

  private Tensor entries(
      Step step, List<Numbering> keys, String sql, List<Object> values, double expected) {
    WordRing ring = WordRing.of(step.semiring());
    TensorBuilder builder =
        new TensorBuilder(machine, Numbered.extents(keys), ring, (long) expected);
    KeyReader rows = reader(step.keys(), keys, 0);
    KeyReader cols = reader(step.keys(), keys, 1);
    boolean valued = step.isValued() && step.semiring().domain() != Semiring.Domain.BOOLEAN;
    boolean real = ring.isReal();
    if (expected >= MANY_ROWS
        && values.isEmpty()
        && !keys.isEmpty()
        && keys.get(0) instanceof Numbering.OfIntegers first
        && keys.get(keys.size() - 1) instanceof Numbering.OfIntegers second) {
      List<String> columns = database.dialect().names().entryColumns();
      Consumer<long[]> add =
          words -> {
            int row = first.numberOf(words[0]);
            int col = second.numberOf(words[keys.size() - 1]);
            if (row >= 0 && col >= 0) {
              builder.add(row, col, valued ? words[2] : ring.one());
            }
          };
      if (export(
          sql,
          columns.subList(0, valued && !real ? 3 : 2),
          columns.subList(2, valued && real ? 3 : 2),
          add)) {
        return builder.build();
      }
    }
    scan(
        sql,
        values,
        result -> {
          int row = rows.read(result);
          int col = cols.read(result);
          if (row >= 0 && col >= 0) {
            builder.add(
                row,
                col,
                !valued
                    ? ring.one()
                    : real
                        ? Double.doubleToRawLongBits(EntryDecoder.real(result, 3))
                        : result.getLong(3));
          }
        });
    return builder.build();
  }

  private KeyReader reader(List<Size> sizes, List<Numbering> keys, int key) {
    if (key >= keys.size()) {
      return row -> 0;
    }
    Numbering numbering = keys.get(key);
    if (numbering instanceof Numbering.OfIntegers integers) {
      return row -> integers.numberOf(row.getLong(key + 1));
    }
    Size size = sizes.get(key);
    return row -> {
      int number = numbering.number(label(row, key + 1, size));
      if (number < 0) {
        throw new UnknownSpelling();
      }
      return number;
    };
  }
}
