package io.matlang.internal.plan.product;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the sign that all values of a product have, where the plan alone tells: 1, -1, or else 0.
 */
public final class Signs {
  private final Map<Step, Integer> known = new HashMap<>();

  /** Returns the sign that some terms share. */
  public int of(List<Product> terms) {
    return common(terms.stream().map(this::of).toList());
  }

  public int of(Product product) {
    int sign = 1;
    for (Factor factor : product.factors()) {
      sign *= of(factor);
    }
    return sign;
  }

  private int of(Factor factor) {
    if (factor instanceof Factor.Table table) {
      return of(table.step(), table.role());
    } else if (factor instanceof Factor.Weight weight) {
      return of(weight.value());
    } else if (factor instanceof Factor.Sum sum) {
      return of(sum.terms());
    }
    return factor instanceof Factor.Pending pending
            && !(pending.operator() instanceof EntryOperator.Present
                || pending.operator() instanceof EntryOperator.Absent)
        ? 0
        : 1;
  }

  public int of(Step step, Operation.Role role) {
    if (!step.isValued()
        || !step.semiring().signed()
        || role == Operation.Role.MASK
        || role == Operation.Role.ABSENT) {
      return 1;
    }
    Integer sign = known.get(step);
    if (sign == null) {
      sign = derive(step.operation());
      known.put(step, sign);
    }
    return sign;
  }

  private int derive(Operation operation) {
    if (operation instanceof Operation.Join join) {
      int sign = 1;
      for (Operation.Input input : join.inputs()) {
        sign *= of(input.step(), input.role());
      }
      return join.weights().stream()
          .map(weight -> of(weight.value()))
          .reduce(sign, Math::multiplyExact);
    } else if (operation instanceof Operation.Union union) {
      return common(union.terms().stream().map(term -> of(term, Operation.Role.FACTOR)).toList());
    } else if (operation instanceof Operation.Transform transform) {
      // In minplus a sign says nothing of products, so it is not carried across.
      int source =
          transform.source().semiring().zero() == 0
              ? of(transform.source(), Operation.Role.FACTOR)
              : 0;
      return transform.filters() ? source : of(transform.formula(), source);
    }
    return operation instanceof Operation.Ranks
            || (operation instanceof Operation.Read read
                && read.matrix().storage().valueColumn() == null)
        ? 1
        : 0;
  }

  private static int of(Formula formula, int value) {
    if (!(formula instanceof Formula.Apply apply)) {
      return formula instanceof Formula.Fixed fixed
          ? of(fixed.constant())
          : formula instanceof Formula.Value ? value : 0;
    }
    List<Formula> operands = apply.operands();
    return switch (apply.function()) {
      case ABS, SQRT, EXP, SIGMOID, NOT_NEGATIVE -> 1;
      case TO_REAL, TO_INTEGER, NOT_ZERO -> of(operands.get(0), value);
      case TIMES, DIVIDE ->
          operands.get(0).equals(operands.get(1))
              ? 1
              : of(operands.get(0), value) * of(operands.get(1), value);
      case IF -> common(List.of(of(operands.get(1), value), of(operands.get(2), value)));
      default -> 0;
    };
  }

  private static int of(Constant constant) {
    return constant instanceof Constant.Literal literal && literal.value() instanceof Number number
        ? (number.doubleValue() < 0 ? -1 : 1)
        : 0;
  }

  private static int common(List<Integer> signs) {
    return signs.stream().distinct().count() == 1 ? signs.get(0) : 0;
  }

  /** Whether the rows of a step can be multiplied before they are added, with no loss of digits. */
  boolean allowsUnmerged(Step step) {
    return !step.semiring().roundsSums()
        || !(step.operation() instanceof Operation.Union)
        || of(step, Operation.Role.FACTOR) != 0;
  }
}
