package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks the functions that see every position, whether it has an entry or not. */
final class PositionFunctions {
  /** A higher whole power of a double is left to {@code pow}. */
  private static final long SMALL_POWER = 4;

  private final TypeChecker checker;
  private final Scope scope;
  private final Semiring semiring;
  private final Span span;

  PositionFunctions(TypeChecker checker, Scope scope, Semiring semiring, Span span) {
    this.checker = checker;
    this.scope = scope;
    this.semiring = semiring;
    this.span = span;
  }

  /** Checks an operand, in the semiring around it unless it has its own. */
  Term operand(Expression written) {
    Term operand = checker.firmOr(written, scope, semiring);
    requireZero(operand.semiring(), written.span());
    return operand;
  }

  private void requireZero(Semiring over, Span place) {
    if (over.zero() != 0) {
      throw Diagnostic.type(
              "'%s' sees every position, but over %s an absent entry is infinite"
                  .formatted(span.text(), over),
              span)
          .note(place, "this is over " + over)
          .help(
              "map(...) and rowsum(...) see the entries alone, and after real(...) an absent one is 0")
          .error();
    }
  }

  /** Checks an operand, and reads it in the semiring of the result. */
  Term converted(Expression written) {
    return Terms.convert(operand(written), semiring, span);
  }

  /** Checks {@code exp(A)} or {@code max(A, B)}. */
  Term function(ScalarFunction function, List<Expression> arguments) {
    List<Term> operands = arguments.stream().map(this::operand).toList();
    List<Formula> numbers = new ArrayList<>();
    for (Term operand : operands) {
      Formula value = new Formula.Operand(numbers.size(), ValueType.of(operand.semiring()));
      numbers.add(value.type() == ValueType.BOOLEAN ? value.convertTo(Semiring.INT) : value);
    }
    return new Pointwise(semiring, span)
        .apply(FormulaChecker.applied(function, numbers), operands, shape(operands, arguments));
  }

  /** Checks {@code apply(formula, A, ...)}. */
  Term apply(Expression lambda, List<Expression> arguments) {
    List<Term> operands = arguments.stream().map(this::operand).toList();
    requireZero(semiring, span);
    Shape shape = shape(operands, arguments);
    FormulaChecker.Checked checked =
        FormulaChecker.checkOver(checker, lambda, scope, operands, shape);
    return new Pointwise(semiring, span).apply(checked.formula(), checked.lookups(), shape);
  }

  Term power(Expression base, Expression exponent) {
    Optional<Number> known =
        checker
            .folding
            .number(exponent, scope)
            .filter(number -> number instanceof Long whole && whole >= 1 && whole < Long.SIZE);
    if (known.isPresent()) {
      return power(converted(base), known.get().longValue());
    }
    List<Term> operands = List.of(converted(base), checker.firmOr(exponent, scope, Semiring.REAL));
    requireZero(operands.get(1).semiring(), exponent.span());
    List<Formula> numbers =
        IntStream.range(0, 2)
            .mapToObj(
                index ->
                    new Formula.Operand(index, ValueType.of(operands.get(index).semiring()))
                        .convertTo(Semiring.REAL))
            .toList();
    return new Pointwise(semiring, span)
        .apply(
            FormulaChecker.applied(ScalarFunction.POW, numbers),
            operands,
            shape(operands, List.of(base, exponent)));
  }

  /** A small power of a stored matrix is a product, which the guarantees cover. */
  private Term power(Term base, long exponent) {
    ValueType type = ValueType.of(semiring);
    boolean multiplies = semiring.multiplication() == Semiring.Multiplication.TIMES;
    if (exponent == 1 || type == ValueType.BOOLEAN) {
      return base;
    } else if (base.node() instanceof Term.Stored && multiplies && exponent <= SMALL_POWER) {
      return Terms.entrywise(power(base, exponent - 1), base, span);
    }
    Formula value = new Formula.Operand(0, type);
    Formula power =
        type == ValueType.REAL && exponent > SMALL_POWER
            ? Formula.apply(
                ScalarFunction.POW, type, value, new Formula.Fixed(Constant.of((double) exponent)))
            : Collections.nCopies((int) exponent, value).stream()
                .reduce((left, right) -> Formula.apply(ScalarFunction.TIMES, type, left, right))
                .orElseThrow();
    return on(base, power);
  }

  /** Checks {@code abs}, which keeps the zero of any semiring. */
  Term absolute(Term operand) {
    ValueType type = ValueType.of(semiring);
    if (!semiring.signed()) {
      return operand;
    }
    return semiring.zero() == 0
        ? on(operand, Formula.apply(ScalarFunction.ABS, type, new Formula.Operand(0, type)))
        : Terms.map(
            Formula.apply(ScalarFunction.ABS, type, new Formula.Value(type)),
            operand,
            semiring,
            span);
  }

  /** Checks {@code norm(A)} or {@code norm(A, p)}, in real. */
  Term norm(List<Expression> arguments) {
    Term operand = converted(arguments.get(0));
    double order = arguments.size() == 1 ? 2 : order(arguments.get(1));
    Formula value = new Formula.Operand(0, ValueType.REAL);
    if (order == 1) {
      return Terms.total(absolute(operand), span);
    } else if (order == 2) {
      return on(
          Terms.total(power(operand, 2), span),
          Formula.apply(ScalarFunction.SQRT, ValueType.REAL, value));
    } else if (Double.isInfinite(order)) {
      return new Reductions(span).extreme(absolute(operand), true);
    }
    Term powers =
        on(operand, raised(Formula.apply(ScalarFunction.ABS, ValueType.REAL, value), order));
    return on(Terms.total(powers, span), raised(value, 1 / order));
  }

  private double order(Expression written) {
    Expression found = scope.follow(written);
    String word =
        found instanceof Expression.Text text
            ? text.value()
            : found instanceof Expression.Reference name && !scope.hasValue(name.name().text())
                ? name.name().text()
                : "";
    if (word.matches("(?i)inf|fro")) {
      return word.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : 2;
    }
    return checker
        .folding
        .number(written, scope)
        .map(Number::doubleValue)
        .filter(order -> order >= 1)
        .orElseThrow(
            () ->
                Diagnostic.type(
                        "the order of a norm is a number from 1 up, or 'inf'", written.span())
                    .error());
  }

  private static Formula raised(Formula base, double exponent) {
    return Formula.apply(
        ScalarFunction.POW, ValueType.REAL, base, new Formula.Fixed(Constant.of(exponent)));
  }

  private Term on(Term operand, Formula formula) {
    return new Pointwise(semiring, span).apply(formula, List.of(operand), operand.shape());
  }

  private Shape shape(List<Term> operands, List<Expression> written) {
    return Shape.widest(operands.stream().map(Term::shape).toList())
        .orElseThrow(
            () -> {
              Diagnostic error =
                  Diagnostic.type(
                          "the operands of '" + span.text() + "' have different shapes", span)
                      .help(
                          "only a column, a row or a 1×1 stretches, and only to another operand's shape");
              for (int i = 0; i < operands.size(); i++) {
                error.note(written.get(i).span(), "this is " + operands.get(i).shape());
              }
              return error.error();
            });
  }
}
