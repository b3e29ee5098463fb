package io.matlang.internal.engine;

import io.matlang.Explanation;
import io.matlang.Input;
import io.matlang.Listener;
import io.matlang.Prepared;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Script;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.files.text.TextFile;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.HostSql;
import io.matlang.internal.syntax.Inquiry;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Declarations;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session. It asks nothing of its connection before the first statement. */
final class EngineSession implements Session {
  private final Engine engine;
  private final Connection connection;
  private final boolean borrowed;
  private final Bindings bindings;
  private final Map<String, String> files = new HashMap<>();

  /** Volatile for {@link #cancel}. */
  private volatile @Nullable Started started;

  /** Made for the first of matlang's own statements, so that plain SQL costs nothing more. */
  private @Nullable Dispatcher dispatcher;

  private OptionalLong limit = OptionalLong.empty();
  private boolean ordered = true;
  private Duration timeout = Duration.ZERO;
  private Listener listener;
  private boolean closed;
  private String text = "";

  /** The parts that need to know the database. */
  private record Started(Database database, Operations operations) {}

  EngineSession(Engine engine, Connection connection, boolean borrowed) {
    this.engine = engine;
    this.connection = connection;
    this.borrowed = borrowed;
    this.listener = engine.settings().listener();
    this.bindings = new Bindings(this::schema, engine.settings().semiring());
  }

  @Override
  public Prepared prepare(String statement) {
    if (!HostSql.isMatlangStatement(statement, 0, lexicon())) {
      return new HostStatement(this, statement);
    }
    Parser parser = Parser.withoutSql(new Source("statement", statement));
    List<Statement> statements = read(parser);
    return new OwnStatements(this, statement, statements, parser.parameterCount(), false);
  }

  @Override
  public Prepared prepareExpression(String program) {
    Source source = new Source("expression", program);
    Parser parser = Parser.withoutSql(source);
    List<Statement> statements = read(parser);
    if (statements.isEmpty()
        || !(statements.get(statements.size() - 1) instanceof Statement.Query)
        || !statements.stream()
            .limit(statements.size() - 1L)
            .allMatch(Statement.Binding.class::isInstance)) {
      throw Diagnostic.of(
              MatlangException.Kind.SYNTAX,
              "expected one expression, after any assignments and loops")
          .help("other statements, and more than one result, belong in a script")
          .error();
    }
    return new OwnStatements(this, program, statements, parser.parameterCount(), false);
  }

  @Override
  public Iterable<Prepared> prepareScript(String name, String script) {
    return () -> {
      Script statements = new Script(new Source(name, script), lexicon(), this::importFile);
      return all(statements::next).map(statement -> inScript(statement, statements)).iterator();
    };
  }

  private String importFile(Path file) {
    if (!engine.settings().fileStatements()) {
      throw new MatlangException(
          MatlangException.Kind.UNSUPPORTED, "import cannot reach files here");
    }
    return TextFile.read(file);
  }

  private Prepared inScript(Statement statement, Script script) {
    if (script.hasParameters()) {
      throw Diagnostic.of(MatlangException.Kind.ARGUMENTS, "a script has no values for ?")
          .help("write a name, and give its value with --param name=value")
          .error();
    }
    AbstractPrepared prepared =
        statement instanceof Statement.Sql sql
            ? new HostStatement(this, sql.span().text())
            : new OwnStatements(this, script.source().text(), List.of(statement), 0, true);
    return Inquiry.in(statement)
        .<Prepared>map(inquiry -> new InquiryStatement(this, inquiry, prepared))
        .orElse(prepared);
  }

  private static List<Statement> read(Parser parser) {
    List<Statement> statements = all(parser::next).toList();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Import request) {
        throw Diagnostic.of(
                MatlangException.Kind.UNSUPPORTED,
                "import can stand only in a script, the shell or a schema file")
            .at(request.span())
            .error();
      }
    }
    return statements;
  }

  private static Stream<Statement> all(Supplier<Optional<Statement>> reader) {
    return Stream.generate(reader).takeWhile(Optional::isPresent).map(Optional::get);
  }

  @Override
  public Explanation explain(String program) {
    Parser.Program parsed = Parser.program(new Source("expression", program));
    Statement explain = new Statement.Explain(parsed.expression(), false);
    return (Explanation) new OwnStatements(this, program, List.of(explain), 0, false).execute();
  }

  @Override
  public void bind(String name, Object value) {
    try (Operations.Operation unused = begin("")) {
      bindings.assignValue(name, value);
    }
  }

  @Override
  public long attach(List<Input> inputs) {
    try (Operations.Operation unused = begin("")) {
      long entries = inputs.isEmpty() ? 0 : dispatcher().attach(inputs, listener);
      inputs.forEach(input -> files.put(input.name(), input.file().toString()));
      return entries;
    }
  }

  /** Returns what the inputs were read from, by their names. */
  Map<String, String> files() {
    return files;
  }

  @Override
  public SortedSet<String> names() {
    try (Operations.Operation unused = begin("")) {
      Declarations declarations = schema();
      SortedSet<String> names = new TreeSet<>(bindings.names());
      names.addAll(declarations.matrixNames());
      names.addAll(declarations.sizeNames());
      return names;
    }
  }

  @Override
  public void setLimit(OptionalLong limit) {
    if (limit.orElse(0) < 0) {
      throw new IllegalArgumentException("a limit cannot be negative: " + limit.getAsLong());
    }
    this.limit = limit;
  }

  @Override
  public void setOrdered(boolean ordered) {
    this.ordered = ordered;
  }

  @Override
  public void setTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("a time-out cannot be negative: " + timeout);
    }
    this.timeout = timeout;
  }

  @Override
  public void setListener(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void cancel() {
    Started current = started;
    if (current != null) {
      current.database.cancellation().cancel();
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (Connection unused = borrowed ? connection : null) {
      Started current = started;
      if (current != null && !connection.isClosed()) {
        current.operations.closeAll();
        current.database.cancellation().finish();
        bindings.close();
        current.database.temporaryTables().dropAll();
      }
    } catch (SQLException e) {
      throw Failures.translate(e);
    }
  }

  /** Begins a statement. Its text tells which declarations it may use. */
  Operations.Operation begin(String text) {
    this.text = text;
    return started().operations.begin(timeout);
  }

  Request request(List<@Nullable Object> arguments) {
    return new Request(arguments, limit, ordered && limit.isEmpty(), false, listener);
  }

  Bindings bindings() {
    return bindings;
  }

  Database database() {
    return started().database;
  }

  Dispatcher dispatcher() {
    database().standardise();
    if (dispatcher == null) {
      dispatcher = new Dispatcher(engine, database(), this::mentions);
    }
    return dispatcher;
  }

  private Declarations schema() {
    return dispatcher().schema();
  }

  private boolean mentions(String name) {
    return bindings.mentions(name) || Bindings.mentions(text, name);
  }

  Lexicon lexicon() {
    return database().dialect().lexicon();
  }

  private Started started() {
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
    Started current = started;
    if (current == null) {
      Database database = Database.of(connection, !engine.settings().readOnly());
      current = new Started(database, new Operations(database));
      started = current;
    }
    return current;
  }
}
