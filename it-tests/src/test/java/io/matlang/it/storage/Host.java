package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.matlang.Entries;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Rows;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.SchemaCache;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.load.MatrixImporter;
import io.matlang.internal.types.Matrix;
import io.matlang.it.Scratch;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ObjIntConsumer;

/** One connection's view of a scratch database. */
public final class Host {
  public final List<String> warnings = new ArrayList<>();
  public final Connection connection;
  public final Database database;
  public final Catalog catalog;
  public final MatrixImporter loader;
  public final Session session;
  private final Scratch scratch;

  public Host(Scratch scratch) {
    this.scratch = scratch;
    this.connection = scratch.connect();
    this.database = Database.of(connection, true);
    this.catalog = Catalog.inDatabase(database, new SchemaCache());
    this.loader = new MatrixImporter(database, catalog);
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    this.session =
        Matlang.builder().listener(listener).fileStatements(true).build().session(connection);
  }

  /** Runs a script, and returns the rows and entries of its results. */
  public List<String> run(String script) {
    List<String> lines = new ArrayList<>();
    session.run(
        script,
        result -> {
          if (result instanceof Rows rows) {
            rows.forEach(row -> lines.add(Scratch.line(row)));
          } else if (result instanceof Entries entries) {
            entries.forEach(
                entry -> lines.add(Scratch.line(List.of(entry.row(), entry.col(), entry.value()))));
          }
        });
    return lines;
  }

  /** Returns the rows of a matrix's own table, read by plain SQL on this connection. */
  public List<String> stored(String name) {
    Dialect dialect = database.dialect();
    String select =
        "SELECT %s FROM %s"
            .formatted(
                dialect.names().quote(dialect.names().entryColumns()),
                dialect.names().quote(matrix(name).storage().table()));
    return database
        .query(
            select,
            List.of(),
            row -> Scratch.line(List.of(row.getObject(1), row.getObject(2), row.getObject(3))))
        .stream()
        .sorted()
        .toList();
  }

  public Matrix matrix(String name) {
    return catalog.schema().matrix(name).orElseThrow();
  }

  /** Returns the declared names as a new connection finds them. */
  public List<String> committedNames() {
    return new Host(scratch).names();
  }

  public List<String> names() {
    return catalog.schema().declarations().stream().map(Declaration::name).sorted().toList();
  }

  /** Asserts that a script fails, and returns the error. */
  public MatlangException refused(String script, MatlangException.Kind kind, String... parts) {
    MatlangException error = catchThrowableOfType(MatlangException.class, () -> run(script));
    assertThat(error).as(script).isNotNull().hasMessageContainingAll(parts);
    assertThat(error.kind()).as(error.getMessage()).isEqualTo(kind);
    return error;
  }

  /** Runs tasks at once, each on a connection of its own. */
  public static void together(Scratch scratch, int count, ObjIntConsumer<Host> task)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      CyclicBarrier start = new CyclicBarrier(count);
      List<Callable<Void>> tasks = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int index = i;
        Host host = new Host(scratch);
        tasks.add(
            () -> {
              start.await();
              task.accept(host, index);
              return null;
            });
      }
      for (Future<Void> done : threads.invokeAll(tasks)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
