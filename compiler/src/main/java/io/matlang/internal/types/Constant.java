package io.matlang.internal.types;

import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A key or a value that is written out, or that arrives with the statement. */
public sealed interface Constant {
  ValueType type();

  /** Returns the Java value, given what is bound to the statement's parameters. */
  Object resolve(List<? extends @Nullable Object> parameters);

  static Literal of(long value) {
    return new Literal(value, ValueType.INTEGER);
  }

  static Literal of(double value) {
    return new Literal(value, ValueType.REAL);
  }

  record Literal(Object value, ValueType type) implements Constant {
    @Override
    public Object resolve(List<? extends @Nullable Object> parameters) {
      return value;
    }

    @Override
    public String toString() {
      if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 1e15) {
        return Long.toString(real.longValue());
      }
      return value instanceof Number || value instanceof Boolean
          ? Values.text(value)
          : ExpressionPrinter.quote(value.toString());
    }
  }

  /** A {@code ?} that stands for a key. */
  record KeyParameter(int index, Size size) implements Constant {
    @Override
    public ValueType type() {
      return ValueType.of(size);
    }

    @Override
    public Object resolve(List<? extends @Nullable Object> parameters) {
      return Values.key(parameters.get(index), size, Span.NONE);
    }

    @Override
    public String toString() {
      return "?";
    }
  }

  /** A {@code ?} that stands for a number. */
  record ValueParameter(int index, Semiring semiring) implements Constant {
    @Override
    public ValueType type() {
      return ValueType.of(semiring);
    }

    @Override
    public Object resolve(List<? extends @Nullable Object> parameters) {
      return Values.value(parameters.get(index), semiring, Span.NONE);
    }

    @Override
    public String toString() {
      return "?";
    }
  }
}
