package io.matlang.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Entry;
import io.matlang.Input;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;

/** {@code LOAD}, {@code SAVE} and inputs, from the file to the table and back. */
class LoadFileTest {
  @TempDir Path folder;

  private static Session session(Scratch scratch) {
    return Matlang.builder().fileStatements(true).build().session(scratch.connection());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path matrixMarket(String name, String body) throws IOException {
    return file(name, "%%MatrixMarket matrix coordinate real general\n" + body);
  }

  private static Entry entry(Object row, Object col, double value) {
    return new Entry(row, col, value);
  }

  @EveryDatabase(trino = true)
  void declaresNumberedSizesAndAddsRepeatedPositions(Scratch scratch) throws IOException {
    Path file = matrixMarket("a.mtx", "2 3 4\n1 3 1.5\n2 1 4\n1 3 1\n2 1 -4\n");
    try (Session session = session(scratch)) {
      assertThat(session.update("LOAD MATRIX A (n, m) FROM '" + file + "'")).isEqualTo(1);
      assertThat(session.evaluate("A").toList()).containsExactly(entry(1L, 3L, 2.5));
      assertThat(session.evaluate("sum(ones(m))").toList()).containsExactly(entry(1L, 1L, 3));
    }
  }

  @EveryDatabase
  void keysAreIntegersOnlyIfEveryLabelOfTheSizeIsOne(Scratch scratch) throws IOException {
    Path file = file("r.csv", "row,col,val\n10,7,1\n-2,007,2\n0,7,0\n");
    try (Session session = session(scratch)) {
      session.update("LOAD MATRIX R (person, item) FROM '" + file + "'");
      assertThat(session.evaluate("R").toList())
          .containsExactly(entry(-2L, "007", 2), entry(10L, "7", 1));
      assertThat(session.evaluate("ones(person)").toList())
          .extracting(Entry::row)
          .containsExactly(-2L, 0L, 10L);
    }
  }

  @EveryDatabase(trino = true)
  void theEdgeListsOfOneCallShareTheirKeys(Scratch scratch) throws IOException {
    Input numbers = Input.of("A", file("a.csv", "source,target\n1,2\n"));
    Input words = Input.of("B", file("b.csv", "source,target\n2,end\n"));
    try (Session session = session(scratch)) {
      assertThat(session.attach(List.of(numbers, words))).isEqualTo(2);
      assertThat(session.evaluate("A * B").toList()).containsExactly(entry("1", "end", 1));
      assertThat(session.names()).containsExactly("A", "B", "node");
    }
    assertThat(scratch.tables()).isEmpty();
  }

  @EveryDatabase
  void aLoadedMatrixHasItsKeyWithinTheSameTransaction(Scratch scratch) throws Exception {
    Path file = matrixMarket("a.mtx", "2 2 1\n1 2 3\n");
    scratch.connection().setAutoCommit(false);
    try (Session session = session(scratch)) {
      session.update("LOAD MATRIX A FROM '" + file + "'");
      session.attach(List.of(Input.of("B", file)));
      for (int round = 0; round < 2; round++) {
        session.update("ALTER MATRIX A ADD (1, 2, 1); ALTER MATRIX B ADD (1, 2, 2)");
        scratch.connection().commit();
      }
      assertThat(session.evaluate("A .* B").toList()).containsExactly(entry(1L, 2L, 35));
    }
  }

  @EveryDatabase
  void aFailedLoadLeavesNothing(Scratch scratch) throws IOException {
    Path numbered = matrixMarket("bad.mtx", "2 2 2\n1 1 1\n2 2 oops\n");
    Path labelled = file("far.csv", "row,col,val\n1,1,1\n1,4,1\n");
    try (Session session = session(scratch)) {
      session.update("CREATE SIZE k = 3");
      List<String> before = scratch.tables();
      assertThatThrownBy(() -> session.update("LOAD MATRIX A (n, n) FROM '" + numbered + "'"))
          .hasMessageContaining("bad.mtx:4");
      assertThatThrownBy(() -> session.update("LOAD MATRIX A (k, k) FROM '" + labelled + "'"))
          .hasMessageContaining("far.csv:3: index 4 is outside the size k");
      assertThat(session.names()).containsExactly("k");
      assertThat(scratch.tables()).isEqualTo(before);
    }
  }

  @EveryDatabase
  void inputsAreAttachedAllOrNone(Scratch scratch) throws IOException {
    Input good = Input.of("A", matrixMarket("good.mtx", "1 1 1\n1 1 5\n"));
    Input bad = Input.of("B", matrixMarket("short.mtx", "2 2 2\n1 1 5\n"));
    try (Session session = session(scratch)) {
      assertThatThrownBy(() -> session.attach(List.of(good, bad)))
          .hasMessageContaining("short.mtx");
      assertThat(session.names()).isEmpty();
      assertThat(session.attach(List.of(good))).isEqualTo(1);
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aFileMustFitTheSizesThatExist(Scratch scratch) throws IOException {
    Path file = matrixMarket("a.mtx", "2 3 0\n");
    try (Session session = session(scratch)) {
      assertThatThrownBy(() -> session.update("LOAD MATRIX A (n, n) FROM '" + file + "'"))
          .isInstanceOfSatisfying(
              MatlangException.class, e -> assertThat(e.kind()).isEqualTo(Kind.TYPE))
          .hasMessageContaining("a.mtx has 3 columns, not 2");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void whatIsSavedLoadsBackEqualInEverySemiring(Scratch scratch) {
    try (Session session = session(scratch)) {
      session.setLimit(OptionalLong.of(1));
      for (Semiring semiring : scratch.semirings()) {
        for (String ending : List.of("csv", "tsv", "mtx", "json", "csv.gz")) {
          String zero = Double.isInfinite(semiring.zero()) ? "0" : "1";
          session.run(
              """
              CREATE MATRIX A (3, 2) OVER %1$s;
              ALTER MATRIX A SET (1, 2, 1), (3, 1, %3$s);
              SAVE A TO '%2$s';
              LOAD MATRIX B (3, 2) OVER %1$s FROM '%2$s';
              """
                  .formatted(semiring, folder.resolve("a." + ending), zero),
              result -> {});
          assertThat(scratch.rows("SELECT * FROM B ORDER BY 1"))
              .as("%s as %s", semiring, ending)
              .hasSize(2)
              .isEqualTo(scratch.rows("SELECT * FROM A ORDER BY 1"));
          session.update("DROP MATRIX A; DROP MATRIX B");
        }
      }
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void anEnormousSaveIsAnnouncedAndCanBeCancelled(Scratch scratch) {
    List<String> warnings = new ArrayList<>();
    try (Session session = session(scratch)) {
      session.setListener(
          new Listener() {
            @Override
            public void warning(String message) {
              warnings.add(message);
              session.cancel();
            }
          });
      String save = "SAVE ones(100000000) TO '" + folder.resolve("all.csv") + "'";
      assertThatThrownBy(() -> session.run(save, result -> {})).hasMessageContaining("cancelled");
    }
    assertThat(warnings).containsExactly("the result has 100,000,000 entries");
    assertThat(folder).isEmptyDirectory();
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void aLongFileReportsProgressAndKeepsLongLabels(Scratch scratch) throws IOException {
    String label = "é".repeat(50_000);
    Path file =
        file(
            "long.csv",
            IntStream.range(0, 20_000)
                .mapToObj(i -> i + "," + (i == 15_000 ? label : i + 1) + "\n")
                .collect(joining("", "source,target\n", "")));
    Set<String> events = new LinkedHashSet<>();
    try (Session session = session(scratch)) {
      session.setListener(
          new Listener() {
            @Override
            public void progress(String task, long done, OptionalLong total) {
              assertThat(done).isBetween(0L, total.orElseThrow());
              events.add(task);
            }

            @Override
            public void finished(String task) {
              events.add("done " + task);
            }
          });
      assertThat(session.attach(List.of(Input.of("A", file)))).isEqualTo(20_000);
      assertThat(session.evaluate("A[15000, :]").toList()).containsExactly(entry(1L, label, 1));
    }
    assertThat(events)
        .containsExactly(
            "reading long.csv",
            "done reading long.csv",
            "storing long.csv",
            "done storing long.csv");
  }

  @EveryDatabase(except = {TestDatabase.HSQLDB, TestDatabase.SQLITE})
  void timestampsLoadBackAsKeys(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE moments (k TIMESTAMP)",
        "INSERT INTO moments VALUES (TIMESTAMP '2020-01-02 03:04:05')");
    try (Session session = session(scratch)) {
      Path file = folder.resolve("x.csv");
      session.run(
          "CREATE SIZE s FROM moments(k); SAVE ones(s) TO '%1$s'; LOAD MATRIX X (s, 1) FROM '%1$s'"
              .formatted(file),
          result -> {});
      assertThat(session.evaluate("X").toList()).isEqualTo(session.evaluate("ones(s)").toList());
    }
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void manyNumbersKeepTheirBitsWhetherOrNotTheDatabaseMayReadFiles(Scratch scratch)
      throws IOException {
    Random random = new Random(1);
    List<Entry> entries =
        LongStream.range(0, 15_000)
            .mapToObj(
                i ->
                    entry(
                        i,
                        -i * 600_000_000_000_000L,
                        i % 2 == 0
                            ? i + 1
                            : Math.scalb(random.nextGaussian(), random.nextInt(2_000) - 1_000)))
            .toList();
    Path file =
        file(
            "a.csv",
            entries.stream()
                .map(each -> each.row() + "," + each.col() + "," + each.value() + "\n")
                .collect(joining("", "from,to,val\n", "")));
    try (Session session = session(scratch)) {
      session.update("LOAD MATRIX A FROM '" + file + "'");
      scratch.sql("SET enable_external_access = false");
      session.attach(List.of(Input.of("B", file)));
      assertThat(session.evaluate("A").toList()).isEqualTo(entries);
      assertThat(session.evaluate("B").toList()).isEqualTo(entries);
    }
  }
}
