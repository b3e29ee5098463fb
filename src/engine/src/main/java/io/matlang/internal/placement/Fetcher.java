package io.matlang.internal.placement;

import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.TensorBuilder;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.query.EntryDecoder;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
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
    Step keys = new Steps().range(size);
    if (size.keyType() != KeyType.INTEGER) {
      Numbering.Labels labels = new Numbering.Labels();
      scan(keys, true, row -> labels.add(label(row, 1, size), machine));
      return labels;
    }
    LongStream.Builder integers = LongStream.builder();
    scan(
        keys,
        false,
        row -> {
          machine.charge(2 * Long.BYTES);
          integers.add(row.getLong(1));
        });
    long[] sorted = integers.build().toArray();
    Arrays.sort(sorted);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw new Declined("the keys of " + size + " are not all 64-bit integers");
      }
    }
    return Numbering.of(sorted, machine);
  }

  private void scan(Step keys, boolean sorted, Cursor.RowVisitor visitor) {
    database.holdSnapshot();
    evaluator.read(keys, List.of(), sorted, staged -> scan(staged.sql(), staged.values(), visitor));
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
    return evaluator.read(
        step,
        arguments,
        false,
        staged -> {
          try {
            return entries(step, keys, staged.sql(), staged.values(), expected);
          } catch (UnknownSpelling first) {
            try {
              return entries(step, keys, respelled(step, staged.sql()), staged.values(), expected);
            } catch (UnknownSpelling second) {
              throw new Declined("the database spells one key in several ways");
            }
          }
        });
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
        selected.set(key, spelled);
      }
    }
    return "SELECT %s FROM (\n%s\n) e%s".formatted(String.join(", ", selected), entries, joins);
  }

  private Tensor entries(
      Step step, List<Numbering> keys, String sql, List<Object> values, double expected) {
    WordRing ring = WordRing.of(step.semiring());
    TensorBuilder builder =
        new TensorBuilder(machine, Numbered.extents(keys), ring, (long) expected);
    KeyReader rows = reader(step, keys, 0);
    KeyReader cols = reader(step, keys, 1);
    boolean valued = step.isValued() && step.semiring().domain() != Semiring.Domain.BOOLEAN;
    boolean real = ring.isReal();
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
                        ? Double.doubleToRawLongBits(EntryDecoder.real(result))
                        : result.getLong(3));
          }
        });
    return builder.build();
  }

  private KeyReader reader(Step step, List<Numbering> keys, int key) {
    if (key >= keys.size()) {
      return row -> 0;
    }
    Numbering numbering = keys.get(key);
    if (numbering instanceof Numbering.OfIntegers integers) {
      return row -> integers.numberOf(row.getLong(key + 1));
    }
    Size size = step.keys().get(key);
    return row -> {
      int number = numbering.number(label(row, key + 1, size));
      if (number < 0) {
        throw new UnknownSpelling();
      }
      return number;
    };
  }
}
