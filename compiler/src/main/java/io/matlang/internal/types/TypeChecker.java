package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Turns an expression into a {@link Term}, or says why it has no meaning. */
public final class TypeChecker {
  final Depth depth = new Depth();
  private final SemiringInference inference = new SemiringInference(depth);
  private final IdentityHashMap<Scope.Closure, Map<Semiring, Term>> closures =
      new IdentityHashMap<>();
  private final Map<String, Term> views = new HashMap<>();
  private final Dependencies dependencies = new Dependencies(new TreeSet<>(), new TreeSet<>());

  TypeChecker() {}

  public static Term check(Expression expression, Scope scope) {
    return new TypeChecker().inOwnSemiring(expression, scope, scope.defaultSemiring());
  }

  /** Checks an expression in the given semiring, unless its matrices have another. */
  public static Term check(Expression expression, Scope scope, Semiring preferred) {
    return new TypeChecker().firmOr(expression, scope, preferred);
  }

  /** Checks an expression, and returns the declarations that it reads. */
  public static Dependencies dependencies(Expression expression, Scope scope) {
    TypeChecker checker = new TypeChecker();
    checker.inOwnSemiring(expression, scope, scope.defaultSemiring());
    return checker.dependencies;
  }

  /** Returns the semiring of the matrices in an expression, if it has any. */
  public static Optional<Semiring> requiredSemiring(Expression expression, Scope scope) {
    return new SemiringInference(new Depth()).firm(expression, scope);
  }

  Term inOwnSemiring(Expression expression, Scope scope, Semiring fallback) {
    return term(expression, scope, inference.orElse(expression, scope, fallback));
  }

  Term firmOr(Expression expression, Scope scope, Semiring semiring) {
    return term(expression, scope, inference.firm(expression, scope).orElse(semiring));
  }

  Term term(Expression expression, Scope scope, Semiring semiring) {
    return depth.descend(expression.span(), () -> dispatch(expression, scope, semiring));
  }

  private Term dispatch(Expression expression, Scope scope, Semiring semiring) {
    Span span = expression.span();
    if (expression instanceof Expression.Reference reference) {
      return reference(reference, scope, semiring);
    } else if (expression instanceof Expression.Numeral
        || expression instanceof Expression.Parameter) {
      return Terms.scalar(scope.value(expression, semiring), semiring, span);
    } else if (expression instanceof Expression.Infix infix) {
      OperatorChecker.refuseAssignment(infix);
      return OperatorChecker.check(
          infix, term(infix.left(), scope, semiring), term(infix.right(), scope, semiring));
    } else if (expression instanceof Expression.Prefix prefix) {
      if (prefix.operator() == Operator.NOT) {
        throw OperatorChecker.onlyInFormulas(prefix.operator(), span);
      }
      return OperatorChecker.negate(term(prefix.operand(), scope, semiring), span);
    } else if (expression instanceof Expression.Transpose transpose) {
      return Terms.transpose(term(transpose.operand(), scope, semiring), span);
    } else if (expression instanceof Expression.Power power) {
      return power(power, scope, semiring);
    } else if (expression instanceof Expression.Index index) {
      return index(index, scope, semiring);
    } else if (expression instanceof Expression.Call call) {
      return new FunctionChecker(this, call, scope, semiring).check();
    } else if (expression instanceof Expression.Sum sum) {
      Term.VectorVariable variable = new Term.VectorVariable(size(sum.size(), scope));
      Scope inner = scope.bind(sum.variable().text(), new Scope.Vector(variable));
      Term body = term(sum.body(), inner, semiring);
      return Terms.like(body, new Term.Summation(variable, body), span);
    } else if (expression instanceof Expression.Block block) {
      return term(block.result(), scope.bindAll(block.assignments()), semiring);
    } else if (expression instanceof Expression.Rule rule) {
      return new RuleChecker(this, scope, semiring).check(rule);
    }
    String found = expression instanceof Expression.Text ? "a text" : "a formula";
    throw Diagnostic.type("expected a matrix, but this is " + found, span).error();
  }

  private Term reference(Expression.Reference reference, Scope scope, Semiring semiring) {
    String name = reference.name().text();
    Span span = reference.span();
    Scope.Meaning meaning = scope.find(name);
    if (meaning instanceof Scope.Closure closure) {
      return named(name, closure, semiring);
    } else if (meaning instanceof Scope.Computed computed) {
      return stored(computed.matrix(), span);
    } else if (meaning instanceof Scope.Vector vector) {
      Term.VectorVariable variable = vector.variable();
      return Terms.leaf(new Term.Basis(variable), variable.size(), Size.UNIT, semiring, span);
    }
    Optional<Matrix> matrix = scope.declarations().matrix(name);
    if (matrix.isPresent()) {
      return declared(matrix.get(), scope, span);
    } else if (scope.declarations().size(name).isPresent()) {
      return Terms.count(size(reference, scope), semiring, span);
    } else if (Scope.isTruth(reference)) {
      return Terms.scalar(scope.value(reference, semiring), semiring, span);
    }
    throw Diagnostic.unknown("matrix", reference.name(), scope.matrixNames()).error();
  }

  private Term named(String name, Scope.Closure closure, Semiring semiring) {
    Map<Semiring, Term> known = closures.computeIfAbsent(closure, unused -> new HashMap<>());
    Term term = known.get(semiring);
    if (term == null) {
      term = name(name, term(closure.expression(), closure.scope(), semiring));
      known.put(semiring, term);
    }
    return term;
  }

  private static Term name(String name, Term term) {
    return term.operands().isEmpty()
        ? term
        : Terms.like(term, new Term.Named(name, term), term.span());
  }

  private Term declared(Matrix matrix, Scope scope, Span span) {
    dependencies.matrices().add(matrix.name());
    Optional<Expression> definition = scope.declarations().definition(matrix.name());
    if (definition.isEmpty()) {
      return stored(matrix, span);
    }
    Term view = views.get(matrix.name());
    if (view == null) {
      Scope bare = Scope.of(scope.declarations(), matrix.semiring());
      view = name(matrix.name(), firmOr(definition.get(), bare, matrix.semiring()));
      views.put(matrix.name(), view);
    }
    return view;
  }

  private static Term stored(Matrix matrix, Span span) {
    return new Term(new Term.Stored(matrix), matrix.shape(), matrix.semiring(), span);
  }

  private Term power(Expression.Power power, Scope scope, Semiring semiring) {
    Term base = term(power.base(), scope, semiring);
    Span place = power.exponent().span();
    if (!base.shape().isSquare()) {
      throw Diagnostic.type("only a square matrix has powers", place)
          .note(power.base().span(), "this is " + base.shape())
          .help("raise each entry with map(x -> x^2, A)")
          .error();
    }
    long exponent = scope.count(power.exponent(), "an exponent");
    if (exponent > Limits.EXPONENT) {
      throw Limits.exceeded("the power has", Limits.EXPONENT, "factors").at(place).error();
    }
    String name = Diagnostic.abbreviate(ExpressionPrinter.print(power.base()));
    return Terms.power(name(name, base), exponent, power.span());
  }

  private Term index(Expression.Index index, Scope scope, Semiring semiring) {
    Term result = term(index.operand(), scope, semiring);
    Shape shape = result.shape();
    Span span = index.span();
    if (index.row() != null) {
      Term unit = Terms.unit(shape.rows(), scope.key(index.row(), shape.rows()), semiring, span);
      result = Terms.product(Terms.transpose(unit, span), result, span);
    }
    if (index.col() != null) {
      Term unit = Terms.unit(shape.cols(), scope.key(index.col(), shape.cols()), semiring, span);
      result = Terms.product(result, unit, span);
    }
    return result;
  }

  Size size(Expression expression, Scope scope) {
    return depth.descend(expression.span(), () -> resolveSize(expression, scope));
  }

  private Size resolveSize(Expression expression, Scope scope) {
    if (expression instanceof Expression.Reference reference) {
      String name = reference.name().text();
      Optional<Size> declared = scope.declarations().size(name);
      // A matrix or a vector variable may be called like a size, and does not hide it.
      if (scope.find(name) instanceof Scope.Closure closure
          && (declared.isEmpty() || isSize(closure.expression(), closure.scope()))) {
        return size(closure.expression(), closure.scope());
      } else if (declared.isPresent()) {
        dependencies.sizes().add(name);
        return declared.get();
      }
      Diagnostic unknown =
          Diagnostic.unknown("size", reference.name(), scope.declarations().sizeNames());
      if (scope.matrixNames().contains(name)) {
        unknown.help(
            "did you mean rows(" + reference.name() + ") or cols(" + reference.name() + ")?");
      }
      throw unknown.error();
    } else if (expression instanceof Expression.Numeral) {
      return new Size.Literal(scope.count(expression, "a size"));
    } else if (expression instanceof Expression.Call call && call.keyword().matches("rows|cols")) {
      requireArguments(call, 1);
      Shape shape = inOwnSemiring(call.arguments().get(0), scope, Semiring.REAL).shape();
      return call.keyword().equals("rows") ? shape.rows() : shape.cols();
    }
    throw Diagnostic.type("expected a size", expression.span())
        .help("a size is a declared name, a number, rows(A) or cols(A)")
        .error();
  }

  private static boolean isSize(Expression expression, Scope scope) {
    Expression found = scope.follow(expression);
    return found instanceof Expression.Numeral
        || (found instanceof Expression.Call call && call.keyword().matches("rows|cols"))
        || (found instanceof Expression.Reference reference
            && scope.declarations().size(reference.name().text()).isPresent()
            && scope.declarations().matrix(reference.name().text()).isEmpty());
  }

  static void requireArguments(Expression.Call call, int count) {
    if (call.arguments().size() != count) {
      String wanted = count == 1 ? "1 argument" : count + " arguments";
      throw Diagnostic.type(
              call.keyword() + " takes " + wanted + ", not " + call.arguments().size(), call.span())
          .error();
    }
  }
}
