package io.matlang.internal.algebra;

import io.matlang.internal.syntax.Limits;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Translates a scalar formula. Databases disagree on what lies outside a function's domain, so each
 * domain is tested first.
 */
final class FormulaTranslator {
  /** The logarithms of the greatest double, and of the least that does not round to zero. */
  private static final double MAX_EXPONENT = 709.782712893384;

  private static final double MIN_EXPONENT = -745.13;

  /** A test repeats its operand, so nested functions multiply the length of the SQL. */
  private static final int MAX_PARTS = 100_000;

  private static final Set<ScalarFunction> ARITHMETIC =
      EnumSet.of(
          ScalarFunction.PLUS, ScalarFunction.MINUS, ScalarFunction.TIMES, ScalarFunction.NEGATE);

  private final Scalars scalars;
  private final RexNode row;
  private final RexNode col;
  private final RexNode value;

  private final List<RexNode> lookups;

  FormulaTranslator(Scalars scalars, RexNode row, RexNode col, RexNode value) {
    this(scalars, row, col, value, List.of());
  }

  FormulaTranslator(
      Scalars scalars, RexNode row, RexNode col, RexNode value, List<RexNode> lookups) {
    this.lookups = lookups;
    this.scalars = scalars;
    this.row = row;
    this.col = col;
    this.value = value;
  }

  RexNode translate(Formula formula) {
    RexNode node = isNarrow(formula) ? widened(formula) : finished(formula);
    if (parts(node, new IdentityHashMap<>()) > MAX_PARTS) {
      throw Limits.exceeded("in SQL the formula has", MAX_PARTS, "parts")
          .help("split it into several calls of map")
          .error();
    }
    return node;
  }

  private static double parts(RexNode node, IdentityHashMap<RexNode, Double> known) {
    Double count = known.get(node);
    if (count == null) {
      count = 1.0;
      for (RexNode operand :
          node instanceof RexCall call ? call.getOperands() : List.<RexNode>of()) {
        boolean repeats =
            ((RexCall) node).getOperator() instanceof PrimitiveOperator operator
                && operator.primitive() == Primitive.DECIMAL_TIMES;
        count += (repeats ? 5 : 1) * parts(operand, known);
      }
      known.put(node, count);
    }
    return count;
  }

  /** An overflow survives further arithmetic, so it is tested where that ends. */
  private RexNode finished(Formula formula) {
    boolean overflows =
        formula instanceof Formula.Apply apply
            && (ARITHMETIC.contains(apply.function())
                || apply.function() == ScalarFunction.DIVIDE
                || apply.function() == ScalarFunction.POW);
    return overflows ? scalars.checked(formula.type(), unchecked(formula)) : unchecked(formula);
  }

  /** Whether SQL may take an integer for one of fewer than 64 bits. */
  private static boolean isNarrow(Formula formula) {
    return formula.type() == ValueType.INTEGER
        && !(formula instanceof Formula.Value)
        && !(formula instanceof Formula.Apply apply && !apply.function().isTotal());
  }

  private RexNode widened(Formula formula) {
    return scalars.call(ValueType.INTEGER, Primitive.WIDEN, unchecked(formula));
  }

  private RexNode unchecked(Formula formula) {
    if (formula instanceof Formula.Key key) {
      return key.isRow() ? row : col;
    } else if (formula instanceof Formula.Fixed fixed) {
      return scalars.constant(fixed.constant());
    } else if (formula instanceof Formula.Operand operand) {
      return lookups.get(operand.index());
    } else if (!(formula instanceof Formula.Apply)) {
      return value;
    }
    Formula.Apply apply = (Formula.Apply) formula;
    boolean arithmetic = ARITHMETIC.contains(apply.function());
    List<RexNode> operands = new ArrayList<>();
    for (Formula operand : apply.operands()) {
      if (!apply.function().isTotal() && isNarrow(operand)) {
        operands.add(widened(operand));
      } else {
        operands.add(arithmetic ? unchecked(operand) : finished(operand));
      }
    }
    return apply(apply, operands);
  }

  private RexNode apply(Formula.Apply apply, List<RexNode> operands) {
    ValueType type = apply.type();
    RexNode first = operands.get(0);
    RexNode last = operands.get(operands.size() - 1);
    return switch (apply.function()) {
      case AND -> apply.canFail() ? choice(first, last, truth(false)) : scalars.all(operands);
      case OR ->
          apply.canFail()
              ? choice(first, truth(true), last)
              : scalars.test(SqlStdOperatorTable.OR, first, last);
      case NOT -> scalars.test(SqlStdOperatorTable.NOT, first);
      case EQUAL -> scalars.test(SqlStdOperatorTable.EQUALS, first, last);
      case NOT_EQUAL -> scalars.test(SqlStdOperatorTable.NOT_EQUALS, first, last);
      case LESS -> ordering(SqlStdOperatorTable.LESS_THAN, apply, first, last);
      case LESS_OR_EQUAL -> ordering(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, apply, first, last);
      case GREATER -> ordering(SqlStdOperatorTable.GREATER_THAN, apply, first, last);
      case GREATER_OR_EQUAL ->
          ordering(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, apply, first, last);
      case IF ->
          type == ValueType.BOOLEAN
              ? choice(first, operands.get(1), last)
              : scalars.cases(type, first, operands.get(1), last);
      case MIN -> scalars.call(type, Primitive.LEAST, first, last);
      case MAX -> scalars.call(type, Primitive.GREATEST, first, last);
      case TO_REAL -> scalars.call(type, Primitive.TO_REAL, first);
      case TO_DECIMAL ->
          scalars.call(
              type,
              apply.operands().get(0).type() == ValueType.INTEGER
                  ? Primitive.AS_DECIMAL
                  : Primitive.TO_DECIMAL,
              first);
      case PLUS -> scalars.additive(type, SqlStdOperatorTable.PLUS, first, last);
      case MINUS -> scalars.additive(type, SqlStdOperatorTable.MINUS, first, last);
      case TIMES -> scalars.times(type, first, last);
      case DIVIDE ->
          scalars.divide(first, isNonZeroLiteral(apply.operands().get(1)) ? last : notZero(last));
      case NEGATE -> scalars.additive(type, SqlStdOperatorTable.MINUS, scalars.number(0), first);
      case ABS -> scalars.call(type, SqlStdOperatorTable.ABS, first);
      case SQRT ->
          scalars.call(
              type,
              SqlStdOperatorTable.SQRT,
              scalars.unless(
                  isNegative(first), "the square root of a negative number", type, first));
      case EXP -> exponential(first);
      case LOG ->
          scalars.call(
              type,
              SqlStdOperatorTable.LN,
              scalars.unless(
                  scalars.test(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, first, scalars.number(0)),
                  "the logarithm of a number that is not positive",
                  type,
                  first));
      case POW -> power(first, last, apply.operands().get(1));
      case FLOOR ->
          type == ValueType.DECIMAL
              ? scalars.call(type, Primitive.AS_DECIMAL, floor(first))
              : floor(first);
      case CEIL -> minus(real(0), floor(minus(real(0), first)));
      case ROUND -> round(first);
      case MOD ->
          modulo(
              type,
              first,
              isNonZeroLiteral(apply.operands().get(1))
                  ? last
                  : scalars.unless(isZero(last), "division by zero", type, last));
      case REMAINDER -> remainder(first, last);
      case SIGN ->
          scalars.cases(
              type,
              isNegative(first),
              typed(type, -1),
              isZero(first),
              typed(type, 0),
              typed(type, 1));
      case TANH -> hyperbolicTangent(first);
      case SIGMOID -> sigmoid(first);
      case TO_INTEGER -> toInteger(scalars, first);
      case NOT_ZERO -> notZero(first);
      case NOT_NEGATIVE -> notNegative(scalars, type, first);
    };
  }

  /** Only {@code CASE} promises an order of evaluation, and not everywhere can it yield a test. */
  private RexNode choice(RexNode test, RexNode then, RexNode otherwise) {
    RexNode one = scalars.number(1);
    UnaryOperator<RexNode> bit =
        condition -> scalars.cases(ValueType.INTEGER, condition, one, scalars.number(0));
    return scalars.test(
        SqlStdOperatorTable.EQUALS,
        scalars.cases(ValueType.INTEGER, test, bit.apply(then), bit.apply(otherwise)),
        one);
  }

  private RexNode truth(boolean truth) {
    return scalars.constant(new Constant.Literal(truth, ValueType.BOOLEAN));
  }

  private RexNode ordering(SqlOperator operator, Formula.Apply apply, RexNode left, RexNode right) {
    ValueType type = apply.operands().get(0).type();
    return scalars.test(operator, scalars.inOrder(type, left), scalars.inOrder(type, right));
  }

  private static OptionalDouble literal(Formula formula) {
    return formula instanceof Formula.Fixed fixed
            && fixed.constant() instanceof Constant.Literal literal
            && literal.value() instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  private static boolean isNonZeroLiteral(Formula formula) {
    return literal(formula).orElse(0) != 0;
  }

  private RexNode isNegative(RexNode number) {
    return scalars.test(SqlStdOperatorTable.LESS_THAN, number, scalars.number(0));
  }

  private RexNode isZero(RexNode number) {
    return scalars.compareWithZero(SqlStdOperatorTable.EQUALS, number);
  }

  private RexNode notZero(RexNode number) {
    return scalars.unless(isZero(number), "division by zero", ValueType.REAL, number);
  }

  private static RexNode isFraction(Scalars scalars, RexNode number) {
    RexNode floor = scalars.call(ValueType.REAL, SqlStdOperatorTable.FLOOR, number);
    return scalars.test(SqlStdOperatorTable.NOT_EQUALS, number, floor);
  }

  static RexNode toInteger(Scalars scalars, RexNode number) {
    return scalars.cases(
        ValueType.INTEGER,
        isFraction(scalars, number),
        scalars.fail(ValueType.INTEGER, "a fraction in a semiring of integers", number),
        scalars.call(ValueType.INTEGER, Primitive.TO_INTEGER, number));
  }

  static RexNode notNegative(Scalars scalars, ValueType type, RexNode number) {
    return scalars.unless(
        scalars.test(SqlStdOperatorTable.LESS_THAN, number, scalars.number(0)),
        "a negative value in a semiring that has none",
        type,
        number);
  }

  private RexNode exponential(RexNode exponent) {
    return scalars.cases(
        ValueType.REAL,
        scalars.test(
            SqlStdOperatorTable.GREATER_THAN,
            exponent,
            scalars.constant(Constant.of(MAX_EXPONENT))),
        scalars.fail(ValueType.REAL, "double overflow", exponent),
        scalars.test(
            SqlStdOperatorTable.LESS_THAN, exponent, scalars.constant(Constant.of(MIN_EXPONENT))),
        scalars.constant(Constant.of(0.0)),
        scalars.call(ValueType.REAL, SqlStdOperatorTable.EXP, exponent));
  }

  private RexNode power(RexNode base, RexNode exponent, Formula written) {
    RexNode power =
        scalars.careful(Primitive.CAREFUL_POWER, SqlStdOperatorTable.POWER, base, exponent);
    double known = literal(written).orElse(-1);
    if (known >= 0 && known == Math.rint(known)) {
      return power;
    }
    return scalars.cases(
        ValueType.REAL,
        scalars.all(List.of(isZero(base), isNegative(exponent))),
        scalars.fail(ValueType.REAL, "division by zero", base),
        scalars.all(List.of(isNegative(base), isFraction(scalars, exponent))),
        scalars.fail(ValueType.REAL, "a fractional power of a negative number", base),
        power);
  }

  private RexNode real(double value) {
    return scalars.constant(Constant.of(value));
  }

  private RexNode typed(ValueType type, long value) {
    if (type == ValueType.DECIMAL) {
      return scalars.constant(new Constant.Literal(BigDecimal.valueOf(value), type));
    }
    return type == ValueType.REAL ? real((double) value) : scalars.number(value);
  }

  private RexNode plus(RexNode left, RexNode right) {
    return scalars.call(ValueType.REAL, SqlStdOperatorTable.PLUS, left, right);
  }

  private RexNode minus(RexNode left, RexNode right) {
    return scalars.call(ValueType.REAL, SqlStdOperatorTable.MINUS, left, right);
  }

  private RexNode times(RexNode left, RexNode right) {
    return scalars.times(ValueType.REAL, left, right);
  }

  private RexNode floor(RexNode number) {
    return scalars.call(ValueType.REAL, SqlStdOperatorTable.FLOOR, number);
  }

  private RexNode less(RexNode left, RexNode right) {
    return scalars.test(SqlStdOperatorTable.LESS_THAN, left, right);
  }

  /** Databases break ties in different ways. */
  private RexNode round(RexNode number) {
    RexNode below = floor(number);
    RexNode above = plus(below, real(1));
    RexNode fraction = minus(number, below);
    return scalars.cases(
        ValueType.REAL,
        less(fraction, real(0.5)),
        below,
        less(real(0.5), fraction),
        above,
        times(real(2), floor(times(above, real(0.5)))));
  }

  private RexNode remainder(RexNode dividend, RexNode divisor) {
    return scalars.call(ValueType.INTEGER, Primitive.REMAINDER, dividend, divisor);
  }

  /** SQL's remainder has the sign of the dividend, and not everywhere takes doubles. */
  private RexNode modulo(ValueType type, RexNode dividend, RexNode divisor) {
    if (type == ValueType.REAL) {
      return minus(
          dividend,
          times(divisor, floor(scalars.checked(type, scalars.divide(dividend, divisor)))));
    }
    RexNode remainder = remainder(dividend, divisor);
    RexNode shifted = scalars.call(type, SqlStdOperatorTable.PLUS, remainder, divisor);
    return scalars.cases(
        type,
        scalars.all(List.of(isNegative(remainder), less(scalars.number(0), divisor))),
        shifted,
        scalars.all(List.of(less(scalars.number(0), remainder), isNegative(divisor))),
        shifted,
        remainder);
  }

  /** Not every database has it. Near 0 the exponentials would cancel, so a Padé form stands in. */
  private RexNode hyperbolicTangent(RexNode number) {
    RexNode size = scalars.call(ValueType.REAL, SqlStdOperatorTable.ABS, number);
    RexNode square = times(number, number);
    RexNode near =
        scalars.divide(
            times(number, plus(real(945), times(square, plus(real(105), square)))),
            plus(real(945), times(square, plus(real(420), times(real(15), square)))));
    RexNode growth = scalars.call(ValueType.REAL, SqlStdOperatorTable.EXP, times(real(2), number));
    return scalars.cases(
        ValueType.REAL,
        less(size, real(1e-9)),
        number,
        less(size, real(0.1)),
        near,
        less(size, real(20)),
        scalars.divide(minus(growth, real(1)), plus(growth, real(1))),
        isNegative(number),
        real(-1),
        real(1));
  }

  /** Beyond 40 on either side, the 1 or the exponential is lost in their sum. */
  private RexNode sigmoid(RexNode number) {
    RexNode decay = scalars.call(ValueType.REAL, SqlStdOperatorTable.EXP, minus(real(0), number));
    return scalars.cases(
        ValueType.REAL,
        less(number, real(MIN_EXPONENT)),
        real(0),
        less(number, real(-40)),
        scalars.call(ValueType.REAL, SqlStdOperatorTable.EXP, number),
        less(number, real(40)),
        scalars.divide(real(1), plus(real(1), decay)),
        real(1));
  }
}
