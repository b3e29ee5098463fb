package io.matlang.it.query;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * A dense matrix in exact arithmetic, with its text, and with a bound on the rounding error that
 * each value has if that text is evaluated in doubles as it is written.
 */
final class Tracked {
  private static final double ROUNDING = Math.ulp(1.0) / 2;

  /** An exact value, and the bound on its error. */
  record Value(BigDecimal exact, double error) {
    static Value of(double value) {
      return new Value(new BigDecimal(value), 0);
    }

    double size() {
      return Math.abs(exact.doubleValue());
    }

    private Value rounded() {
      return new Value(exact, error + ROUNDING * size());
    }

    Value plus(Value other) {
      return new Value(exact.add(other.exact), error + other.error).rounded();
    }

    Value minus(Value other) {
      return plus(new Value(other.exact.negate(), other.error));
    }

    Value times(Value other) {
      return new Value(
              exact.multiply(other.exact),
              error * other.size() + other.error * size() + error * other.error)
          .rounded();
    }

    Value dividedBy(int count) {
      return new Value(exact.divide(BigDecimal.valueOf(count), new MathContext(60)), error / count)
          .rounded();
    }

    /** A plan may add in any order, so each term may be rounded at the size of all together. */
    static Value sum(List<Value> terms) {
      double sizes = terms.stream().mapToDouble(Value::size).sum();
      return new Value(
          terms.stream().map(Value::exact).reduce(BigDecimal.ZERO, BigDecimal::add),
          terms.stream().mapToDouble(Value::error).sum()
              + Math.sqrt(terms.size()) * ROUNDING * sizes);
    }
  }

  final String text;
  final int rows;
  final int cols;
  private final Value[][] values;

  Tracked(String text, int rows, int cols, BiFunction<Integer, Integer, Value> source) {
    this.text = text;
    this.rows = rows;
    this.cols = cols;
    this.values = new Value[rows][cols];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        values[i][j] = source.apply(i, j);
      }
    }
  }

  static Tracked number(double value) {
    return new Tracked("(" + value + ")", 1, 1, (i, j) -> Value.of(value));
  }

  /** Returns the value at a position of any shape that it stretches to. */
  Value at(int row, int col) {
    return values[rows == 1 ? 0 : row][cols == 1 ? 0 : col];
  }

  /** Returns the same values under another spelling. */
  Tracked as(String spelling) {
    return new Tracked(spelling, rows, cols, this::at);
  }

  Tracked plus(Tracked other) {
    return entrywise("+", other, Value::plus);
  }

  Tracked minus(Tracked other) {
    return entrywise("-", other, Value::minus);
  }

  Tracked entrywise(Tracked other) {
    return entrywise(".*", other, Value::times);
  }

  private Tracked entrywise(String symbol, Tracked other, BinaryOperator<Value> operator) {
    return new Tracked(
        "(" + text + " " + symbol + " " + other.text + ")",
        Math.max(rows, other.rows),
        Math.max(cols, other.cols),
        (i, j) -> operator.apply(at(i, j), other.at(i, j)));
  }

  Tracked squared() {
    return entrywise(this).as("(" + text + " .^ 2)");
  }

  Tracked dividedBy(int count) {
    return new Tracked(
        "(" + text + " / " + count + ")", rows, cols, (i, j) -> at(i, j).dividedBy(count));
  }

  Tracked transposed() {
    return new Tracked(text + "'", cols, rows, (i, j) -> at(j, i));
  }

  Tracked times(Tracked other) {
    return new Tracked(
        "(" + text + " * " + other.text + ")",
        rows,
        other.cols,
        (i, j) ->
            Value.sum(
                IntStream.range(0, cols).mapToObj(k -> at(i, k).times(other.at(k, j))).toList()));
  }

  Tracked rowSums() {
    return new Tracked("rowsum(" + text + ")", rows, 1, (i, j) -> Value.sum(List.of(values[i])));
  }

  Tracked colSums() {
    return transposed().rowSums().transposed().as("colsum(" + text + ")");
  }

  Tracked colMeans() {
    return colSums().dividedBy(rows).as("colmean(" + text + ")");
  }

  Tracked total() {
    return rowSums().colSums().as("sum(" + text + ")");
  }
}
