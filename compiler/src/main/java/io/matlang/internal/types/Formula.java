package io.matlang.internal.types;

import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A typed scalar formula over one entry: its row, its column and its value. */
public sealed interface Formula {
  ValueType type();

  /** The key of the entry's row or column. */
  record Key(boolean isRow, Size size) implements Formula {
    @Override
    public ValueType type() {
      return ValueType.of(size);
    }
  }

  record Value(ValueType type) implements Formula {}

  /** The value of one of the operator's lookups at the entry's position: 0 or false if absent. */
  record Operand(int index, ValueType type) implements Formula {}

  record Fixed(Constant constant) implements Formula {
    @Override
    public ValueType type() {
      return constant.type();
    }
  }

  record Apply(ScalarFunction function, List<Formula> operands, ValueType type)
      implements Formula {}

  static Formula apply(ScalarFunction function, ValueType type, Formula... operands) {
    return new Apply(function, List.of(operands), type);
  }

  static Formula compare(ScalarFunction comparison, Formula left, Formula right) {
    return apply(comparison, ValueType.BOOLEAN, left, right);
  }

  /** Returns the formula as text, with the given names for its keys and {@code x} for its value. */
  default String spell(String row, String col) {
    if (this instanceof Key key) {
      return key.isRow() ? row : col;
    } else if (this instanceof Operand operand) {
      return "y" + (operand.index() + 1);
    } else if (this instanceof Apply apply) {
      String name = apply.function().spelling();
      List<String> operands = apply.operands().stream().map(part -> part.spell(row, col)).toList();
      boolean infix = name.length() <= 2 || apply.function() == ScalarFunction.AND;
      return infix && operands.size() == 2
          ? "(" + String.join(" " + name + " ", operands) + ")"
          : name + "(" + String.join(", ", operands) + ")";
    }
    return this instanceof Fixed fixed ? fixed.constant().toString() : "x";
  }

  /** Whether this formula, or any part of it, passes the test. */
  default boolean contains(Predicate<Formula> test) {
    return test.test(this)
        || (this instanceof Apply apply
            && apply.operands().stream().anyMatch(operand -> operand.contains(test)));
  }

  /** Returns this formula with other formulas in place of its keys, values and constants. */
  default Formula substitute(UnaryOperator<Formula> leaves) {
    return this instanceof Apply apply
        ? new Apply(
            apply.function(),
            apply.operands().stream().map(operand -> operand.substitute(leaves)).toList(),
            apply.type())
        : leaves.apply(this);
  }

  /** Returns 0 or false. */
  static Formula zero(ValueType type) {
    return type == ValueType.BOOLEAN
        ? new Fixed(new Constant.Literal(false, type))
        : number(0, type);
  }

  default boolean readsKey(boolean isRow) {
    return contains(part -> part instanceof Key key && key.isRow() == isRow);
  }

  default boolean readsValue() {
    return contains(part -> part instanceof Value || part instanceof Operand);
  }

  /** Whether some entry could make it fail, as a negative one does {@code sqrt}. */
  default boolean canFail() {
    return contains(part -> part instanceof Apply apply && !apply.function().isTotal());
  }

  /** Returns this number or condition as a value of a semiring. True counts as 1. */
  default Formula convertTo(Semiring semiring) {
    ValueType target = ValueType.of(semiring);
    if (type() == ValueType.BOOLEAN && target != ValueType.BOOLEAN) {
      return apply(ScalarFunction.IF, target, this, number(1, target), number(0, target));
    }
    if (target == ValueType.BOOLEAN) {
      return type() == target ? this : compare(ScalarFunction.NOT_EQUAL, this, number(0, type()));
    }
    Formula typed =
        target == ValueType.REAL
            ? toReal()
            : target == ValueType.DECIMAL
                ? toDecimal()
                : type() == target ? this : apply(ScalarFunction.TO_INTEGER, target, this);
    return semiring.signed() ? typed : apply(ScalarFunction.NOT_NEGATIVE, target, typed);
  }

  default Formula toReal() {
    if (type() == ValueType.REAL) {
      return this;
    }
    return this instanceof Fixed fixed
            && fixed.constant() instanceof Constant.Literal literal
            && literal.value() instanceof Number number
        ? new Fixed(Constant.of(number.doubleValue()))
        : apply(ScalarFunction.TO_REAL, ValueType.REAL, this);
  }

  default Formula toDecimal() {
    if (type() == ValueType.DECIMAL) {
      return this;
    }
    return this instanceof Fixed fixed && fixed.constant() instanceof Constant.Literal literal
        ? new Fixed(
            new Constant.Literal(
                Values.plain(new BigDecimal(literal.value().toString())), ValueType.DECIMAL))
        : apply(ScalarFunction.TO_DECIMAL, ValueType.DECIMAL, this);
  }

  private static Formula number(long value, ValueType type) {
    Formula integer = new Fixed(Constant.of(value));
    return type == ValueType.REAL
        ? integer.toReal()
        : type == ValueType.DECIMAL ? integer.toDecimal() : integer;
  }
}
