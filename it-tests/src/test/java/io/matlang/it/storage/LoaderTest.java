package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Entry;
import io.matlang.Input;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
  static final List<String> LABELS =
      List.of(
          "a",
          "A",
          "a ",
          "it's",
          "back\\slash\\",
          "two\nlines",
          "*/ -- {0} ?",
          "\"; DROP TABLE x",
          "naïve 😀");

  private static Shape square(Size size) {
    return new Shape(size, size);
  }

  private static Iterator<Entry> entries(Entry... entries) {
    return List.of(entries).iterator();
  }

  @EveryDatabase(trino = true)
  void repeatedPositionsAreAddedByTheSemiring(Scratch scratch) {
    Host host = new Host(scratch);
    Shape shape = square(new Size.Numbered("n", 3));
    long count =
        host.loader.load(
            Name.of("A"),
            shape,
            Semiring.INT,
            entries(
                new Entry(1L, 1L, 2L),
                new Entry(1L, 2L, 5L),
                new Entry(1L, 1L, 3L),
                new Entry(2L, 2L, 4L),
                new Entry(2L, 2L, -4L),
                new Entry(3L, 3L, 0L)));
    host.loader.load(
        Name.of("D"),
        shape,
        Semiring.MINPLUS,
        entries(new Entry(1L, 1L, 2.5), new Entry(1L, 1L, 0.0)));
    host.loader.attach(
        Name.of("B"),
        shape,
        Semiring.BOOL,
        entries(new Entry(1L, 1L, true), new Entry(1L, 1L, true)));
    assertThat(count).isEqualTo(2);
    assertThat(host.stored("A")).containsExactly("1 1 5", "1 2 5");
    assertThat(host.stored("D")).containsExactly("1 1 0");
    assertThat(host.stored("B")).hasSize(1);
    assertThat(host.committedNames()).containsExactly("A", "D", "n");
    host.database.temporaryTables().dropAll();
    assertThat(scratch.tables())
        .containsExactly("a", "d", "matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase(only = {TestDatabase.POSTGRESQL, TestDatabase.DUCKDB, TestDatabase.SQLITE})
  void moreRepeatsThanWaitInMemoryAreAllAdded(Scratch scratch) {
    Host host = new Host(scratch);
    Iterator<Entry> entries =
        LongStream.range(0, 60_000).mapToObj(i -> new Entry(1 + i / 40, 1 + i % 2, 1L)).iterator();
    assertThat(
            host.loader.load(Name.of("A"), square(new Size.Literal(1_500)), Semiring.NAT, entries))
        .isEqualTo(3_000);
    assertThat(scratch.rows("SELECT val, COUNT(*) FROM A GROUP BY val")).containsExactly("20 3000");
  }

  @EveryDatabase(trino = true)
  void labelsStayDistinctAndStayText(Scratch scratch) {
    Host host = new Host(scratch);
    Size.Keyed node = host.loader.newLabels("node", KeyType.TEXT, false);
    Stream<Entry> loops =
        LABELS.stream()
            .flatMap(label -> Stream.of(new Entry(label, "a", 1.0), new Entry(label, "a", 1.0)));
    host.loader.load(
        Name.of("A"),
        square(node),
        Semiring.REAL,
        Stream.concat(loops, Stream.of(new Entry("lonely", "a", 0.0))).iterator());
    host.loader.load(
        Name.of("v"),
        new Shape(node, Size.UNIT),
        Semiring.REAL,
        entries(new Entry("late", 1L, 1.0)));
    host.run("ALTER MATRIX v SET ('lonely', 1, 2), ('a ', 1, 3)");
    assertThat(host.stored("A"))
        .containsExactlyInAnyOrderElementsOf(LABELS.stream().map(label -> label + " a 2").toList());
    assertThat(host.stored("v")).containsExactly("a  1 3", "late 1 1", "lonely 1 2");
    assertThat(scratch.rows("SELECT label FROM node_keys"))
        .hasSize(LABELS.size() + 2)
        .containsAll(LABELS);
    host.run("DROP MATRIX A; DROP MATRIX v; DROP SIZE node");
    assertThat(scratch.tables()).containsExactly("matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase(trino = true)
  void aFailedLoadLeavesNothingBehind(Scratch scratch) {
    Host host = new Host(scratch);
    Shape shape =
        new Shape(host.loader.newLabels("node", KeyType.TEXT, false), new Size.Numbered("n", 2));
    Iterator<Entry> broken =
        IntStream.range(0, 10)
            .mapToObj(
                i -> {
                  if (i == 9) {
                    throw new MatlangException(Kind.DATA, "line 9");
                  }
                  return new Entry("k" + i, 1L, 1L);
                })
            .iterator();
    assertThatThrownBy(() -> host.loader.load(Name.of("A"), shape, Semiring.INT, broken))
        .hasMessage("line 9")
        .hasNoSuppressedExceptions();
    assertThatThrownBy(
            () ->
                host.loader.load(
                    Name.of("A"),
                    shape,
                    Semiring.INT,
                    entries(new Entry("k", 1L, Long.MAX_VALUE), new Entry("k", 1L, 1L))))
        .hasMessageContaining("more than int can hold");
    assertThatThrownBy(
            () ->
                host.loader.load(
                    Name.of("A"),
                    shape,
                    Semiring.REAL,
                    entries(new Entry("k", 1L, 1e308), new Entry("k", 1L, 1e308))))
        .hasMessageContaining("more than real can hold");
    assertThat(host.names()).isEmpty();
    assertThat(scratch.tables()).containsExactly("matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase(trino = true)
  void aUsersSizeMustHaveEveryKey(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE t (code VARCHAR(3), born DATE)",
        "INSERT INTO t VALUES ('AMS', %1$s), ('AMS', %1$s)"
            .formatted(scratch.is(TestDatabase.SQLITE) ? "'2020-02-29'" : "DATE '2020-02-29'"));
    Host host = new Host(scratch);
    host.run("CREATE SIZE code FROM t(code); CREATE SIZE born FROM t(born)");
    Schema schema = host.catalog.schema();
    Shape shape = new Shape(schema.size("code").orElseThrow(), schema.size("born").orElseThrow());
    assertThatThrownBy(
            () ->
                host.loader.load(
                    Name.of("A"),
                    shape,
                    Semiring.REAL,
                    entries(new Entry("BOS", "2020-02-29", 1.0))))
        .hasMessageContaining("'BOS' is no key of code");
    host.loader.load(
        Name.of("A"), shape, Semiring.REAL, entries(new Entry("AMS", "2020-02-29", 1.0)));
    assertThat(host.stored("A")).containsExactly("AMS 2020-02-29 1");
  }

  @EveryDatabase
  void aTemporaryMatrixHidesAnotherAndCommitsNothing(Scratch scratch, @TempDir Path folder)
      throws SQLException, IOException {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (2, 2); CREATE MATRIX W (1, 1); ALTER MATRIX A SET (2, 2, 9)");
    host.connection.setAutoCommit(false);
    host.run("ALTER MATRIX W SET (1, 1, 1)");
    host.session.attach(
        List.of(
            Input.of(
                "A", Files.writeString(folder.resolve("a.csv"), "row,col,val\nx,y,1\nx,y,1\n"))));
    host.run(
        "ALTER MATRIX A ADD ('y', 'x', 3), ('x', 'y', 1); ALTER MATRIX A SET ('x', 'x', 5); ALTER MATRIX A ADD ('x', 'x', -5)");
    assertThat(host.run("MATLANG A")).containsExactly("x y 3", "y x 3");
    assertThat(host.run("MATLANG A * A")).containsExactly("x x 9", "y y 9");
    assertThat(host.run("SELECT SUM(p.val) FROM MATLANG('A * A') p")).containsExactly("18");
    assertThat(host.run("SHOW MATRICES"))
        .first()
        .asString()
        .startsWith("A node node real temporary");
    host.refused("CREATE MATRIX B (node, 1)", Kind.UNSUPPORTED, "ends with this session");
    host.run("DROP MATRIX A");
    assertThat(host.run("SHOW MATRICES")).first().asString().startsWith("A 2 2 real table");
    host.connection.rollback();
    assertThat(host.stored("W")).isEmpty();
    assertThat(host.stored("A")).containsExactly("2 2 9");
  }
}
