package io.matlang.it.storage;

import java.util.ArrayList;
import java.util.concurrent.Callable;
import io.matlang.internal.catalog.Catalog;
import java.sql.Connection;
import io.matlang.internal.database.Database;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.dialect.Dialect;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.List;
import io.matlang.internal.statements.Loader;
import io.matlang.error.MatlangException;
import io.matlang.internal.types.Matrix;
import java.util.Optional;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.SchemaCache;
import io.matlang.internal.types.Scope;
import io.matlang.it.Scratch;
import io.matlang.semiring.Semiring;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.statements.Statements;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.syntax.Statement;

/** One connection's view of a scratch database. */
final class Host {
  final List<String> warnings = new ArrayList<>();
  final Connection connection;
  final Database database;
  final Catalog catalog;
  final Loader loader;
  private final Scratch scratch;
  private final Statements statements;

  Host(Scratch scratch) {
    this.scratch = scratch;
    this.connection = scratch.connect();
    this.database = Database.of(connection, true);
    this.catalog = Catalog.inDatabase(database, new SchemaCache());
    this.loader = new Loader(database, catalog);
    this.statements = new Statements(database, catalog, warnings::add);
  }

  /** Runs a script, and returns the rows of its last report. */
  List<String> run(String script) {
    List<String> lines = new ArrayList<>();
    Parser parser = new Parser(new Source("script", script), database.dialect().lexicon());
    for (Optional<Statement> next = parser.next(); next.isPresent(); next = parser.next()) {
      Statement s = next.get();
      Schema schema = catalog.schema();
      Scope scope = Scope.of(schema, Semiring.REAL);
      if (s instanceof Statement.Create c) statements.create(c, schema, scope, List.of());
      else if (s instanceof Statement.Alter a) statements.alter(a, schema, scope, List.of(List.of()));
      else if (s instanceof Statement.Drop d) statements.drop(d);
      else if (s instanceof Statement.Sql q) database.run(q.span().text());
      else (s instanceof Statement.Check c ? statements.check(c) : statements.show()).toList().forEach(row -> lines.add(Scratch.line(row)));
    }
    return lines;
  }

  /** Returns the rows of a matrix's own table, read by plain SQL on this connection. */
  List<String> stored(String name) {
    Dialect dialect = database.dialect();
    String select = "SELECT %s FROM %s".formatted(dialect.quote(dialect.entryColumns()), dialect.quote(matrix(name).storage().table()));
    return database.query(select, List.of(), row -> Scratch.line(List.of(row.getObject(1), row.getObject(2), row.getObject(3)))).stream().sorted().toList();
  }

  Matrix matrix(String name) {
    return catalog.schema().matrix(name).orElseThrow();
  }

  /** Returns the declared names as a new connection finds them. */
  List<String> committedNames() {
    return new Host(scratch).names();
  }

  List<String> names() {
    return catalog.schema().declarations().stream().map(Declaration::name).sorted().toList();
  }

  /** Asserts that a script fails, and returns the error. */
  MatlangException refused(String script, MatlangException.Kind kind, String... parts) {
    MatlangException error = org.assertj.core.api.Assertions.catchThrowableOfType(MatlangException.class, () -> run(script));
    assertThat(error).as(script).isNotNull().hasMessageContainingAll(parts);
    assertThat(error.kind()).as(error.getMessage()).isEqualTo(kind);
    return error;
  }

  /** Runs tasks at once, each on a connection of its own. */
  static void together(Scratch scratch, int count, java.util.function.ObjIntConsumer<Host> task) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      java.util.concurrent.CyclicBarrier start = new java.util.concurrent.CyclicBarrier(count);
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
