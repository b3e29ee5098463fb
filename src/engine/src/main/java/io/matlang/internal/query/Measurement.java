package io.matlang.internal.query;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepNames;
import io.matlang.internal.plan.product.Estimator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs a plan with each step in a table of its own, to compare its estimates with the truth. */
public final class Measurement {
  private static final String LINE = "%14s %14s %10s  %s";

  private final Evaluator evaluator;
  private final Database database;
  private final Estimator estimator;
  private final List<@Nullable Object> arguments;
  private final List<String> lines =
      new ArrayList<>(List.of(LINE.formatted("estimated rows", "actual rows", "ms", "step")));

  private Measurement(Evaluator evaluator, List<@Nullable Object> arguments) {
    this.evaluator = evaluator;
    this.database = evaluator.database();
    this.estimator = new Estimator(evaluator.statistics());
    this.arguments = arguments;
  }

  /** Returns a table of the steps. Of a factorised result only the factors are computed. */
  public static String of(
      Evaluator evaluator, CompiledQuery query, List<@Nullable Object> arguments) {
    evaluator
        .database()
        .requireWritable("EXPLAIN ANALYZE, which keeps each step in a temporary table,");
    query.requireKeys(evaluator.database(), arguments);
    return evaluator.carefully(
        syntax -> new Measurement(evaluator, arguments).measure(query.plan(), syntax));
  }

  private String measure(Plan plan, QuerySyntax syntax) {
    if (plan.factors().isEmpty()) {
      measure(plan.result(), "result", syntax);
    } else {
      measure(plan.factors().get().rows().step(), "row factor", syntax);
      plan.factors().get().cols().ifPresent(cols -> measure(cols.step(), "column factor", syntax));
    }
    return String.join("\n", lines);
  }

  private void measure(Step root, String rootName, QuerySyntax syntax) {
    database.holdSnapshot();
    Scheduler scheduler = new Scheduler(syntax, root, evaluator.statistics());
    StepNames names = scheduler.writer().names();
    Slots slots = new Slots(database, evaluator.slots());
    try {
      for (Schedule.Stage stage : scheduler.store(step -> !step.isTable()).stagesWithRoot()) {
        Step step = stage.step();
        long start = System.nanoTime();
        stage.run(slots, arguments);
        long nanos = System.nanoTime() - start;
        long rows =
            database.count(
                slots.resolve(
                    "SELECT COUNT(*) FROM " + database.dialect().names().quote(stage.slot())));
        String name = (step == root ? rootName : names.name(step)) + ": " + names.description(step);
        lines.add(
            LINE.formatted(
                Math.round(estimator.rows(step)),
                rows,
                String.format(Locale.ROOT, "%.1f", nanos / 1e6),
                name));
      }
    } finally {
      slots.emptyAll();
    }
  }
}
