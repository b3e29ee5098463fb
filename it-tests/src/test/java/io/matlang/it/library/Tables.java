package io.matlang.it.library;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import io.matlang.Compute;
import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A session whose matrices come from arrays, over sizes whose keys are texts, and go back to them.
 */
final class Tables implements AutoCloseable {
  final Session session;
  final List<String> warnings = new ArrayList<>();
  private final Scratch scratch;
  private boolean ownsScratch;

  Tables(Scratch scratch, Matlang.Builder builder) {
    this.scratch = scratch;
    this.session = builder.build().session(scratch.connection());
    session.setListener(
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        });
  }

  static Tables inMemory() {
    return inMemory(Matlang.builder());
  }

  static Tables inMemory(Matlang.Builder builder) {
    Tables tables = new Tables(TestDatabase.H2.scratch(), builder.compute(Compute.MEMORY));
    tables.ownsScratch = true;
    return tables;
  }

  /** Returns the key at an index from 0, as a literal. */
  static String key(int index) {
    return String.format(Locale.ROOT, "'k%05d'", index + 1);
  }

  private static int index(Object key) {
    return Integer.parseInt(key.toString().replace("k", "")) - 1;
  }

  private void fill(String table, String columns, List<String> rows) {
    scratch.sql("CREATE TABLE %s (%s)".formatted(table, columns));
    for (List<String> some : Lists.partition(rows, 500)) {
      scratch.sql(
          some.stream().collect(joining("), (", "INSERT INTO " + table + " VALUES (", ")")));
    }
  }

  Tables size(String name, int count) {
    fill("keys_" + name, "id VARCHAR(6)", IntStream.range(0, count).mapToObj(Tables::key).toList());
    return run("CREATE SIZE %1$s FROM keys_%1$s(id)".formatted(name));
  }

  Tables matrix(String name, String rows, String cols, double[][] values) {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        if (values[i][j] != 0) {
          entries.add(key(i) + ", " + key(j) + ", " + values[i][j]);
        }
      }
    }
    fill("entries_" + name, "i VARCHAR(6), j VARCHAR(6), x DOUBLE PRECISION", entries);
    return run(
        "CREATE MATRIX %1$s (%2$s, %3$s) OVER real FROM entries_%1$s(%4$s)"
            .formatted(name, rows, cols, cols.equals("1") ? "i, x" : "i, j, x"));
  }

  Tables column(String name, String rows, double... values) {
    return matrix(name, rows, "1", asColumn(values));
  }

  /** Declares {@code A}, of the size {@code n}. */
  Tables graph(double[][] weights) {
    return size("n", weights.length).matrix("A", "n", "n", weights);
  }

  /** Declares {@code X}, of the sizes {@code n} and {@code feature}. */
  Tables observations(double[][] rows) {
    return size("n", rows.length).size("feature", rows[0].length).matrix("X", "n", "feature", rows);
  }

  Tables run(String script) {
    session.run(script, result -> {});
    return this;
  }

  private static double[][] asColumn(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  /** Returns a result, with its semiring's zero where it has no entry. */
  double[][] array(String program, int rows, int cols) {
    double[][] values = new double[rows][cols];
    try (Entries entries = session.evaluate(program)) {
      Arrays.stream(values).forEach(row -> Arrays.fill(row, entries.semiring().zero()));
      for (Entry entry : entries) {
        values[index(entry.row())][index(entry.col())] =
            entry.value() instanceof Number number ? number.doubleValue() : 1;
      }
    }
    return values;
  }

  double number(String program) {
    return array(program, 1, 1)[0][0];
  }

  void gives(String program, double... column) {
    gives(program, asColumn(column), 1e-8);
  }

  void gives(String program, double[][] expected) {
    gives(program, expected, 1e-8);
  }

  /** The tolerance is a share of each value, or of a tenth if that is more. */
  void gives(String program, double[][] expected, double tolerance) {
    double[][] found =
        array(program, expected.length, expected.length == 0 ? 0 : expected[0].length);
    for (int i = 0; i < expected.length; i++) {
      for (int j = 0; j < expected[i].length; j++) {
        double right = expected[i][j];
        if (found[i][j] != right) {
          assertThat(found[i][j])
              .as("%s at [%d, %d]", program, i + 1, j + 1)
              .isCloseTo(
                  right,
                  within(Double.isFinite(right) ? tolerance * Math.max(Math.abs(right), 0.1) : 0));
        }
      }
    }
  }

  void fails(String program, String words) {
    assertThatThrownBy(() -> session.evaluate(program).toList(), program)
        .isInstanceOf(MatlangException.class)
        .satisfies(
            error ->
                assertThat(error.getMessage().lines().findFirst().orElseThrow())
                    .as(program)
                    .contains(words));
  }

  @Override
  public void close() throws SQLException, IOException {
    session.close();
    if (ownsScratch) {
      scratch.close();
    }
  }
}
