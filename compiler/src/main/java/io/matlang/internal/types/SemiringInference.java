package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.RuleBody;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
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

  private final IdentityHashMap<Scope.Closure, Optional<Demand>> closures = new IdentityHashMap<>();
  private final Depth depth;

  SemiringInference(Depth depth) {
    this.depth = depth;
  }

  /** Returns the semiring that an expression asks for, or else the given one. */
  Semiring orElse(Expression expression, Scope scope, Semiring fallback) {
    return demand(expression, scope).map(Demand::semiring).orElse(fallback);
  }

  Optional<Semiring> firm(Expression expression, Scope scope) {
    return demand(expression, scope).filter(Demand::firm).map(Demand::semiring);
  }

  private Optional<Demand> demand(Expression expression, Scope scope) {
    return depth.descend(expression.span(), () -> infer(expression, scope));
  }

  private Optional<Demand> infer(Expression expression, Scope scope) {
    if (expression instanceof Expression.Reference reference) {
      return named(reference.name().text(), scope)
          .or(
              () ->
                  Optional.of(new Demand(Semiring.BOOL, false))
                      .filter(unused -> Scope.isTruth(expression)));
    } else if (expression instanceof Expression.Infix infix) {
      return both(infix, demand(infix.left(), scope), demand(infix.right(), scope));
    } else if (expression instanceof Expression.Call call) {
      return call(call, scope);
    } else if (expression instanceof Expression.Sum sum) {
      Scope.Meaning variable = new Scope.Vector(new Term.VectorVariable(Size.UNIT));
      return demand(sum.body(), scope.bind(sum.variable().text(), variable));
    } else if (expression instanceof Expression.Block block) {
      return demand(block.result(), scope.bindAll(block.assignments()));
    } else if (expression instanceof Expression.Rule rule) {
      return atoms(rule.body(), scope);
    }
    List<Expression> children = expression.children();
    return children.isEmpty() ? Optional.empty() : demand(children.get(0), scope);
  }

  private Optional<Demand> named(String name, Scope scope) {
    Scope.Meaning meaning = scope.find(name);
    if (meaning instanceof Scope.Closure closure) {
      Optional<Demand> known = closures.get(closure);
      if (known == null) {
        known = demand(closure.expression(), closure.scope());
        closures.put(closure, known);
      }
      return known;
    } else if (meaning instanceof Scope.Computed computed) {
      return Optional.of(new Demand(computed.matrix().semiring(), true));
    }
    return meaning != null
        ? Optional.empty()
        : scope.declarations().matrix(name).map(matrix -> new Demand(matrix.semiring(), true));
  }

  private static Optional<Demand> both(
      Expression.Infix infix, Optional<Demand> left, Optional<Demand> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.or(() -> right);
    }
    if (left.get().clashesWith(right.get())) {
      Semiring first = left.get().semiring();
      Semiring second = right.get().semiring();
      throw clash(first, infix.left().span(), second, infix.right().span())
          .at(infix.operatorSpan())
          .help("convert one side, with " + first + "(...) or " + second + "(...)")
          .error();
    }
    return right.get().firm() ? right : left;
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
      case "pattern" ->
          demand(arguments.get(0), scope).map(inner -> new Demand(inner.semiring(), false));
      case "map", "filter" -> demand(arguments.get(arguments.size() - 1), scope);
      default -> demand(arguments.get(0), scope);
    };
  }
}
