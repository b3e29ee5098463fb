package io.matlang.internal.query;

import io.matlang.Entries;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles and runs expressions on one connection. */
public final class Evaluator {
  private final Database database;
  private final QueryCache cache;
  private final Statistics statistics;
  private final Slots slots;
  private boolean lacksRights;

  public Evaluator(Database database, QueryCache cache) {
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
    query.requireKeys(database, arguments);
    return new Enumeration(this, query, arguments, sorted && limit.isEmpty()).open(limit);
  }

  /** Returns the one {@code SELECT} of a query that is about to run with some arguments. */
  public Sql select(CompiledQuery query, List<@Nullable Object> arguments) {
    query.requireKeys(database, arguments);
    return select(query);
  }

  /** Returns the form of a query that is one {@code SELECT}. */
  public Sql select(CompiledQuery query) {
    Sql sql = whole(query, database.dialect().queries(), CompiledQuery.Tables.NONE).select();
    return new Sql(slots.resolve(sql.text()), sql.markers());
  }

  /** Hands a query to a statement that reads it, with temporary tables where they are faster. */
  public <T> T use(
      CompiledQuery query, List<@Nullable Object> arguments, Function<Staged, T> reader) {
    query.requireKeys(database, arguments);
    return carefully(
        syntax -> {
          try (Staged staged = stage(schedule(tables -> whole(query, syntax, tables)), arguments)) {
            return reader.apply(staged);
          }
        });
  }

  private Schedule whole(CompiledQuery query, QuerySyntax syntax, CompiledQuery.Tables tables) {
    Plan plan = query.plan();
    return query.schedule(
        new CompiledQuery.Variant(
            plan.result(), plan.shape(), false, true, tables, syntax.isCareful()),
        syntax,
        statistics);
  }

  /** Returns the fastest schedule that this connection can run now without holding writers up. */
  Schedule schedule(Function<CompiledQuery.Tables, Schedule> schedules) {
    if (lacksRights || !database.isWritable()) {
      return schedules.apply(CompiledQuery.Tables.NONE);
    }
    Schedule fastest = schedules.apply(CompiledQuery.Tables.FASTEST);
    boolean locks =
        !fastest.stages().isEmpty()
            && !database.dialect().supports(Capability.LOCK_FREE_COPY)
            && database.inTransaction();
    return locks ? schedules.apply(CompiledQuery.Tables.NEEDED) : fastest;
  }

  Staged stage(Schedule schedule, List<@Nullable Object> arguments) {
    List<Object> values = schedule.select().values(arguments);
    Slots own = new Slots(database, slots);
    try {
      schedule.stages().forEach(stage -> stage.run(own, arguments));
      return new Staged(own, own.resolve(schedule.select().text()), values);
    } catch (RuntimeException e) {
      own.emptyAll();
      lacksRights |=
          e instanceof MatlangException failure
              && Failures.causedBy(failure, database.dialect().errors()::isDenied);
      throw e;
    }
  }

  /**
   * Tries again where the database refused a temporary table, or took underflow for an error,
   * unless that ended a transaction.
   */
  <T> T carefully(Function<QuerySyntax, T> work) {
    QuerySyntax syntax = database.dialect().queries();
    while (true) {
      boolean hadRights = !lacksRights;
      try {
        return work.apply(syntax);
      } catch (MatlangException e) {
        Optional<QuerySyntax> careful =
            e.getCause() instanceof SQLException cause
                ? syntax.afterUnderflow(cause)
                : Optional.empty();
        boolean differs = careful.isPresent() || (hadRights && lacksRights);
        if (!differs
            || (!database.dialect().supports(Capability.STATEMENT_ROLLBACK)
                && database.inTransaction())) {
          throw e;
        }
        syntax = careful.orElse(syntax);
      }
    }
  }
}
