package io.matlang.internal.kernel;

import io.matlang.internal.kernel.array.Join;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Formula;
import io.matlang.semiring.Semiring;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells what the kernel cannot compute exactly as a database would. */
public final class Obstacles {
  private Obstacles() {}

  /** Returns why a step cannot be computed from its sources, if there is a reason. */
  public static Optional<String> of(Step step) {
    Operation operation = step.operation();
    Optional<Semiring> foreign =
        Stream.concat(Stream.of(step), operation.sources().stream())
            .map(Step::semiring)
            .filter(semiring -> !WordRing.holds(semiring))
            .findFirst();
    if (foreign.isPresent()) {
      return Optional.of("only the database computes in " + foreign.get());
    } else if (operation instanceof Operation.Join join) {
      return join.inputs().stream()
              .flatMap(input -> input.variables().stream())
              .anyMatch(variable -> variable >= Join.MAX_VARIABLES)
          ? Optional.of("it joins too many keys at once")
          : of(join.conditions().stream().map(Operation.Condition::formula));
    } else if (operation instanceof Operation.Transform transform) {
      return of(Stream.of(transform.formula()));
    }
    return Kernel.knows(operation)
        ? Optional.empty()
        : Optional.of("one of its steps reads a table as only the database can");
  }

  private static Optional<String> of(Stream<Formula> formulas) {
    return formulas.allMatch(Formulas::isComputable)
        ? Optional.empty()
        : Optional.of("a formula has values that only the database can compare");
  }
}
