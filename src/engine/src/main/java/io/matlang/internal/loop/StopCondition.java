package io.matlang.internal.loop;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** Compiles what follows {@code until}: tests of 1×1 results and of stability, and their logic. */
final class StopCondition {
  private final Scope scope;
  private final Map<String, BooleanSupplier> stability;
  private final Function<Term, Supplier<Optional<Object>>> scalars;

  /**
   * Makes a compiler for one loop.
   *
   * @param stability whether each carried name is as the round before left it
   * @param scalars gives a way to compute a 1×1 term in each round
   */
  StopCondition(
      Scope scope,
      Map<String, BooleanSupplier> stability,
      Function<Term, Supplier<Optional<Object>>> scalars) {
    this.scope = scope;
    this.stability = stability;
    this.scalars = scalars;
  }

  static boolean isStability(Expression condition) {
    return condition instanceof Expression.Call call && call.keyword().equals("stable");
  }

  BooleanSupplier compile(Expression condition) {
    if (condition instanceof Expression.Prefix prefix && prefix.operator() == Operator.NOT) {
      BooleanSupplier operand = compile(prefix.operand());
      return () -> !operand.getAsBoolean();
    } else if (isStability(condition)) {
      return stable((Expression.Call) condition);
    } else if (condition instanceof Expression.Infix infix) {
      if (infix.operator().isComparison()) {
        return comparison(infix);
      } else if (infix.operator() == Operator.AND || infix.operator() == Operator.OR) {
        BooleanSupplier left = compile(infix.left());
        BooleanSupplier right = compile(infix.right());
        return infix.operator() == Operator.AND
            ? () -> left.getAsBoolean() && right.getAsBoolean()
            : () -> left.getAsBoolean() || right.getAsBoolean();
      }
    }
    Term term = TypeChecker.check(condition, scope);
    if (!term.semiring().equals(Semiring.BOOL) || !term.shape().isScalar()) {
      throw Diagnostic.type("expected a condition after until", condition.span())
          .help("write stable(d), or compare 1×1 results, as in sum(abs(r - p)) < 1e-9")
          .error();
    }
    Supplier<Optional<Object>> value = scalars.apply(term);
    return () -> value.get().isPresent();
  }

  private BooleanSupplier stable(Expression.Call call) {
    List<BooleanSupplier> tests = new ArrayList<>();
    for (Expression argument : call.arguments().isEmpty() ? List.of(call) : call.arguments()) {
      BooleanSupplier test =
          argument instanceof Expression.Reference name ? stability.get(name.name().text()) : null;
      if (test == null) {
        throw Diagnostic.type("stable takes names that the loop assigns", argument.span()).error();
      }
      tests.add(test);
    }
    return () -> tests.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  private BooleanSupplier comparison(Expression.Infix infix) {
    Supplier<Number> left = number(infix.left());
    Supplier<Number> right = number(infix.right());
    return () -> {
      int order = compare(left.get(), right.get());
      return switch (infix.operator()) {
        case EQUAL -> order == 0;
        case NOT_EQUAL -> order != 0;
        case LESS -> order < 0;
        case LESS_OR_EQUAL -> order <= 0;
        case GREATER -> order > 0;
        default -> order >= 0;
      };
    };
  }

  private static int compare(Number left, Number right) {
    return left instanceof Long first && right instanceof Long second
        ? Long.compare(first, second)
        : Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
  }

  /** An absent entry compares as its semiring's zero. */
  private Supplier<Number> number(Expression side) {
    Term term = TypeChecker.check(side, scope, Semiring.REAL);
    if (!term.shape().isScalar()) {
      throw Diagnostic.type("only 1×1 results can be compared", side.span())
          .note(side.span(), "this is " + term.shape())
          .help("reduce it with sum(...) or nnz(...)")
          .error();
    }
    Supplier<Optional<Object>> value = scalars.apply(term);
    return () ->
        value
            .get()
            .map(found -> found instanceof Number number ? number : (Number) 1L)
            .orElse(term.semiring().zero());
  }
}
