package io.matlang.internal.query;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.search.Planner;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Term;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An expression with its plan, and the SQL that has been written for it. It is thread-safe. */
public final class CompiledQuery {
  /**
   * Which SQL is wanted for a step of the plan.
   *
   * @param tested whether each row must be an entry, or its reader tests the values
   * @param staged whether steps may go into temporary tables
   * @param careful whether it is the second try, after an underflow
   */
  record Variant(
      Step step, Shape shape, boolean sorted, boolean tested, boolean staged, boolean careful) {}

  private final Rule rule;
  private final Plan plan;
  private final boolean linear;
  private final List<Term> chosenKeys;
  private final Map<Variant, Schedule> schedules = new ConcurrentHashMap<>();

  CompiledQuery(Term term, Rule rule, Statistics statistics) {
    this.rule = rule;
    this.plan = Planner.plan(rule, statistics);
    this.linear = plan.isLinear();
    this.chosenKeys =
        term.subterms().stream()
            .filter(
                part ->
                    part.node() instanceof Term.Unit && part.shape().rows() instanceof Size.Keyed)
            .toList();
  }

  public Rule rule() {
    return rule;
  }

  public Plan plan() {
    return plan;
  }

  public boolean isLinear() {
    return linear;
  }

  Schedule schedule(Variant variant, QuerySyntax syntax, Statistics statistics) {
    Schedule schedule = schedules.get(variant);
    if (schedule == null) {
      // Writing may ask the database, so it holds no lock.
      schedule = write(variant, syntax, statistics);
      schedules.put(variant, schedule);
    }
    return schedule;
  }

  Schedule write(Variant variant, QuerySyntax syntax, Statistics statistics) {
    Step root = variant.tested() ? variant.step() : variant.step().untested();
    Scheduler scheduler = new Scheduler(syntax, root, statistics);
    if (variant.staged()) {
      scheduler.store(scheduler::pays);
    }
    return scheduler.entries(variant.shape(), plan.semiring(), variant.sorted());
  }

  /** A key that its size lacks is most likely mistyped, so it is an error, as a bad index is. */
  void requireKeys(Database database, List<@Nullable Object> arguments) {
    Dialect dialect = database.dialect();
    for (Term unit : chosenKeys) {
      Size.Keyed size = (Size.Keyed) unit.shape().rows();
      Object key = ((Term.Unit) unit.node()).key().resolve(arguments);
      String probe =
          "SELECT 1 FROM %s WHERE %s %s"
              .formatted(
                  dialect.bindings().from(size.source()),
                  dialect.inspection().isKey(dialect.names().quote(size.column()), size.keyType()),
                  dialect.queries().limit(1));
      if (database.query(probe, List.of(key), row -> true).isEmpty()) {
        throw Diagnostic.of(
                MatlangException.Kind.OUT_OF_RANGE,
                "the size " + size + " has no key '" + Diagnostic.abbreviate(key.toString()) + "'")
            .at(unit.span())
            .error();
      }
    }
  }
}
