package io.matlang.internal.query;

import io.matlang.Entries;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.util.Optional;
import java.util.OptionalLong;

/** Something other than the database that may compute the steps of a result. */
public interface Backend {
  /** Leaves every step to the database. */
  Backend NONE = (step, shape, semiring, limit) -> Optional.empty();

  /** Returns a step's entries in order, or no more than a limit, unless the database must. */
  Optional<Entries> run(Step step, Shape shape, Semiring semiring, OptionalLong limit);
}
