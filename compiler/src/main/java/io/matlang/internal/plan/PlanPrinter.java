package io.matlang.internal.plan;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Prints the steps of a plan, one to a line. */
public final class PlanPrinter {
  private PlanPrinter() {}

  public static String print(Plan plan) {
    StepGraph graph = new StepGraph(List.of(plan.result()));
    StepNames names = new StepNames(graph);
    return graph.steps().stream()
        .filter(step -> !step.isTable() || step == plan.result())
        .map(
            step ->
                (step == plan.result() ? "result" : names.name(step))
                    + ": "
                    + names.description(step))
        .collect(joining("\n"));
  }
}
