package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;

/** Builds the scalar expressions of a semiring. */
final class Scalars {
  private final RexBuilder rex;
  private final Predicate<Primitive> needed;

  Scalars(RexBuilder rex, Predicate<Primitive> needed) {
    this.rex = rex;
    this.needed = needed;
  }

  /** Every type is nullable, or Calcite would drop the tests for NULL. */
  RelDataType type(ValueType type) {
    SqlTypeName name =
        switch (type) {
          case INTEGER -> SqlTypeName.BIGINT;
          case REAL -> SqlTypeName.DOUBLE;
          case DECIMAL -> SqlTypeName.DECIMAL;
          case BOOLEAN -> SqlTypeName.BOOLEAN;
          case TEXT, UUID, OTHER -> SqlTypeName.VARCHAR;
        };
    RelDataTypeFactory types = rex.getTypeFactory();
    return types.createTypeWithNullability(types.createSqlType(name), true);
  }

  RexNode call(ValueType type, SqlOperator operator, RexNode... operands) {
    return rex.makeCall(type(type), operator, List.of(operands));
  }

  RexNode call(ValueType type, Primitive primitive, RexNode... operands) {
    return call(type, new PrimitiveOperator(primitive), operands);
  }

  RexNode test(SqlOperator operator, RexNode... operands) {
    return call(ValueType.BOOLEAN, operator, operands);
  }

  RexNode all(List<RexNode> conditions) {
    if (conditions.size() <= 1) {
      return conditions.isEmpty() ? rex.makeLiteral(true) : conditions.get(0);
    }
    return test(SqlStdOperatorTable.AND, conditions.toArray(RexNode[]::new));
  }

  /** Takes tests and results in turn, then the result for all other cases. */
  RexNode cases(ValueType type, RexNode... operands) {
    return call(type, SqlStdOperatorTable.CASE, operands);
  }

  /** Returns an integer as it is written, which SQL may take for a narrow one. */
  RexNode number(long value) {
    return constant(Constant.of(value));
  }

  RexNode constant(Constant constant) {
    ValueType type = constant.type();
    RexNode bare = call(type, new ConstantOperator(constant));
    if (constant instanceof Constant.Literal && type != ValueType.DECIMAL) {
      return type == ValueType.REAL ? call(type, Primitive.REAL_LITERAL, bare) : bare;
    }
    return switch (type) {
      case INTEGER -> call(type, Primitive.WIDEN, bare);
      case REAL -> call(type, Primitive.TO_REAL, bare);
      case DECIMAL ->
          call(
              type,
              constant instanceof Constant.Literal
                  ? Primitive.AS_DECIMAL
                  : Primitive.DECIMAL_PARAMETER,
              bare);
      case BOOLEAN -> call(type, Primitive.BOOLEAN_PARAMETER, bare);
      case UUID -> call(type, Primitive.UUID_PARAMETER, bare);
      case TEXT, OTHER -> bare;
    };
  }

  /** Returns a constant that has its full type also when it stands alone. */
  RexNode typed(Constant constant) {
    return constant instanceof Constant.Literal && constant.type() == ValueType.INTEGER
        ? call(ValueType.INTEGER, Primitive.WIDEN, constant(constant))
        : constant(constant);
  }

  /** Writes a small whole double as an integer, where arithmetic with a column converts it. */
  RexNode besideColumn(Constant constant, Semiring semiring) {
    return semiring.multiplication() == Semiring.Multiplication.TIMES
            && constant instanceof Constant.Literal literal
            && literal.value() instanceof Double real
            && real == real.shortValue()
        ? number(real.longValue())
        : constant(constant);
  }

  RexNode nothing(ValueType type) {
    return rex.makeNullLiteral(type(type));
  }

  /** Returns a NULL that has its type also when it stands alone. */
  RexNode typedNothing(ValueType type) {
    return call(
        type,
        type == ValueType.REAL
            ? Primitive.TO_REAL
            : type == ValueType.DECIMAL ? Primitive.AS_DECIMAL : Primitive.WIDEN,
        nothing(type));
  }

  /** Whether a semiring multiplies by arithmetic, and not by choosing an operand. */
  static boolean isArithmetic(Semiring semiring) {
    return semiring.multiplication() == Semiring.Multiplication.TIMES
        || semiring.multiplication() == Semiring.Multiplication.PLUS;
  }

  RexNode one(Semiring semiring) {
    return typed(new Constant.Literal(semiring.oneValue(), ValueType.of(semiring)));
  }

  RexNode add(Semiring semiring, RexNode left, RexNode right) {
    ValueType type = ValueType.of(semiring);
    return switch (semiring.addition()) {
      case SUM -> additive(type, SqlStdOperatorTable.PLUS, left, right);
      case MIN -> call(type, Primitive.LEAST, left, right);
      case MAX -> call(type, Primitive.GREATEST, left, right);
    };
  }

  RexNode multiply(Semiring semiring, RexNode left, RexNode right) {
    ValueType type = ValueType.of(semiring);
    return switch (semiring.multiplication()) {
      case TIMES -> times(type, left, right);
      case PLUS -> call(type, SqlStdOperatorTable.PLUS, left, right);
      case LEAST -> call(type, Primitive.LEAST, left, right);
      case GREATEST -> call(type, Primitive.GREATEST, left, right);
    };
  }

  /** Adds or subtracts. */
  RexNode additive(ValueType type, SqlOperator operator, RexNode left, RexNode right) {
    RexNode sum = call(type, operator, left, right);
    return type == ValueType.DECIMAL ? total(type, sum) : sum;
  }

  /** Multiplies by halves, since the SQL for decimals repeats its operands. */
  private RexNode multiplyDecimals(Semiring semiring, List<RexNode> factors) {
    int half = factors.size() / 2;
    return half == 0
        ? factors.get(0)
        : multiply(
            semiring,
            multiplyDecimals(semiring, factors.subList(0, half)),
            multiplyDecimals(semiring, factors.subList(half, factors.size())));
  }

  /** Returns the product of some values and weights, unless there are none. */
  Optional<RexNode> product(
      Semiring semiring,
      List<RexNode> values,
      List<RexNode> inverses,
      List<Operation.Weight> weights) {
    Operation.Weight minus =
        new Operation.Weight(
            new Constant.Literal(BigDecimal.ONE.negate(), ValueType.DECIMAL), false);
    if (semiring.equals(Semiring.DECIMAL) && !values.isEmpty() && weights.equals(List.of(minus))) {
      return Optional.of(
          additive(
              ValueType.DECIMAL,
              SqlStdOperatorTable.MINUS,
              number(0),
              multiplyDecimals(semiring, values)));
    }
    List<RexNode> factors = new ArrayList<>(values);
    List<RexNode> divisors = new ArrayList<>(inverses);
    for (Operation.Weight weight : weights) {
      (weight.divides() ? divisors : factors)
          .add(values.isEmpty() ? typed(weight.value()) : besideColumn(weight.value(), semiring));
    }
    if (factors.isEmpty() && divisors.isEmpty()) {
      return Optional.empty();
    } else if (semiring.domain() == Semiring.Domain.DECIMAL) {
      return Optional.of(multiplyDecimals(semiring, factors));
    }
    RexNode value =
        factors.stream()
            .reduce((left, right) -> multiply(semiring, left, right))
            .orElseGet(() -> one(semiring));
    return Optional.of(divisors.stream().reduce(value, this::divide));
  }

  RexNode times(ValueType type, RexNode left, RexNode right) {
    if (type == ValueType.DECIMAL) {
      return call(type, Primitive.DECIMAL_TIMES, left, right);
    }
    return type == ValueType.REAL
        ? careful(Primitive.CAREFUL_TIMES, SqlStdOperatorTable.MULTIPLY, left, right)
        : call(type, SqlStdOperatorTable.MULTIPLY, left, right);
  }

  RexNode divide(RexNode left, RexNode right) {
    return careful(Primitive.CAREFUL_DIVIDE, SqlStdOperatorTable.DIVIDE, left, right);
  }

  RexNode careful(Primitive primitive, SqlOperator plain, RexNode left, RexNode right) {
    return needed.test(primitive)
        ? call(ValueType.REAL, primitive, left, right)
        : call(ValueType.REAL, plain, left, right);
  }

  RexNode inOrder(ValueType type, RexNode key) {
    return type == ValueType.TEXT || type == ValueType.UUID
        ? call(type, Primitive.IN_CODE_ORDER, key)
        : key;
  }

  RexNode fail(ValueType type, String message, RexNode witness) {
    Constant text = new Constant.Literal(Primitive.FAILURE_MARK + message, ValueType.TEXT);
    return call(type, Primitive.FAIL, constant(text), witness);
  }

  /** Returns the value, or fails where the test holds. */
  RexNode unless(RexNode test, String message, ValueType type, RexNode value) {
    return cases(type, test, fail(type, message, value), value);
  }

  boolean needs(Primitive primitive) {
    return needed.test(primitive);
  }

  /** Whether arithmetic gives NULL where it would give NaN. */
  boolean hidesNaN(ValueType type) {
    return type == ValueType.REAL && needs(Primitive.NOT_NAN);
  }

  /** Gives a {@code SUM} the type of its terms. */
  RexNode total(ValueType type, RexNode sum) {
    return call(
        type,
        type == ValueType.REAL
            ? Primitive.REAL_TOTAL
            : type == ValueType.DECIMAL ? Primitive.DECIMAL_TOTAL : Primitive.INTEGER_TOTAL,
        sum);
  }

  /** Makes a value that is infinite or NaN an error, where a table can hold one. */
  RexNode finite(ValueType type, RexNode value) {
    Primitive test = type == ValueType.DECIMAL ? Primitive.IS_NO_DECIMAL : Primitive.IS_NOT_FINITE;
    return (type == ValueType.REAL || type == ValueType.DECIMAL) && needs(test)
        ? unless(call(ValueType.BOOLEAN, test, value), "a stored value is not finite", type, value)
        : value;
  }

  boolean checksOverflow(ValueType type) {
    return type.isNumeric() && type != ValueType.DECIMAL && needed.test(overflowTest(type));
  }

  /** Makes overflow an error on the databases where it is not one already. */
  RexNode checked(ValueType type, RexNode value) {
    if (!checksOverflow(type)) {
      return value;
    }
    String message = type == ValueType.REAL ? "double overflow" : "integer overflow";
    return unless(call(ValueType.BOOLEAN, overflowTest(type), value), message, type, value);
  }

  private static Primitive overflowTest(ValueType type) {
    return type == ValueType.REAL ? Primitive.REAL_OVERFLOWED : Primitive.INTEGER_OVERFLOWED;
  }

  RexNode compareWithZero(SqlOperator comparison, RexNode value) {
    boolean signs =
        value.getType().getSqlTypeName() == SqlTypeName.DOUBLE && needs(Primitive.UNSIGN_ZERO);
    return test(
        comparison, signs ? call(ValueType.REAL, Primitive.UNSIGN_ZERO, value) : value, number(0));
  }

  RexNode isNotZero(RexNode value) {
    return compareWithZero(SqlStdOperatorTable.NOT_EQUALS, value);
  }

  /** Returns the test that a computed value is an entry, where one is needed. */
  Optional<RexNode> isEntry(Semiring semiring, RexNode value, boolean mayHaveOverflowed) {
    ValueType type = ValueType.of(semiring);
    boolean checks = mayHaveOverflowed && checksOverflow(type);
    RexNode tested = checks ? checked(type, value) : value;
    if (semiring.zero() == 0) {
      return Optional.of(isNotZero(tested));
    }
    return checks ? Optional.of(test(SqlStdOperatorTable.IS_NOT_NULL, tested)) : Optional.empty();
  }
}
