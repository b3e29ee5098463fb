package io.matlang.internal.engine;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Iterables;
import io.matlang.Done;
import io.matlang.Entries;
import io.matlang.Explanation;
import io.matlang.Input;
import io.matlang.Listener;
import io.matlang.Result;
import io.matlang.Sparsity;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.load.LoadRunner;
import io.matlang.internal.load.SaveRunner;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.Warnings;
import io.matlang.internal.loop.Embedding;
import io.matlang.internal.loop.Interpreter;
import io.matlang.internal.placement.Demand;
import io.matlang.internal.placement.Placement;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.search.Planner;
import io.matlang.internal.query.Backend;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.Measurement;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.statements.Statements;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Effects;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.TypeChecker;
import io.matlang.internal.views.Programs;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Hands each of matlang's statements to the package that runs it. */
final class Dispatcher {
  /** The cells on each side of the grid that {@code SPY} draws. */
  private static final int SPY_SIDE = 96;

  private final Engine engine;
  private final Database database;
  private final Catalog catalog;

  /** The latest warnings about the text of a statement, which a session hears once. */
  private final Queue<String> advice = EvictingQueue.create(100);

  private @Nullable Evaluator evaluator;
  private @Nullable Placement placement;

  Dispatcher(Engine engine, Database database, Predicate<String> mentioned) {
    this.engine = engine;
    this.database = database;
    this.catalog = engine.catalog(database, mentioned);
  }

  Schema schema() {
    return catalog.schema();
  }

  Result run(Statement statement, Bindings bindings, Request request) {
    if (statement instanceof Statement.Query query) {
      return evaluate(query.value(), bindings, request);
    } else if (statement instanceof Statement.Binding binding) {
      bind(binding, bindings, request);
      return new Done(0);
    } else if (statement instanceof Statement.Explain explain) {
      return explain(explain, bindings.scope(), request);
    } else if (statement instanceof Statement.Spy spy) {
      return sparsity(spy.value(), bindings, request, SPY_SIDE, SPY_SIDE);
    } else if (statement instanceof Statement.Show) {
      return statements(request).show();
    } else if (statement instanceof Statement.Check check) {
      Result report = statements(request).check(check);
      catalog.news().forEach(request.listener()::warning);
      return report;
    }
    return new Done(change(statement, bindings, request));
  }

  private long change(Statement statement, Bindings bindings, Request request) {
    if (statement instanceof Statement.Replace replace) {
      Scope scope = bindings.scope();
      return schemaOf(scope).declaration(replace.create().name().text()).isPresent()
          ? statements(request).replace(replace.create(), scope)
          : change(replace.create(), bindings, request);
    } else if (statement instanceof Statement.CreateCopy copy) {
      return copy(copy, bindings, request);
    } else if (statement instanceof Statement.Create create) {
      return create(create, bindings.scope(), request);
    } else if (statement instanceof Statement.Alter alter) {
      return alter(alter, bindings.scope(), List.of(request))[0];
    } else if (statement instanceof Statement.Load load) {
      Path file = file("LOAD", load.file());
      return new LoadRunner(database, catalog, request.listener())
          .load(load, file, bindings.scope());
    } else if (statement instanceof Statement.Save save) {
      Path file = file("SAVE", save.file());
      SaveRunner.save(
          () -> evaluate(save.value(), bindings, request.complete().toFile()),
          side -> sparsity(save.value(), bindings, request, side, side),
          file,
          request.listener(),
          database.cancellation());
    } else if (statement instanceof Statement.Drop drop) {
      statements(request).drop(drop);
    } else {
      statements(request).refresh((Statement.Refresh) statement);
    }
    return 0;
  }

  /** Runs {@code ALTER MATRIX} for each of some requests, all or nothing. */
  long[] alter(Statement.Alter alter, Scope scope, List<Request> batch) {
    return statements(batch.get(0))
        .alter(alter, schemaOf(scope), scope, batch.stream().map(Request::arguments).toList());
  }

  long attach(List<Input> inputs, Listener listener) {
    return new LoadRunner(database, catalog, listener).attach(inputs, engine.settings().semiring());
  }

  Sparsity sparsity(
      Expression expression, Bindings bindings, Request request, int height, int width) {
    return new SparsityQuery(database)
        .count(select(prepare(expression, bindings, request), request), height, width);
  }

  /**
   * Returns the form of an expression that can stand inside other SQL.
   *
   * @param runner gives the query of one that has loops or solvers, and sees to closing the
   *     embedding
   */
  Subquery select(
      Expression expression,
      Scope scope,
      Request request,
      BiFunction<Embedding, Program, String> runner) {
    Optional<CompiledQuery> query = compileIfOneQuery(expression, scope, request);
    if (query.isPresent()) {
      return select(query.get(), request);
    }
    Interpreter interpreter = interpreter(request);
    Program program = TypeChecker.program(expression, scope, interpreter);
    return new Subquery(
        runner.apply(new Embedding(interpreter), program), List.of(), program.result().shape());
  }

  private Subquery select(CompiledQuery query, Request request) {
    Sql sql = evaluator().select(query, request.arguments());
    return new Subquery(sql.text(), sql.values(request.arguments()), query.plan().shape());
  }

  private Entries evaluate(Expression expression, Bindings bindings, Request request) {
    CompiledQuery query = prepare(expression, bindings, request);
    List<@Nullable Object> arguments = request.arguments();
    Backend backend = placement().place(query, arguments, request.limit(), request.listener());
    return request.forFile() && request.limit().isEmpty()
        ? evaluator().evaluateWithinLimit(query, arguments, request.ordered(), "the file", backend)
        : evaluator().evaluate(query, arguments, request.limit(), request.ordered(), backend);
  }

  /** Runs whatever loops and branches an expression holds, and returns the query of its result. */
  private CompiledQuery prepare(Expression expression, Bindings bindings, Request request) {
    Scope scope = bindings.scope();
    Optional<CompiledQuery> query = compileIfOneQuery(expression, scope, request);
    if (query.isPresent()) {
      return query.get();
    }
    Interpreter interpreter = interpreter(request);
    Program program = TypeChecker.program(expression, scope, interpreter);
    CompiledQuery result = interpreter.compile(program.result());
    interpreter.run(program.instructions());
    bindings.onClose(interpreter::close);
    return result;
  }

  /** Most expressions are one query, and their plans are cached. */
  private Optional<CompiledQuery> compileIfOneQuery(
      Expression expression, Scope scope, Request request) {
    try {
      return Optional.of(compile(expression, scope, request));
    } catch (MatlangException e) {
      if (e.kind() != MatlangException.Kind.UNSUPPORTED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private void bind(Statement.Binding statement, Bindings bindings, Request request) {
    Interpreter interpreter = interpreter(request);
    Effects effects = TypeChecker.statement(statement, bindings.scope(), interpreter);
    interpreter.run(effects.instructions());
    if (!effects.instructions().isEmpty()) {
      bindings.onClose(interpreter::close);
    }
    bindings.adopt(statement, effects.after(interpreter::held));
  }

  /** The value is bound to a name first, which runs its loops and leaves one query. */
  private long copy(Statement.CreateCopy copy, Bindings bindings, Request request) {
    Scope scope = bindings.scope();
    Statement.CreateCopy query = copy;
    if (schemaOf(scope).declaration(copy.name().text()).isEmpty()) {
      Interpreter interpreter = interpreter(request);
      Effects effects =
          TypeChecker.statement(
              new Statement.Assign(copy.name(), copy.value()), scope, interpreter);
      if (!effects.instructions().isEmpty()) {
        interpreter.run(effects.instructions());
        bindings.onClose(interpreter::close);
        scope = effects.after(interpreter::held);
        query =
            new Statement.CreateCopy(
                copy.name(), copy.ifNotExists(), new Expression.Reference(copy.name()));
      }
    }
    return create(query, scope, request);
  }

  private long create(Statement.Create create, Scope scope, Request request) {
    boolean isNew = schemaOf(scope).declaration(create.name().text()).isEmpty();
    long entries = statements(request).create(create, schemaOf(scope), scope, request.arguments());
    Expression value =
        create instanceof Statement.CreateView view
            ? view.value()
            : create instanceof Statement.CreateCopy copy ? copy.value() : null;
    if (isNew && value != null) {
      Program program = TypeChecker.program(value, scope, interpreter(request));
      // The SQL of a view is written with no measurements.
      boolean unmeasured =
          create instanceof Statement.CreateView view
              && view.upkeep() != Statement.Upkeep.MATERIALIZED;
      Rule rule = Lowering.lower(program.result());
      advise(
          rule,
          Planner.plan(rule, unmeasured ? Statistics.DECLARED : evaluator().statistics()),
          request);
    }
    return entries;
  }

  private CompiledQuery compile(Expression expression, Scope scope, Request request) {
    CompiledQuery query = evaluator().compile(expression, scope);
    advise(query.rule(), query.plan(), request);
    return query;
  }

  private void advise(Rule rule, Plan plan, Request request) {
    catalog.news().forEach(request.listener()::warning);
    for (String warning : Iterables.concat(Warnings.of(rule), plan.caveats())) {
      if (!advice.contains(warning)) {
        advice.add(warning);
        request.listener().warning(warning);
      }
    }
  }

  private Interpreter interpreter(Request request) {
    return new Interpreter(
        new Interpreter.Context(
            evaluator(),
            placement(),
            request.arguments(),
            request.listener(),
            query -> advise(query.rule(), query.plan(), request),
            engine.settings().maxRounds()));
  }

  private Placement placement() {
    if (placement == null) {
      placement =
          new Placement(evaluator(), engine.settings().compute(), engine.settings().memory());
    }
    return placement;
  }

  private Evaluator evaluator() {
    if (evaluator == null) {
      evaluator = new Evaluator(database, engine.queries(), engine.settings().maxEntries());
    }
    return evaluator;
  }

  Explanation explain(Statement.Explain explain, Scope scope, Request request) {
    Interpreter interpreter = interpreter(request);
    Program program = TypeChecker.program(explain.value(), scope, interpreter);
    List<Instruction> instructions = program.instructions();
    CompiledQuery query = interpreter.compile(program.result());
    Explained explained =
        instructions.isEmpty()
            ? Explained.of(program.result(), query.plan(), () -> evaluator().select(query))
                .placed(placement().decide(List.of(Demand.once(query))))
            : ProgramReport.explain(
                    program, term -> interpreter.compile(term).plan(), database.dialect())
                .placed(interpreter.decide(instructions));
    if (!explain.analyze()) {
      return explained;
    } else if (instructions.isEmpty()) {
      return explained.measured(Measurement.of(evaluator(), query, request.arguments()));
    }
    try (interpreter) {
      long start = System.nanoTime();
      interpreter.run(instructions);
      String time =
          String.format(
              Locale.ROOT,
              "The program took %.1f ms before its result.%n",
              (System.nanoTime() - start) / 1e6);
      return explained.measured(time + Measurement.of(evaluator(), query, request.arguments()));
    }
  }

  private Statements statements(Request request) {
    return new Statements(
        database,
        catalog,
        new Programs(() -> interpreter(request), this::evaluator, request.arguments()),
        request.listener()::warning);
  }

  private static Schema schemaOf(Scope scope) {
    return (Schema) scope.declarations();
  }

  private Path file(String statement, String name) {
    if (!engine.settings().fileStatements()) {
      throw Diagnostic.of(MatlangException.Kind.UNSUPPORTED, statement + " cannot reach files here")
          .help("run it with matlang run, or in matlang shell")
          .error();
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new MatlangException(
          MatlangException.Kind.IO,
          statement + " has no valid file name: " + e.getReason(),
          null,
          e);
    }
  }
}
