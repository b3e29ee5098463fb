package io.matlang.internal.types;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns an expression into a {@link Term}, or says why it has no meaning. */
public final class TypeChecker {
  final Depth depth = new Depth();
  final Emitter emitter;
  final SemiringInference inference = new SemiringInference(this);
  final Folding folding = new Folding(this);
  final SolverChecker solvers = new SolverChecker(this);
  final StatementChecker statements;
  private final Expansions expansions = new Expansions(this);
  private final IdentityHashMap<Scope.Meaning, Map<Semiring, Term>> meanings =
      new IdentityHashMap<>();
  private final Map<String, Term> views = new HashMap<>();
  private final Dependencies dependencies = new Dependencies(new TreeSet<>(), new TreeSet<>());

  /** The last error that has been given the calls which lead to it. */
  private @Nullable MatlangException traced;

  TypeChecker(@Nullable Workspace workspace) {
    this.emitter = new Emitter(workspace);
    this.statements = new StatementChecker(this, emitter);
  }

  /** Checks an expression that must be one query. */
  public static Term check(Expression expression, Scope scope) {
    return new TypeChecker(null).inOwnSemiring(expression, scope, scope.defaultSemiring());
  }

  /** Checks an expression that may hold loops and branches. */
  public static Program program(Expression expression, Scope scope, Workspace workspace) {
    TypeChecker checker = new TypeChecker(workspace);
    Term result = checker.inOwnSemiring(expression, scope, scope.defaultSemiring());
    return new Program(Liveness.prune(checker.emitter.build(), List.of(result)), result);
  }

  /** Checks a statement of a script, whose names later statements may read. */
  public static Effects statement(Statement.Binding statement, Scope scope, Workspace workspace) {
    return new TypeChecker(workspace).statements.effects(statement, scope);
  }

  /** Checks an expression, and returns the declarations that it reads. */
  public static Dependencies dependencies(
      Expression expression, Scope scope, @Nullable Workspace workspace) {
    TypeChecker checker = new TypeChecker(workspace);
    checker.inOwnSemiring(expression, scope, scope.defaultSemiring());
    return checker.dependencies;
  }

  public static Dependencies dependencies(Expression expression, Scope scope) {
    return dependencies(expression, scope, null);
  }

  Term inOwnSemiring(Expression expression, Scope scope, Semiring fallback) {
    return term(expression, scope, inference.orElse(expression, scope, fallback));
  }

  Term firmOr(Expression expression, Scope scope, Semiring semiring) {
    return term(expression, scope, inference.firm(expression, scope).orElse(semiring));
  }

  Term term(Expression expression, Scope scope, Semiring semiring) {
    return within(scope, expression.span(), () -> dispatch(expression, scope, semiring));
  }

  /** Does some checking within the limits, and tells in an error which calls lead to the scope. */
  <T> T within(Scope scope, Span place, Supplier<T> work) {
    try {
      return depth.descend(place, work);
    } catch (MatlangException e) {
      if (!e.equals(traced)) {
        traced = Diagnostic.within(scope.calls(), e);
      }
      throw requireNonNull(traced);
    }
  }

  /** Returns the result of a block, or the body of a function that is written in matlang. */
  Optional<Scope.Closure> enter(Expression expression, Scope scope) {
    return expansions.enter(expression, scope);
  }

  /** Returns the scope of a sum's body. */
  Scope enterSum(Expression.Sum sum, Scope scope) {
    return expansions.enterSum(sum, scope);
  }

  /** Returns what one of several results stands for. */
  Scope.Meaning meaningOf(Scope.Part part) {
    return expansions.meaningOf(part);
  }

  private Term dispatch(Expression expression, Scope scope, Semiring semiring) {
    Optional<Term> solved = solvers.term(expression, scope);
    if (solved.isPresent()) {
      return solved.get();
    }
    Span span = expression.span();
    Optional<Scope.Closure> inner = enter(expression, scope);
    if (inner.isPresent()) {
      Term result = term(inner.get().expression(), inner.get().scope(), semiring);
      return expression instanceof Expression.Call call
          ? Terms.named(call.function().text(), result)
          : result;
    } else if (expression instanceof Expression.Reference reference) {
      return reference(reference, scope, semiring);
    } else if (expression instanceof Expression.Numeral
        || expression instanceof Expression.Parameter) {
      return Terms.scalar(scope.value(expression, semiring), semiring, span);
    } else if (expression instanceof Expression.Infix infix) {
      OperatorChecker.refuseAssignment(infix);
      if (infix.operator() == Operator.ENTRYWISE_POWER) {
        return new PositionFunctions(this, scope, semiring, infix.operatorSpan())
            .power(infix.left(), infix.right());
      }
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
      Scope summed = enterSum(sum, scope);
      Scope.Vector vector = (Scope.Vector) requireNonNull(summed.find(sum.variable().text()));
      Term body = term(sum.body(), summed, semiring);
      return Terms.like(body, new Term.Summation(vector.variable(), body), span);
    } else if (expression instanceof Expression.Listing listing) {
      return new Listings(this, scope, semiring).check(listing);
    } else if (expression instanceof Expression.Tuple tuple) {
      if (!scope.calls().isEmpty()) {
        // Where one matrix is wanted, a function gives the first of its results.
        return term(tuple.parts().get(0), scope, semiring);
      }
      throw Diagnostic.type(
              "expected one matrix, but these are " + tuple.parts().size() + " results", span)
          .help("give each a name, as in a, b := f(A)")
          .error();
    } else if (expression instanceof Expression.NamedArgument argument) {
      throw Diagnostic.type(
              "a built-in function has no parameter called " + argument.name(),
              argument.name().span())
          .help("give its arguments in order, with no names")
          .error();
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
    if (meaning != null) {
      return bound(reference.name(), meaning, scope, semiring);
    }
    Optional<Matrix> matrix = scope.declarations().matrix(name);
    if (matrix.isPresent()) {
      return declared(matrix.get(), scope, span);
    } else if (scope.declarations().size(name).isPresent()) {
      return Terms.count(size(reference, scope), semiring, span);
    } else if (Scope.isTruth(reference)) {
      return Terms.scalar(scope.value(reference, semiring), semiring, span);
    }
    Diagnostic unknown = Diagnostic.unknown("matrix", reference.name(), scope.matrixNames());
    if (scope.functionNames().contains(name)) {
      unknown.help(name + " is a function: call it, as in " + reference.name() + "(A)");
    }
    throw unknown.error();
  }

  private Term bound(Name name, Scope.Meaning meaning, Scope scope, Semiring semiring) {
    Span span = name.span();
    if (meaning instanceof Scope.Computed computed) {
      return Terms.stored(computed.matrix(), span);
    } else if (meaning instanceof Scope.Cursor cursor) {
      return Terms.pattern(Terms.stored(cursor.matrix(), span), semiring, span);
    } else if (meaning instanceof Scope.Vector vector) {
      Term.VectorVariable variable = vector.variable();
      return Terms.leaf(new Term.Basis(variable), variable.size(), Size.UNIT, semiring, span);
    } else if (meaning instanceof Scope.Part part) {
      return bound(name, meaningOf(part), scope, semiring);
    } else if (meaning instanceof Scope.Known known) {
      return current(name, known, scope);
    } else if (meaning instanceof Scope.Entry) {
      throw FormulaChecker.notScalar(span);
    }
    Map<Semiring, Term> known = meanings.computeIfAbsent(meaning, unused -> new HashMap<>());
    Term term = known.get(semiring);
    if (term == null) {
      term =
          meaning instanceof Scope.Closure closure
              ? Terms.named(name.text(), term(closure.expression(), closure.scope(), semiring))
              : statements.merge((Scope.Merged) meaning, semiring);
      known.put(semiring, term);
    }
    return term;
  }

  private static Term current(Name name, Scope.Known known, Scope scope) {
    for (Matrix matrix : known.declared()) {
      if (!scope.declarations().matrix(matrix.name()).equals(Optional.of(matrix))) {
        throw Diagnostic.type(
                name
                    + " reads "
                    + Name.spell(matrix.name())
                    + ", which has since been dropped or declared anew",
                name.span())
            .help("assign " + name + " again")
            .error();
      }
    }
    return known.term();
  }

  private Term declared(Matrix matrix, Scope scope, Span span) {
    dependencies.matrices().add(matrix.name());
    Optional<Expression> definition = scope.declarations().definition(matrix.name());
    if (definition.isEmpty()) {
      return Terms.stored(matrix, span);
    }
    Term view = views.get(matrix.name());
    if (view == null) {
      Scope bare = Scope.of(scope.declarations(), matrix.semiring());
      view = Terms.named(matrix.name(), firmOr(definition.get(), bare, matrix.semiring()));
      views.put(matrix.name(), view);
    }
    return view;
  }

  private Term power(Expression.Power power, Scope scope, Semiring semiring) {
    Term base = term(power.base(), scope, semiring);
    Span place = power.exponent().span();
    if (!base.shape().isSquare()) {
      throw Diagnostic.type("only a square matrix has powers", place)
          .note(power.base().span(), "this is " + base.shape())
          .help("raise each entry with A .^ 2")
          .error();
    }
    if (base.shape().isScalar()
        && semiring.equals(Semiring.REAL)
        && !folding.isCount(power.exponent(), scope, Limits.EXPONENT)) {
      Term raised =
          new PositionFunctions(this, scope, semiring, power.span())
              .power(power.base(), power.exponent());
      if (raised.shape().isScalar()) {
        return raised;
      }
    }
    long exponent = folding.count(power.exponent(), scope, "an exponent");
    if (exponent > Limits.EXPONENT) {
      throw Limits.exceeded("the power has", Limits.EXPONENT, "factors").at(place).error();
    }
    String name = Diagnostic.abbreviate(ExpressionPrinter.print(power.base()));
    return Terms.power(Terms.named(name, base), exponent, power.span());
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
    return within(scope, expression.span(), () -> resolveSize(expression, scope));
  }

  private Size resolveSize(Expression expression, Scope scope) {
    Optional<Scope.Closure> inner = enter(expression, scope);
    if (inner.isPresent()) {
      return size(inner.get().expression(), inner.get().scope());
    } else if (expression instanceof Expression.Reference reference) {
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
    } else if (expression instanceof Expression.Numeral
        || (expression instanceof Expression.Infix
            && folding.number(expression, scope).isPresent())) {
      return new Size.Literal(folding.count(expression, scope, "a size"));
    } else if (expression instanceof Expression.Call call && call.keyword().matches("rows|cols")) {
      requireArguments(call, 1);
      Shape shape = inOwnSemiring(call.arguments().get(0), scope, Semiring.REAL).shape();
      return call.keyword().equals("rows") ? shape.rows() : shape.cols();
    }
    throw Diagnostic.type("expected a size", expression.span())
        .help("a size is a declared name, a number, rows(A) or cols(A)")
        .error();
  }

  private boolean isSize(Expression expression, Scope scope) {
    Scope.Closure found = scope.resolve(expression);
    return namesSize(found.expression(), found.scope())
        || folding.number(expression, scope).isPresent();
  }

  /** Whether an expression is {@code rows(A)}, {@code cols(A)} or a name that only a size has. */
  boolean namesSize(Expression expression, Scope scope) {
    if (expression instanceof Expression.Reference reference) {
      String name = reference.name().text();
      return !scope.hasValue(name) && scope.declarations().size(name).isPresent();
    }
    return expression instanceof Expression.Call call
        && call.keyword().matches("rows|cols")
        && Calls.find(call, scope).isEmpty();
  }

  /** Whether an expression compares, or joins conditions. */
  static boolean isCondition(Expression expression) {
    return (expression instanceof Expression.Infix infix && infix.operator().isLogical())
        || (expression instanceof Expression.Prefix prefix && prefix.operator().isLogical());
  }

  static String plural(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static void requireArguments(Expression.Call call, int count) {
    if (call.arguments().size() != count) {
      String wanted = plural(count, "argument");
      throw Diagnostic.type(
              call.keyword() + " takes " + wanted + ", not " + call.arguments().size(), call.span())
          .error();
    }
  }
}
