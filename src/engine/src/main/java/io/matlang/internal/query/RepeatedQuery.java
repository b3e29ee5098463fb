package io.matlang.internal.query;

import io.matlang.Entry;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A query that runs in every round of a loop. What does not depend on the loop is computed once.
 */
public final class RepeatedQuery implements AutoCloseable {
  private final Evaluator evaluator;
  private final CompiledQuery query;
  private final Set<Step> varying;
  private final Map<Boolean, Schedule> schedules = new HashMap<>();
  private final List<TableName> kept = new ArrayList<>();
  private boolean started;

  /** The test tells the matrices that change from round to round. */
  public RepeatedQuery(Evaluator evaluator, CompiledQuery query, Predicate<Matrix> changes) {
    this.evaluator = evaluator;
    this.query = query;
    this.varying = new StepGraph(List.of(query.plan().result())).reading(changes);
  }

  public CompiledQuery query() {
    return query;
  }

  /** Hands this round's query to a statement that reads it. */
  public <T> T use(List<@Nullable Object> arguments, Function<Staged, T> reader) {
    if (!started) {
      query.requireKeys(evaluator.database(), arguments);
      started = true;
    }
    return evaluator.carefully(
        syntax -> {
          evaluator.requireRoom(query, arguments, Slots.LOOP_STATE);
          Schedule schedule = schedule(syntax);
          List<Schedule.Stage> each = new ArrayList<>();
          for (Schedule.Stage stage : schedule.stages()) {
            if (varying.contains(stage.step())) {
              each.add(stage);
            } else if (!kept.contains(stage.slot())) {
              stage.run(evaluator.slots(), arguments);
              kept.add(stage.slot());
            }
          }
          try (Staged staged =
              evaluator.stage(
                  new Schedule(each, schedule.select(), schedule.shared()), arguments)) {
            return reader.apply(staged);
          }
        });
  }

  /** Whether a round is one statement, and reads no more than so many stored entries. */
  public boolean isOneShortStatement(double entries) {
    StepGraph graph = new StepGraph(List.of(query.plan().result()));
    return query.isLinear()
        && graph.matrices().stream().mapToDouble(evaluator.statistics()::entries).sum() <= entries
        && schedule(evaluator.database().dialect().queries()).stages().stream()
            .noneMatch(stage -> varying.contains(stage.step()));
  }

  /** Returns the value of a 1×1 query, unless it is the semiring's zero. */
  public Optional<Object> scalar(List<@Nullable Object> arguments) {
    EntryDecoder reader =
        new EntryDecoder(evaluator.database().dialect(), Shape.SCALAR, query.plan().semiring());
    return use(
            arguments, staged -> evaluator.database().query(staged.sql(), staged.values(), reader))
        .stream()
        .findFirst()
        .map(Entry::value);
  }

  private Schedule schedule(QuerySyntax syntax) {
    return schedules.computeIfAbsent(syntax.isCareful(), unused -> write(syntax));
  }

  private Schedule write(QuerySyntax syntax) {
    Plan plan = query.plan();
    Scheduler scheduler = new Scheduler(syntax, plan.result(), evaluator.statistics());
    StepGraph graph = scheduler.writer().graph();
    return scheduler
        .store(
            step ->
                scheduler.pays(step)
                    || (!step.isTable()
                        && !varying.contains(step)
                        && graph.consumers(step).stream().anyMatch(varying::contains)))
        .entries(plan.shape(), plan.semiring(), false);
  }

  /** Drops what was computed once. A later round computes it again. */
  @Override
  public void close() {
    kept.forEach(evaluator.slots()::empty);
    kept.clear();
  }
}
