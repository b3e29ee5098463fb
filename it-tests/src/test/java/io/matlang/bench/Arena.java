package io.matlang.bench;

import io.matlang.Compute;
import io.matlang.Entries;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A scratch database in which matlang and its peers read the same tables. */
final class Arena implements AutoCloseable {
  private final Scratch scratch;
  private final Dataset dataset;
  private final Session session;
  private final Map<Compute, Session> sessions = new EnumMap<>(Compute.class);
  private final Set<Operand> loaded = EnumSet.noneOf(Operand.class);

  Arena(TestDatabase database, Dataset dataset) {
    this.scratch = database.scratch();
    this.dataset = dataset;
    if (scratch.is(TestDatabase.H2)) {
      // H2 would answer a repeated query from its cache.
      scratch.sql("SET OPTIMIZE_REUSE_RESULTS 0");
    }
    if (scratch.is(TestDatabase.MARIADB)) {
      // At the default level, a peer would lock each row that it copies.
      scratch.sql("SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED");
    }
    this.session = session(Compute.AUTO);
  }

  /** Loads the classes that a first query needs, which takes longer than most workloads. */
  static void warmUp(TestDatabase database) throws Exception {
    try (Arena arena = new Arena(database, Generator.UNIFORM.dataset(5_000));
        Deadline deadline = new Deadline(Duration.ofHours(1))) {
      for (Workload workload : List.of(Workload.AAV, Workload.ADD, Workload.SCALE)) {
        arena.matlang(workload.program()).run(deadline);
      }
    }
  }

  Scratch scratch() {
    return scratch;
  }

  Dataset dataset() {
    return dataset;
  }

  /** Returns matlang's session, which has a connection of its own and does not sort results. */
  Session session() {
    return session;
  }

  /** Returns a session like it, whose work is placed as given. */
  Session session(Compute compute) {
    return sessions.computeIfAbsent(
        compute,
        unused -> {
          Session placed =
              Matlang.builder()
                  .compute(compute)
                  .fileStatements(true)
                  .build()
                  .session(scratch.connect());
          placed.setOrdered(false);
          return placed;
        });
  }

  /** Returns a contender that evaluates a program and reads all of its result. */
  Contender matlang(String program) throws IOException {
    return matlang(program, Compute.AUTO);
  }

  Contender matlang(String program, Compute compute) throws IOException {
    Session placed = session(compute);
    for (Operand operand : Operand.in(program)) {
      load(operand);
    }
    String text = dataset.fillIn(program);
    return deadline -> {
      deadline.onExpiry(placed::cancel);
      try (Entries entries = placed.evaluate(text)) {
        return Digest.of(entries, deadline);
      }
    };
  }

  /** Stores one of the data set's matrices, unless it is there already. */
  void load(Operand operand) throws IOException {
    if (loaded.add(operand)) {
      load(operand, dataset.matrix(operand));
    }
  }

  void load(Operand operand, SparseMatrix matrix) throws IOException {
    Path file = Files.createTempFile("matlang-bench", ".mtx");
    try {
      matrix.write(file);
      load(operand, file);
    } finally {
      Files.delete(file);
    }
    settle(operand.table());
  }

  void load(Operand operand, Path file) {
    String path = file.toString().replace("'", "''");
    session.run("LOAD MATRIX " + operand.declaration() + " FROM '" + path + "'", result -> {});
  }

  /** Does now what the database would do to a new table sooner or later, in the midst of a race. */
  private void settle(String table) {
    scratch.sql(
        switch (scratch.database()) {
          case POSTGRESQL -> "VACUUM ANALYZE " + table;
          case DUCKDB -> "CHECKPOINT";
          case SQLITE -> "ANALYZE " + table;
          default -> "ANALYZE TABLE " + table;
        });
  }

  @Override
  public void close() throws SQLException, IOException {
    try (scratch) {
      sessions.values().forEach(Session::close);
    }
  }
}
