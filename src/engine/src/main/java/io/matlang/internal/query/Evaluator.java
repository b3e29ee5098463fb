package io.matlang.internal.query;

import io.matlang.Entries;
import io.matlang.Matlang;
import io.matlang.error.MatlangException;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.semiring.Semiring;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles and runs expressions on one connection. */
public final class Evaluator {
  private final Database database;
  private final QueryCache cache;
  private final Statistics statistics;
  private final Slots slots;
  private final EntryLimit entryLimit;

  /** The syntax of the attempt that is under way, if one is. */
  private @Nullable QuerySyntax attempt;

  /** Whether that attempt, or the one before it, was refused a temporary table. */
  private boolean lacksRights;

  public Evaluator(Database database, QueryCache cache) {
    this(database, cache, new EntryLimit(Matlang.DEFAULT_MAX_ENTRIES));
  }

  public Evaluator(Database database, QueryCache cache, EntryLimit entryLimit) {
    this.entryLimit = entryLimit;
    this.database = database;
    this.cache = cache;
    this.statistics = new Profiler(database, cache);
    this.slots = new Slots(database, null);
  }

  public Database database() {
    return database;
  }

  public Statistics statistics() {
    return statistics;
  }

  /** Returns the slots that outlast a statement, which hold the state of loops. */
  public Slots slots() {
    return slots;
  }

  /** Compiles an expression, or finds it in the cache. */
  public CompiledQuery compile(Expression expression, Scope scope) {
    Supplier<CompiledQuery> compiler = () -> compile(TypeChecker.check(expression, scope));
    Span span = expression.span();
    if (span.isNone() || scope.holdsTables() || !(scope.declarations() instanceof Schema schema)) {
      return compiler.get();
    }
    String bindings = scope.hasBindings() ? ExpressionPrinter.print(scope.close(expression)) : "";
    return cache.plan(
        new QueryCache.Key(
            schema.revision(),
            scope.defaultSemiring(),
            span.source().text(),
            span.start(),
            span.end(),
            bindings),
        compiler);
  }

  public CompiledQuery compile(Term term) {
    return compile(term, Lowering.lower(term));
  }

  /** Compiles a rule that was derived from a term. */
  public CompiledQuery compile(Term term, Rule rule) {
    return new CompiledQuery(term, rule, statistics);
  }

  /** Returns a query's entries. With a limit they are any of them, in any order. */
  public Entries evaluate(
      CompiledQuery query, List<@Nullable Object> arguments, OptionalLong limit, boolean sorted) {
    return evaluate(query, arguments, limit, sorted, Backend.NONE);
  }

  /** The same, where another back end may take steps off the database. */
  public Entries evaluate(
      CompiledQuery query,
      List<@Nullable Object> arguments,
      OptionalLong limit,
      boolean sorted,
      Backend backend) {
    query.requireKeys(database, arguments);
    return carefully(
        syntax ->
            new Enumeration(this, query, arguments, sorted && limit.isEmpty(), backend)
                .open(limit));
  }

  /** Returns all of a query's entries, unless they are known to be too many for a place. */
  public Entries evaluateWithinLimit(
      CompiledQuery query, List<@Nullable Object> arguments, boolean sorted, String place) {
    return evaluateWithinLimit(query, arguments, sorted, place, Backend.NONE);
  }

  /** The same, where another back end may take steps off the database. */
  public Entries evaluateWithinLimit(
      CompiledQuery query,
      List<@Nullable Object> arguments,
      boolean sorted,
      String place,
      Backend backend) {
    entryLimit.require(FilledRanges.entries(query.plan().result()), place);
    Entries entries = evaluate(query, arguments, OptionalLong.empty(), sorted, backend);
    try {
      entries.knownCount().ifPresent(count -> entryLimit.require(count, place));
      return entries;
    } catch (MatlangException e) {
      entries.close();
      throw e;
    }
  }

  /** Makes the checks that come before a query whose result another back end will store. */
  public void admit(CompiledQuery query, List<@Nullable Object> arguments, Backend backend) {
    query.requireKeys(database, arguments);
    requireRoom(query, arguments, Slots.LOOP_STATE, backend);
  }

  /** Hands the SQL for the {@code row, col, val} of any step with at most two keys to a reader. */
  public <T> T read(
      Step step, List<@Nullable Object> arguments, boolean sorted, Function<Staged, T> reader) {
    List<Size> keys = Stream.concat(step.keys().stream(), Stream.of(Size.UNIT, Size.UNIT)).toList();
    Shape shape = new Shape(keys.get(0), keys.get(1));
    return carefully(
        syntax -> {
          Schedule schedule =
              schedule(
                  tables -> {
                    Scheduler scheduler = new Scheduler(syntax, step, statistics);
                    return (tables ? scheduler.store(scheduler::pays) : scheduler)
                        .entries(shape, step.semiring(), sorted);
                  });
          try (Staged staged = stage(schedule, arguments)) {
            return reader.apply(staged);
          }
        });
  }

  /** Returns one {@code SELECT} whose column {@code row} has the keys of a size. */
  public String selectKeys(Size size) {
    Step keys = new Steps().range(size);
    return new Scheduler(database.dialect().queries(), keys, statistics)
        .entries(new Shape(keys.keys().get(0), Size.UNIT), Semiring.BOOL, false)
        .select()
        .text();
  }

  /** Returns a {@code SELECT} of no rows, with the columns and the types of a matrix's entries. */
  public String selectNothing(Shape shape, Semiring semiring) {
    Dialect dialect = database.dialect();
    NameSyntax names = dialect.names();
    List<Size> sizes = List.of(shape.rows(), shape.cols());
    List<String> columns = names.entryColumns().stream().map(names::quote).toList();
    String wide = dialect.values().literal(Long.MAX_VALUE);
    List<String> selected = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      boolean integers = sizes.get(i).keyType() == KeyType.INTEGER;
      selected.add((integers ? wide : "k" + i + "." + columns.get(0)) + " AS " + columns.get(i));
      sources.add("(\n%s\n) k%d".formatted(selectKeys(integers ? Size.UNIT : sizes.get(i)), i));
    }
    String value =
        semiring.domain() == Semiring.Domain.BIGINT
            ? wide
            : dialect.values().literal(semiring.oneValue());
    if (semiring.domain() == Semiring.Domain.DOUBLE) {
      value = dialect.queries().template(Primitive.TO_REAL).orElseThrow().replace("{0}", value);
    } else if (semiring.domain() == Semiring.Domain.DECIMAL) {
      value = "CAST(%s AS %s)".formatted(value, dialect.values().valueType(semiring.domain()));
    }
    return "SELECT %s, %s AS %s FROM %s WHERE 1 = 0"
        .formatted(
            String.join(", ", selected),
            value,
            columns.get(2),
            String.join(" CROSS JOIN ", sources));
  }

  /** Returns the one {@code SELECT} of a query that is about to run with some arguments. */
  public Sql select(CompiledQuery query, List<@Nullable Object> arguments) {
    query.requireKeys(database, arguments);
    return select(query);
  }

  /** Returns the form of a query that is one {@code SELECT}. */
  public Sql select(CompiledQuery query) {
    Sql sql = whole(query, database.dialect().queries(), false).select();
    return new Sql(slots.resolve(sql.text()), sql.markers());
  }

  /**
   * Hands a query to a statement that stores its result. That statement has a transaction of its
   * own, so a result that takes several queries is finished first, within their snapshot.
   */
  public <T> T use(
      CompiledQuery query, List<@Nullable Object> arguments, Function<Staged, T> reader) {
    return keep(
        query,
        arguments,
        "the table",
        staged -> {
          if (!database.holdsSnapshot() || lacksRights) {
            return reader.apply(staged);
          }
          try (Staged finished = finish(staged)) {
            return reader.apply(finished);
          }
        });
  }

  private Staged finish(Staged staged) {
    NameSyntax names = database.dialect().names();
    TableName slot = Slots.newSlot(database.dialect());
    Slots own = new Slots(database, slots);
    try {
      own.fill(
          slot,
          ResultLayout.of(names.entryColumns(), Map.of(), false),
          staged.sql(),
          staged.values(),
          staged.isShared());
    } catch (MatlangException e) {
      noteDenial(e);
      throw e;
    }
    staged.close();
    return new Staged(own, own.resolve("SELECT * FROM " + names.quote(slot)), List.of(), false);
  }

  /**
   * Hands a query to a statement that keeps its result, with temporary tables where they are
   * faster.
   *
   * @param place what would hold the result, for the error if that is known to be too large
   */
  public <T> T keep(
      CompiledQuery query,
      List<@Nullable Object> arguments,
      String place,
      Function<Staged, T> reader) {
    query.requireKeys(database, arguments);
    return carefully(
        syntax -> {
          requireRoom(query, arguments, place);
          try (Staged staged = stage(schedule(tables -> whole(query, syntax, tables)), arguments)) {
            return reader.apply(staged);
          }
        });
  }

  /** Refuses a result that is known to be too large. That takes at most a count of its factors. */
  void requireRoom(CompiledQuery query, List<@Nullable Object> arguments, String place) {
    requireRoom(query, arguments, place, Backend.NONE);
  }

  private void requireRoom(
      CompiledQuery query, List<@Nullable Object> arguments, String place, Backend backend) {
    Plan plan = query.plan();
    if (plan.factors().isEmpty()) {
      entryLimit.require(FilledRanges.entries(plan.result()), place);
    } else if (Enumeration.positions(plan.shape()) > (double) entryLimit.entries()) {
      evaluateWithinLimit(query, arguments, false, place, backend).close();
    }
  }

  private Schedule whole(CompiledQuery query, QuerySyntax syntax, boolean staged) {
    Plan plan = query.plan();
    return query.schedule(
        new CompiledQuery.Variant(
            plan.result(), plan.shape(), false, true, staged, syntax.isCareful()),
        syntax,
        statistics);
  }

  /**
   * Returns the fastest schedule that this connection can run, given one with and without tables.
   */
  Schedule schedule(Function<Boolean, Schedule> schedules) {
    if (lacksRights || !database.isWritable()) {
      return schedules.apply(false);
    }
    Schedule fastest = schedules.apply(true);
    return fastest.stages().isEmpty() || mayTryTables() ? fastest : schedules.apply(false);
  }

  /** A refusal must not abort the caller's transaction. */
  private boolean mayTryTables() {
    Dialect dialect = database.dialect();
    return dialect.supports(Capability.STATEMENT_ROLLBACK)
        || !database.inTransaction()
        || database.call(() -> dialect.temporaries().mayCreate(database.connection()));
  }

  Staged stage(Schedule schedule, List<@Nullable Object> arguments) {
    List<Object> values = schedule.select().values(arguments);
    if (!schedule.stages().isEmpty()) {
      database.holdSnapshot();
    }
    Slots own = new Slots(database, slots);
    try {
      schedule.stages().forEach(stage -> stage.run(own, arguments));
      return new Staged(own, own.resolve(schedule.select().text()), values, schedule.shared());
    } catch (RuntimeException e) {
      own.emptyAll();
      noteDenial(e);
      throw e;
    }
  }

  /** Whether a temporary table can be made, as far as is known without trying. */
  public boolean mayMakeTables() {
    return !lacksRights && database.isWritable() && mayTryTables();
  }

  /** Lets {@link #carefully} try again without tables, if a failure was for want of rights. */
  public void noteDenial(RuntimeException e) {
    lacksRights |=
        e instanceof MatlangException failure
            && Failures.causedBy(failure, database.dialect().errors()::isDenied);
  }

  /**
   * Tries again where the database refused a temporary table, or took underflow for an error,
   * unless that ended the caller's transaction. A nested call is a part of the outer one, which
   * starts over.
   */
  public <T> T carefully(Function<QuerySyntax, T> work) {
    if (attempt != null) {
      return work.apply(attempt);
    }
    QuerySyntax syntax = database.dialect().queries();
    BooleanSupplier rewind = database.mark();
    try {
      while (true) {
        boolean hadRights = !lacksRights;
        attempt = syntax;
        try {
          return work.apply(syntax);
        } catch (MatlangException e) {
          Optional<QuerySyntax> careful =
              e.getCause() instanceof SQLException cause
                  ? syntax.afterUnderflow(cause)
                  : Optional.empty();
          boolean differs = careful.isPresent() || (hadRights && lacksRights);
          if (!differs || !rewind.getAsBoolean()) {
            throw e;
          }
          syntax = careful.orElse(syntax);
        }
      }
    } finally {
      attempt = null;
      lacksRights = false;
    }
  }
}
