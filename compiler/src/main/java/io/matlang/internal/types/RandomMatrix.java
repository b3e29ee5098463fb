package io.matlang.internal.types;

import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.List;

/**
 * Writes {@code rand(S, T, seed)} as a hash of the seed and of the places of the two keys.
 *
 * <p>It uses only sums, products and remainders of positive 64-bit integers, on which all databases
 * agree. The numbers that a seed gives are a promise to users, so none of these constants may
 * change.
 */
final class RandomMatrix {
  private static final long PRIME = 2_147_483_647;
  private static final Formula VALUE = new Formula.Value(ValueType.INTEGER);
  private static final Formula LOOKUP = new Formula.Operand(0, ValueType.INTEGER);

  private final Span span;

  RandomMatrix(Span span) {
    this.span = span;
  }

  /** Returns the matrix for a seed, which is a 1×1 over int. */
  Term of(Shape shape, Term seed) {
    Formula start =
        plus(
            times(apply(ScalarFunction.MOD, LOOKUP, number(PRIME)), number(48_271)),
            number(1_234_567_891));
    Term state = scalar(mix(LOOKUP), scalar(mix(LOOKUP), scalar(mix(LOOKUP), scalar(start, seed))));
    Term rows = line(shape.rows(), 1_597_334_677, scalar(remainder(LOOKUP, PRIME), state));
    Term cols = line(shape.cols(), 1_103_515_245, scalar(remainder(LOOKUP, 2_147_483_587), state));
    Term cells =
        Terms.map(
            mix(VALUE), Terms.product(rows, Terms.transpose(cols, span), span), Semiring.INT, span);

    // Forty bits and a half are exact in a double, and so is the division.
    Formula bits = remainder(mix(VALUE), 1_099_511_627_689L).toReal();
    Formula centred =
        Formula.apply(
            ScalarFunction.PLUS, ValueType.REAL, bits, new Formula.Fixed(Constant.of(0.5)));
    return Terms.map(
        Formula.apply(
            ScalarFunction.DIVIDE, ValueType.REAL, centred, new Formula.Fixed(Constant.of(0x1p40))),
        cells,
        Semiring.REAL,
        span);
  }

  /** Gives each key a number of its own, which is never 0. */
  private Term line(Size size, long stride, Term offset) {
    Formula shift =
        offset.node() instanceof Term.Scalar known ? new Formula.Fixed(known.value()) : LOOKUP;
    Formula hash =
        plus(
            remainder(plus(times(remainder(VALUE, PRIME), number(stride)), shift), PRIME),
            number(1));
    return Terms.map(
        hash,
        Terms.indices(size, Semiring.INT, span),
        shift.equals(LOOKUP) ? List.of(offset) : List.of(),
        Semiring.INT,
        span);
  }

  /** Applies a formula to a 1×1, at once if that is a written number. */
  private Term scalar(Formula formula, Term operand) {
    if (operand.node() instanceof Term.Scalar written
        && Outcome.of(
                formula.substitute(
                    leaf -> leaf.equals(LOOKUP) ? new Formula.Fixed(written.value()) : leaf))
            instanceof Outcome.Known known) {
      return Terms.number((Long) known.value(), Semiring.INT, span);
    }
    return Terms.map(
        formula,
        Terms.ones(Size.UNIT, Size.UNIT, Semiring.BOOL, span),
        List.of(operand),
        Semiring.INT,
        span);
  }

  /** Multiplies two residues, which is positive, not linear, and below 2^62. */
  private static Formula mix(Formula state) {
    return times(
        plus(remainder(state, 2_147_483_629), number(712_345)),
        plus(remainder(state, 1_073_741_789), number(9_876_543)));
  }

  private static Formula number(long value) {
    return new Formula.Fixed(Constant.of(value));
  }

  private static Formula plus(Formula left, Formula right) {
    return apply(ScalarFunction.PLUS, left, right);
  }

  private static Formula times(Formula left, Formula right) {
    return apply(ScalarFunction.TIMES, left, right);
  }

  private static Formula remainder(Formula dividend, long divisor) {
    return apply(ScalarFunction.REMAINDER, dividend, number(divisor));
  }

  private static Formula apply(ScalarFunction function, Formula left, Formula right) {
    return Formula.apply(function, ValueType.INTEGER, left, right);
  }
}
