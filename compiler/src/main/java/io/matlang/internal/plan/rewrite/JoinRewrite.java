package io.matlang.internal.plan.rewrite;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.product.Product;
import java.util.List;
import java.util.Optional;

/** A cheaper way to compute one join, for data on which it pays. */
public interface JoinRewrite {
  /** Returns the group's sum over all but the output variables, or nothing if it does not apply. */
  Optional<Step> apply(Product group, List<Variable> output);
}
