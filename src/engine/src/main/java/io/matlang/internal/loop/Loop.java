package io.matlang.internal.loop;

import static java.util.Objects.requireNonNull;

import io.matlang.Listener;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.RepeatedQuery;
import io.matlang.internal.query.Slots;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiled {@code repeat}.
 *
 * <p>Only the names that carry a value into the next round get tables. The others stay formulas, so
 * that a dense one is never computed.
 */
public final class Loop {
  /** What a loop needs from the statement that runs it. */
  public record Context(
      Evaluator evaluator, List<@Nullable Object> arguments, Listener listener, long maxRounds) {}

  /** A carried matrix as a round finds it and as it leaves it. */
  private record State(Matrix before, Matrix after) {}

  private final Context context;
  private final Statement.Repeat statement;
  private final StateTables tables;
  private final OptionalLong count;
  private final Map<String, State> states = new LinkedHashMap<>();
  private final Map<String, BooleanSupplier> stability = new HashMap<>();
  private final Set<Matrix> changing = new HashSet<>();
  private final List<RepeatedQuery> queries = new ArrayList<>();
  private final List<Runnable> start = new ArrayList<>();
  private final List<Runnable> round = new ArrayList<>();
  private final Scope after;
  private final BooleanSupplier stops;
  private @Nullable Increments increments;

  private Loop(Context context, Statement.Repeat statement, Scope scope, StateTables tables) {
    this.context = context;
    this.statement = statement;
    this.tables = tables;
    this.count = count(scope);
    Scope inside = declareStates(scope);
    Scope end = compileIncrements(inside).orElseGet(() -> compileBody(inside));
    this.stops =
        statement.until() == null
            ? () -> false
            : new StopCondition(end, stability, this::scalar).compile(statement.until());
    this.after = count.equals(OptionalLong.of(0)) ? scope : end;
  }

  /** Runs a loop, and hands on the scope after it with what drops the tables behind that. */
  public static void run(
      Statement.Repeat statement,
      Scope scope,
      Context context,
      BiConsumer<Scope, Runnable> result) {
    Loop loop = context.evaluator().carefully(syntax -> attempt(statement, scope, context));
    result.accept(loop.after, loop.tables::dropAll);
  }

  private static Loop attempt(Statement.Repeat statement, Scope scope, Context context) {
    Database database = context.evaluator().database();
    StateTables tables = new StateTables(context.evaluator());
    Loop loop = new Loop(context, statement, scope, tables);
    database.requireWritable("a loop, whose state is in temporary tables,");
    database.holdSnapshot();
    try {
      context.evaluator().slots().reusing(loop::run);
    } catch (RuntimeException | Error e) {
      tables.dropAll();
      throw e;
    }
    return loop;
  }

  private void run() {
    String task = "repeat";
    try {
      start.forEach(Runnable::run);
      for (long done = 0; count.isEmpty() || done < count.getAsLong(); ) {
        if (count.isEmpty() && done == context.maxRounds()) {
          throw Diagnostic.of(
                  MatlangException.Kind.LIMIT, "the loop has not settled after " + done + " rounds")
              .at(requireNonNull(statement.until()).span())
              .help("give it a count, as in repeat 50 { ... } until ..., or raise --max-rounds")
              .error();
        }
        context.evaluator().database().cancellation().check();
        done = advance(done);
        context.listener().progress(task, done, count);
        if (stops.getAsBoolean()) {
          break;
        }
      }
    } finally {
      queries.forEach(RepeatedQuery::close);
      context.listener().finished(task);
    }
  }

  private long advance(long done) {
    if (increments == null) {
      round.forEach(Runnable::run);
      return done + 1;
    }
    long reached = increments.advance(done, count.orElse(context.maxRounds()));
    return increments.isStable() ? count.orElse(reached) : reached;
  }

  private OptionalLong count(Scope scope) {
    Expression written = statement.count();
    if (written == null) {
      return OptionalLong.empty();
    }
    Term term = TypeChecker.check(written, scope, Semiring.NAT);
    if (!(term.node() instanceof Term.Scalar scalar)) {
      throw Diagnostic.type(
              "the count of a loop must be a number or a numbered size", written.span())
          .error();
    }
    return OptionalLong.of((Long) scalar.value().resolve(context.arguments()));
  }

  private Expression reference(String name) {
    return new Expression.Reference(new Name(name, false, statement.span()));
  }

  /** A start such as {@code unit(n, 1)} names no matrix, and takes its semiring from the rounds. */
  private Scope declareStates(Scope scope) {
    Set<String> carried = Flow.carried(statement);
    Scope later = Flow.unroll(statement, Flow.unroll(statement, scope));
    Scope inside = scope;
    for (String name : carried) {
      Optional<Semiring> semiring = TypeChecker.requiredSemiring(reference(name), later);
      if (!scope.binds(name) && scope.declarations().matrix(name).isEmpty()) {
        throw Diagnostic.of(
                MatlangException.Kind.UNKNOWN_NAME,
                "the loop reads '" + name + "' before it has a value")
            .at(statement.span())
            .help("give it one before the loop, with " + Name.spell(name) + " := ...")
            .error();
      }
      Term first =
          semiring
              .map(over -> TypeChecker.check(reference(name), scope, over))
              .orElseGet(() -> TypeChecker.check(reference(name), scope));
      State state = new State(declare(name, first), declare(name, first));
      CompiledQuery query = context.evaluator().compile(first);
      start.add(
          () ->
              context
                  .evaluator()
                  .keep(
                      query,
                      context.arguments(),
                      Slots.LOOP_STATE,
                      entries -> tables.fill(state.after(), entries)));
      states.put(name, state);
      inside = inside.bind(name, state.before());
    }
    return inside;
  }

  private Matrix declare(String name, Term model) {
    Matrix matrix = tables.declare(name, model.shape(), model.semiring());
    changing.add(matrix);
    return matrix;
  }

  /** Compiles a monotone loop, which feeds only its changes back and updates its state in place. */
  private Optional<Scope> compileIncrements(Scope inside) {
    if (statement.body().size() != 1
        || !(statement.body().get(0) instanceof Statement.Assign assign)
        || !context.evaluator().database().dialect().supports(Capability.ROW_CHANGES)) {
      return Optional.empty();
    }
    String name = assign.name().text();
    State state = states.get(name);
    if (state == null) {
      return Optional.empty();
    }
    Matrix changes = state.before();
    Term term = next(changes, assign.value(), inside);
    Optional<Rule> increment = Monotonicity.increment(Lowering.lower(term), changes);
    if (increment.isEmpty()) {
      return Optional.empty();
    }
    RepeatedQuery candidates = repeated(context.evaluator().compile(term, increment.get()));
    Increments rounds = new Increments(context, tables, candidates, changes, state.after());
    boolean unwatched = statement.until() == null || StopCondition.isStability(statement.until());
    start.add(() -> rounds.start(unwatched));
    stability.put(name, rounds::isStable);
    increments = rounds;
    return Optional.of(inside.bind(name, state.after()));
  }

  private Scope compileBody(Scope inside) {
    states.forEach(
        (name, state) -> {
          round.add(() -> tables.move(state.after(), state.before()));
          stability.put(name, () -> tables.areEqual(state.before(), state.after()));
        });
    Scope scope = inside;
    List<Statement.Binding> body = statement.body();
    for (int position = 0; position < body.size(); position++) {
      Statement.Binding binding = body.get(position);
      scope =
          binding instanceof Statement.Repeat nested
              ? nest(nested, scope)
              : Flow.unroll(binding, scope);
      for (String name : Flow.assigned(binding)) {
        Expression value =
            binding instanceof Statement.Assign assign
                ? new Expression.Reference(assign.name())
                : reference(name);
        State state = states.get(name);
        if (state != null
            && body.stream()
                .skip(position + 1)
                .noneMatch(later -> Flow.assigned(later).contains(name))) {
          scope =
              store(
                  state.after(),
                  context.evaluator().compile(next(state.after(), value, scope)),
                  scope);
        } else if (Flow.readersAfter(statement, position, name) > 1) {
          scope = storeIfSmall(name, value, scope);
        }
      }
    }
    return scope;
  }

  private Scope nest(Statement.Repeat nested, Scope scope) {
    Loop inner = new Loop(context, nested, scope, tables);
    changing.addAll(inner.changing);
    round.add(inner::run);
    return inner.after;
  }

  private Term next(Matrix state, Expression value, Scope scope) {
    Term term = TypeChecker.check(value, scope, state.semiring());
    if (!term.shape().equals(state.shape()) || !term.semiring().equals(state.semiring())) {
      throw Diagnostic.type(
              "a round turns '%s' from %s over %s into %s over %s"
                  .formatted(
                      state.name(), state.shape(), state.semiring(), term.shape(), term.semiring()),
              value.span())
          .help("start it with the shape and the semiring that the rounds give it")
          .error();
    }
    return term;
  }

  /** Saves computing a name for each of its readers, unless its table could be dense. */
  private Scope storeIfSmall(String name, Expression value, Scope scope) {
    if (TypeChecker.requiredSemiring(value, scope).isEmpty()) {
      return scope;
    }
    Term term = TypeChecker.check(value, scope);
    boolean varies =
        term.subterms().stream()
            .anyMatch(
                part ->
                    part.node() instanceof Term.Stored stored
                        && changing.contains(stored.matrix()));
    if (!varies || term.operands().isEmpty()) {
      return scope;
    }
    CompiledQuery query = context.evaluator().compile(term);
    return query.plan().isLinear() ? store(declare(name, term), query, scope) : scope;
  }

  private Scope store(Matrix matrix, CompiledQuery query, Scope scope) {
    RepeatedQuery repeated = repeated(query);
    round.add(() -> repeated.use(context.arguments(), entries -> tables.fill(matrix, entries)));
    return scope.bind(matrix.name(), matrix);
  }

  private RepeatedQuery repeated(CompiledQuery query) {
    RepeatedQuery repeated = new RepeatedQuery(context.evaluator(), query, changing::contains);
    queries.add(repeated);
    return repeated;
  }

  private Supplier<Optional<Object>> scalar(Term term) {
    if (term.node() instanceof Term.Scalar constant) {
      return () ->
          Optional.of(constant.value().resolve(context.arguments()))
              .filter(value -> !term.semiring().isZero(value));
    }
    RepeatedQuery query = repeated(context.evaluator().compile(term));
    return () -> query.scalar(context.arguments());
  }
}
