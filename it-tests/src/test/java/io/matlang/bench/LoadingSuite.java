package io.matlang.bench;

import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.postgresql.PGConnection;

/** {@code LOAD MATRIX} against the database's own bulk loader, on the same file. */
final class LoadingSuite implements Suite {
  private static final Target TARGET = Target.atMost(2);
  private static final int HEADER_LINES = 2;

  @Override
  public String name() {
    return "loading";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    report.table(
        "Loading into " + Report.name(database),
        "entries",
        "matlang",
        "`COPY` with the same keys",
        "bare `COPY`",
        "÷ with keys " + TARGET,
        "÷ bare");
    for (int size : options.sizes(1_000_000)) {
      Path file = Files.createTempFile("matlang-bench", ".mtx");
      try (Arena arena = new Arena(database, Generator.UNIFORM.dataset(size))) {
        arena.dataset().graph().write(file);
        Race race = new Race("loading", options, report);
        Race.Lane matlang = race.add("matlang", load(arena, file));
        Race.Lane keyed = race.add("with keys", new Copy(arena.scratch(), file, true));
        Race.Lane bare = race.add("bare", new Copy(arena.scratch(), file, false));
        race.run(2);
        report.row(
            size,
            matlang.timing(),
            keyed.timing(),
            bare.timing(),
            TARGET.judge(matlang.over(keyed)),
            matlang.over(bare));
        if (matlang.timing() instanceof Timing.Measured) {
          compareTables(arena, options, report);
        }
      } finally {
        Files.delete(file);
      }
    }
  }

  private static Contender load(Arena arena, Path file) {
    return new Contender() {
      @Override
      public void reset() {
        arena.session().update("DROP MATRIX IF EXISTS A");
      }

      @Override
      public Digest run(Deadline deadline) {
        deadline.onExpiry(arena.session()::cancel);
        arena.load(Operand.A, file);
        return Digest.NONE;
      }
    };
  }

  private static void compareTables(Arena arena, Options options, Report report) {
    Race check = new Race("the loaded tables", options, report);
    for (String table : List.of("A", "copied")) {
      check.add(table, SqlRunner.contender(arena, List.of("SELECT * FROM " + table), true));
    }
    check.check();
  }

  /** Copies the file into a new table, and only then builds the keys, which is the faster order. */
  private record Copy(Scratch scratch, Path file, boolean keyed) implements Contender {
    @Override
    public void reset() {
      scratch.sql("DROP TABLE IF EXISTS copied");
    }

    @Override
    public Digest run(Deadline deadline) throws SQLException, IOException {
      scratch.sql("CREATE TABLE copied (i BIGINT NOT NULL, j BIGINT NOT NULL, x FLOAT8 NOT NULL)");
      if (scratch.is(TestDatabase.DUCKDB)) {
        scratch.sql(
            "COPY copied FROM '%s' (FORMAT csv, DELIMITER ' ', HEADER false, SKIP %d)"
                .formatted(file.toString().replace("'", "''"), HEADER_LINES));
      } else {
        copyThroughDriver();
      }
      if (keyed) {
        scratch.sql("ALTER TABLE copied ADD PRIMARY KEY (i, j)");
        if (scratch.is(TestDatabase.POSTGRESQL)) {
          scratch.sql("CREATE INDEX ON copied (j, i)", "ANALYZE copied");
        }
      }
      return Digest.NONE;
    }

    private void copyThroughDriver() throws SQLException, IOException {
      try (BufferedReader lines = Files.newBufferedReader(file)) {
        for (int i = 0; i < HEADER_LINES; i++) {
          lines.readLine();
        }
        scratch
            .connection()
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyIn("COPY copied FROM STDIN (DELIMITER ' ')", lines);
      }
    }
  }
}
