package io.matlang.internal.query;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;

/** Counts the positions that a step fills whatever the data, as {@code ones(n) + v} does. */
final class FilledRanges {
  private FilledRanges() {}

  static BigInteger entries(Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Range range) {
      return BigInteger.valueOf(range.count());
    }
    if (operation instanceof Operation.Union union) {
      return union.terms().stream()
          .map(FilledRanges::entries)
          .reduce(BigInteger.ZERO, BigInteger::max);
    }
    if (operation instanceof Operation.Join join
        && !join.aggregates()
        && join.conditions().isEmpty()) {
      return product(join);
    }
    return BigInteger.ZERO;
  }

  /** Inputs that share a variable may have nothing in common. */
  private static BigInteger product(Operation.Join join) {
    Set<Integer> seen = new HashSet<>();
    BigInteger product = BigInteger.ONE;
    for (Operation.Input input : join.inputs()) {
      if (input.role() == Operation.Role.ABSENT
          || !input.variables().stream().allMatch(seen::add)) {
        return BigInteger.ZERO;
      }
      product = product.multiply(entries(input.step()));
    }
    return product;
  }
}
