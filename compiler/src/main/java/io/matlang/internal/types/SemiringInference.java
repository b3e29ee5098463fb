package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.RuleBody;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Finds the semiring that an expression asks for. Numbers, {@code ones} and the like ask for none.
 */
final class SemiringInference {
  /** A demand that is not {@code firm} gives way to the expression around it. */
  record Demand(Semiring semiring, boolean firm) {
    boolean clashesWith(Demand other) {
      return firm && other.firm && !semiring.equals(other.semiring);
    }
  }

  private static final Optional<Demand> REAL = Optional.of(new Demand(Semiring.REAL, true));

  private final IdentityHashMap<Scope.Meaning, Optional<Demand>> meanings = new IdentityHashMap<>();
  private final TypeChecker checker;

  SemiringInference(TypeChecker checker) {
    this.checker = checker;
  }

  /** Returns the semiring that an expression asks for, or else the given one. */
  Semiring orElse(Expression expression, Scope scope, Semiring fallback) {
    return demand(expression, scope).map(Demand::semiring).orElse(fallback);
  }

  Optional<Semiring> firm(Expression expression, Scope scope) {
    return demand(expression, scope).filter(Demand::firm).map(Demand::semiring);
  }

  Optional<Demand> demand(Expression expression, Scope scope) {
    return checker.within(scope, expression.span(), () -> infer(expression, scope));
  }

  private Optional<Demand> infer(Expression expression, Scope scope) {
    Optional<Scope.Closure> inner = checker.enter(expression, scope);
    if (inner.isPresent()) {
      return demand(inner.get().expression(), inner.get().scope());
    } else if (SolverChecker.solves(expression, scope)) {
      return Optional.of(new Demand(Semiring.REAL, true));
    } else if (expression instanceof Expression.Reference reference) {
      return named(reference.name().text(), scope)
          .or(
              () ->
                  Optional.of(new Demand(Semiring.BOOL, false))
                      .filter(unused -> Scope.isTruth(expression)));
    } else if (expression instanceof Expression.Infix infix) {
      return infix.operator() == Operator.ENTRYWISE_POWER
          ? power(infix.left(), infix.right(), scope)
          : all(infix.children(), infix.operatorSpan(), scope);
    } else if (expression instanceof Expression.Listing listing) {
      return all(listing.items(), listing.span(), scope);
    } else if (expression instanceof Expression.Call call) {
      return call(call, scope);
    } else if (expression instanceof Expression.Sum sum) {
      return demand(sum.body(), checker.enterSum(sum, scope));
    } else if (expression instanceof Expression.Lambda) {
      return Optional.empty();
    } else if (expression instanceof Expression.Rule rule) {
      return atoms(rule.body(), scope);
    }
    List<Expression> children = expression.children();
    return children.isEmpty() ? Optional.empty() : demand(children.get(0), scope);
  }

  private Optional<Demand> named(String name, Scope scope) {
    Scope.Meaning meaning = scope.find(name);
    return meaning != null
        ? bound(meaning)
        : scope.declarations().matrix(name).map(matrix -> new Demand(matrix.semiring(), true));
  }

  private Optional<Demand> bound(Scope.Meaning meaning) {
    if (meaning instanceof Scope.Computed computed) {
      return Optional.of(new Demand(computed.matrix().semiring(), true));
    } else if (meaning instanceof Scope.Known known) {
      return Optional.of(new Demand(known.term().semiring(), true));
    } else if (meaning instanceof Scope.Part part) {
      return bound(checker.meaningOf(part));
    }
    Optional<Demand> known = meanings.get(meaning);
    if (known == null) {
      if (meaning instanceof Scope.Closure closure) {
        known = demand(closure.expression(), closure.scope());
      } else {
        known = meaning instanceof Scope.Merged merged ? merged(merged) : Optional.empty();
      }
      meanings.put(meaning, known);
    }
    return known;
  }

  /** Where the arms disagree, the checker says so. */
  private Optional<Demand> merged(Scope.Merged merged) {
    Fork fork = merged.fork();
    return fork.armsWith(merged.name()).stream()
        .flatMap(arm -> demand(fork.reference(merged.name()), arm.scope()).stream())
        .max(Comparator.comparing(Demand::firm));
  }

  /** Returns the strongest demand of some operands, which must agree. */
  private Optional<Demand> all(List<Expression> operands, Span operator, Scope scope) {
    Optional<Demand> strongest = Optional.empty();
    Span source = Span.NONE;
    for (Expression operand : operands) {
      Optional<Demand> next = demand(operand, scope);
      if (strongest.isPresent() && next.isPresent() && strongest.get().clashesWith(next.get())) {
        Semiring first = strongest.get().semiring();
        Semiring second = next.get().semiring();
        throw clash(first, source, second, operand.span())
            .at(operator)
            .help("convert one side, with " + first + "(...) or " + second + "(...)")
            .error();
      } else if (strongest.isEmpty() || next.filter(Demand::firm).isPresent()) {
        strongest = next;
        source = operand.span();
      }
    }
    return strongest;
  }

  /**
   * A function with fractions among its results computes in real, unless its operand has doubles.
   */
  private Optional<Demand> fractional(Expression operand, Scope scope) {
    return demand(operand, scope)
        .filter(own -> own.firm() && own.semiring().domain() == Semiring.Domain.DOUBLE)
        .or(() -> REAL);
  }

  private Optional<Demand> power(Expression base, Expression exponent, Scope scope) {
    boolean whole =
        checker
            .folding
            .number(exponent, scope)
            .filter(number -> number instanceof Long count && count >= 0)
            .isPresent();
    return whole ? demand(base, scope) : fractional(base, scope);
  }

  private Optional<Demand> atoms(RuleBody body, Scope scope) {
    Optional<Demand> strongest = Optional.empty();
    Span source = Span.NONE;
    for (RuleBody leaf : body.leaves()) {
      Optional<Demand> next =
          leaf instanceof RuleBody.Atom atom
              ? named(atom.relation().text(), scope)
              : Optional.empty();
      if (next.isEmpty()) {
        continue;
      }
      if (strongest.isEmpty() || (next.get().firm() && !strongest.get().firm())) {
        strongest = next;
        source = leaf.span();
      } else if (strongest.get().clashesWith(next.get())) {
        Semiring first = strongest.get().semiring();
        throw clash(first, source, next.get().semiring(), leaf.span())
            .at(leaf.span())
            .help("convert one before the rule, as in M := " + first + "(...);")
            .error();
      }
    }
    return strongest;
  }

  private static Diagnostic clash(Semiring first, Span left, Semiring second, Span right) {
    return Diagnostic.of(
            MatlangException.Kind.TYPE,
            "cannot combine a matrix over " + first + " with one over " + second)
        .note(left, "this is over " + first)
        .note(right, "this is over " + second);
  }

  private Optional<Demand> call(Expression.Call call, Scope scope) {
    Optional<Semiring> target = Semiring.named(call.keyword());
    if (target.isPresent() || call.arguments().isEmpty()) {
      return target.map(semiring -> new Demand(semiring, true));
    }
    List<Expression> arguments = call.arguments();
    return switch (call.keyword()) {
      case "ones", "eye", "unit", "indices", "rows", "cols" -> Optional.empty();
      case "nnz" -> Optional.of(new Demand(Semiring.REAL, false));
      case "rand", "norm", "mean", "rowmean", "colmean" -> REAL;
      case "exp", "log", "sqrt", "sigmoid", "tanh" -> fractional(arguments.get(0), scope);
      case "pow" -> power(arguments.get(0), arguments.get(arguments.size() - 1), scope);
      case "max", "min", "mod" -> all(arguments, call.function().span(), scope);
      case "apply" ->
          arguments.stream()
              .skip(1)
              .flatMap(operand -> demand(operand, scope).stream())
              .max(Comparator.comparing(Demand::firm));
      case "pattern", "rowargmax", "rowargmin", "colargmax", "colargmin" ->
          demand(arguments.get(0), scope).map(inner -> new Demand(inner.semiring(), false));
      case "map", "filter" -> demand(arguments.get(arguments.size() - 1), scope);
      default -> demand(arguments.get(0), scope);
    };
  }
}
