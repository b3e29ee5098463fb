package io.matlang.internal.plan.product;

import io.matlang.internal.plan.Arithmetic;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Computes with written numbers at compile time, where the result is exact or safely finite. */
public final class Weights {
  private Weights() {}

  public static Factor.Weight of(Object value, Semiring semiring) {
    return new Factor.Weight(new Constant.Literal(value, ValueType.of(semiring)), false);
  }

  /** Returns the value of a factor that multiplies by a written number. */
  public static Optional<Object> literal(Factor factor) {
    return factor instanceof Factor.Weight weight
            && !weight.divides()
            && weight.value() instanceof Constant.Literal literal
        ? Optional.of(literal.value())
        : Optional.empty();
  }

  /** Returns the value of a normal product that is only a written number. */
  public static Optional<Object> literal(Product product) {
    List<Factor> factors = product.keep(factor -> !(factor instanceof Factor.Equal)).factors();
    if (factors.size() > 1 || !product.bound().isEmpty()) {
      return Optional.empty();
    }
    return factors.isEmpty() ? Optional.of(product.semiring().oneValue()) : literal(factors.get(0));
  }

  /** Returns nothing on overflow, which is an error only if the database meets an entry. */
  public static Optional<Object> multiply(Semiring semiring, Object left, Object right) {
    return unlessOverflow(() -> Arithmetic.multiply(semiring, left, right));
  }

  public static Optional<Object> add(Semiring semiring, Object left, Object right) {
    return unlessOverflow(() -> Arithmetic.add(semiring, left, right));
  }

  private static Optional<Object> unlessOverflow(Supplier<Object> operation) {
    try {
      return Optional.of(operation.get());
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }
}
