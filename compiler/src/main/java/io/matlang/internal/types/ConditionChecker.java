package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Operator;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks a condition: tests of 1×1 results and of stability, and their logic. */
final class ConditionChecker {
  private final TypeChecker checker;
  private final String keyword;
  private final Map<String, Instruction.State> states;

  /** Makes a checker for what follows a keyword, where {@code stable} can watch some states. */
  ConditionChecker(TypeChecker checker, String keyword, Map<String, Instruction.State> states) {
    this.checker = checker;
    this.keyword = keyword;
    this.states = states;
  }

  Condition check(Expression written, Scope scope) {
    Scope.Closure found = scope.resolve(written);
    return checker.within(
        scope,
        written.span(),
        () -> logic(found.expression(), found.scope()).orElseGet(() -> holds(written, scope)));
  }

  private Optional<Condition> logic(Expression condition, Scope scope) {
    if (condition instanceof Expression.Prefix prefix && prefix.operator() == Operator.NOT) {
      return Optional.of(new Condition.Not(check(prefix.operand(), scope)));
    } else if (condition instanceof Expression.Infix infix && infix.operator().isLogical()) {
      return Optional.of(
          switch (infix.operator()) {
            case AND -> new Condition.And(check(infix.left(), scope), check(infix.right(), scope));
            case OR -> new Condition.Or(check(infix.left(), scope), check(infix.right(), scope));
            default ->
                new Condition.Compare(
                    infix.operator(), number(infix.left(), scope), number(infix.right(), scope));
          });
    }
    Optional<Scope.Closure> inner = checker.enter(condition, scope);
    if (inner.isEmpty()
        && condition instanceof Expression.Call call
        && call.keyword().equals("stable")) {
      List<Expression> names = call.arguments().isEmpty() ? List.of(call) : call.arguments();
      return names.stream().map(this::stable).reduce(Condition.And::new);
    }
    return inner.map(body -> check(body.expression(), body.scope()));
  }

  private Condition stable(Expression argument) {
    Instruction.State state =
        argument instanceof Expression.Reference name ? states.get(name.name().text()) : null;
    if (state == null) {
      throw Diagnostic.type(
              keyword.equals("until")
                  ? "stable takes names that the loop assigns"
                  : "stable can stand only after until",
              argument.span())
          .error();
    }
    return new Condition.Stable(state);
  }

  private Condition holds(Expression condition, Scope scope) {
    Term term = checker.inOwnSemiring(condition, scope, scope.defaultSemiring());
    if (!term.semiring().equals(Semiring.BOOL) || !term.shape().isScalar()) {
      throw Diagnostic.type("expected a condition after " + keyword, condition.span())
          .help(
              (keyword.equals("until") ? "write stable(d), or " : "")
                  + "compare 1×1 results, as in sum(abs(r - p)) < 1e-9")
          .error();
    }
    return new Condition.Holds(Emitter.closed(term));
  }

  private Term number(Expression side, Scope scope) {
    Term term = checker.firmOr(side, scope, Semiring.REAL);
    if (!term.shape().isScalar()) {
      throw Diagnostic.type("only 1×1 results can be compared", side.span())
          .note(side.span(), "this is " + term.shape())
          .help("reduce it with sum(...) or nnz(...)")
          .error();
    }
    return Emitter.closed(term);
  }
}
