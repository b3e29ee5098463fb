package io.matlang.internal.types;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Checks the calls of solvers, and {@code A \ B} and {@code A^-1}. Each becomes an instruction,
 * once for each scope that it is read in. An inverse in a product becomes a linear system.
 */
final class SolverChecker {
  /** What an inverse is taken of. */
  private record Inverse(Expression operand, boolean transposed, Span span) {}

  /** What other systems call the solvers. */
  static final Map<String, String> SYNONYMS =
      Map.of(
          "inverse",
          "inv(A)",
          "ginv",
          "pinv(A)",
          "cholesky",
          "chol(A)",
          "determinant",
          "det(A)",
          "eigen",
          "w, V := eig(A, k)",
          "eigh",
          "w, V := eig(A, k)",
          "eigs",
          "w, V := eig(A, k)",
          "eigsh",
          "w, V := eig(A, k)",
          "svds",
          "U, s, V := svd(A, k)",
          "spsolve",
          "solve(A, b)");

  private final TypeChecker checker;
  private final Map<Scope, IdentityHashMap<Expression, List<Term>>> checked = new HashMap<>();

  SolverChecker(TypeChecker checker) {
    this.checker = checker;
  }

  /** Finds the solver that an expression calls, unless the user has a function of that name. */
  private static Optional<Solver> called(Expression expression, Scope scope) {
    return expression instanceof Expression.Call call
        ? Solver.named(call.keyword()).filter(solver -> Calls.find(call, scope).isEmpty())
        : Optional.empty();
  }

  private static long negativeExponent(Expression expression) {
    return expression instanceof Expression.Power power
            && power.exponent() instanceof Expression.Numeral numeral
        ? Math.min(0, Values.integer(numeral.text()).orElse(0))
        : 0;
  }

  private static boolean applies(Expression expression, Operator operator) {
    return expression instanceof Expression.Infix infix && infix.operator() == operator;
  }

  /** Whether the outermost operator is a solver, whose results are over {@code real}. */
  static boolean solves(Expression expression, Scope scope) {
    return called(expression, scope).isPresent()
        || applies(expression, Operator.LEFT_DIVIDE)
        || negativeExponent(expression) < 0;
  }

  /** Checks an expression that is a solver with one result, or a product with an inverse in it. */
  Optional<Term> term(Expression expression, Scope scope) {
    return results(expression, scope)
        .map(
            results -> {
              if (results.size() > 1) {
                String usage =
                    switch (called(expression, scope).orElseThrow()) {
                      case EIG -> "w, V := eig(A, k)";
                      case SVD -> "U, s, V := svd(A, k)";
                      default -> "Q, R := qr(A)";
                    };
                throw Diagnostic.type(
                        "expected one matrix, but these are " + results.size() + " results",
                        expression.span())
                    .help("give each a name, as in " + usage)
                    .error();
              }
              return results.get(0);
            });
  }

  Optional<List<Term>> results(Expression expression, Scope scope) {
    if (!solves(expression, scope)
        && !(applies(expression, Operator.TIMES) && hasInverse(expression, scope))) {
      return Optional.empty();
    }
    IdentityHashMap<Expression, List<Term>> known =
        checked.computeIfAbsent(scope, unused -> new IdentityHashMap<>());
    List<Term> results = known.get(expression);
    if (results == null) {
      results = check(expression, scope);
      known.put(expression, results);
    }
    return Optional.of(results);
  }

  private List<Term> check(Expression expression, Scope scope) {
    if (expression instanceof Expression.Call call) {
      return call(called(call, scope).orElseThrow(), call, scope);
    } else if (expression instanceof Expression.Power power) {
      long exponent = negativeExponent(power);
      if (exponent < -Limits.EXPONENT) {
        throw Limits.exceeded("the power has", Limits.EXPONENT, "factors")
            .at(power.exponent().span())
            .error();
      }
      Term base = operand(power.base(), scope);
      Term inverse =
          emit(
                  exponent == -1 ? Solver.INV : requireOneSize(Solver.INV, base, power.span()),
                  base,
                  null,
                  List.of(base.shape().transposed()),
                  power.span(),
                  scope)
              .get(0);
      return List.of(Terms.power(inverse, -exponent, power.span()));
    }
    Expression.Infix infix = (Expression.Infix) expression;
    if (infix.operator() == Operator.TIMES) {
      return List.of(product(infix, scope));
    }
    Term matrix = operand(infix.left(), scope);
    Solver solver = matrix.shape().isSquare() ? Solver.SOLVE : Solver.LSTSQ;
    return List.of(
        system(solver, matrix, operand(infix.right(), scope), infix.operatorSpan(), scope));
  }

  private List<Term> call(Solver solver, Expression.Call call, Scope scope) {
    List<Expression> arguments = call.arguments();
    if (arguments.size() < solver.leastArguments || arguments.size() > solver.mostArguments) {
      TypeChecker.requireArguments(call, solver.mostArguments);
    }
    Span span = call.function().span();
    Term matrix = operand(arguments.get(0), scope);
    Shape shape = matrix.shape();
    if (solver == Solver.SOLVE || solver == Solver.LSTSQ) {
      return List.of(system(solver, matrix, operand(arguments.get(1), scope), span, scope));
    } else if (solver == Solver.EIG || solver == Solver.CHOL) {
      requireOneSize(solver, matrix, span);
    }
    Size inner = arguments.size() == 2 ? count(arguments.get(1), scope) : shorterSide(shape);
    List<Shape> results =
        switch (solver) {
          case EIG -> List.of(new Shape(inner, Size.UNIT), new Shape(shape.rows(), inner));
          case SVD ->
              List.of(
                  new Shape(shape.rows(), inner),
                  new Shape(inner, Size.UNIT),
                  new Shape(shape.cols(), inner));
          case QR -> List.of(new Shape(shape.rows(), inner), new Shape(inner, shape.cols()));
          case DET -> List.of(Shape.SCALAR);
          default -> List.of(shape.transposed());
        };
    return emit(solver, matrix, null, results, span, scope);
  }

  private Size count(Expression argument, Scope scope) {
    Expression value =
        argument instanceof Expression.NamedArgument named && named.name().text().equals("k")
            ? named.value()
            : argument;
    Size size = checker.size(value, scope);
    if (size.knownCount().orElse(1) < 1) {
      throw Diagnostic.type("ask for at least one value", argument.span()).error();
    }
    return size;
  }

  /** Where the counts are not declared, the matrix is taken to be tall, as a table of rows is. */
  private static Size shorterSide(Shape shape) {
    return shape.rows().knownCount().orElse(Long.MAX_VALUE) < shape.cols().knownCount().orElse(2)
        ? shape.rows()
        : shape.cols();
  }

  /** Numbers and truths become doubles. In another semiring the values mean something else. */
  private Term operand(Expression expression, Scope scope) {
    Term term = checker.firmOr(expression, scope, Semiring.REAL);
    Semiring semiring = term.semiring();
    if (semiring.isIdempotent() && !semiring.equals(Semiring.BOOL)) {
      throw Diagnostic.type("solvers work in real, and this is over " + semiring, expression.span())
          .help("convert with real(...)")
          .error();
    }
    return Terms.convert(term, Semiring.REAL, expression.span());
  }

  private static Solver requireOneSize(Solver solver, Term matrix, Span span) {
    if (!matrix.shape().isSquare()) {
      throw notSquare(solver, matrix, span);
    }
    return solver;
  }

  private static MatlangException notSquare(Solver solver, Term matrix, Span span) {
    Diagnostic diagnostic =
        Diagnostic.type(solver + " needs a square matrix, and this is " + matrix.shape(), span);
    return switch (solver) {
      case SOLVE -> diagnostic.help("lstsq gives the best fit").error();
      case INV -> diagnostic.help("pinv gives the pseudo-inverse").error();
      case EIG -> diagnostic.help("svd takes any shape").error();
      default -> diagnostic.error();
    };
  }

  private Term system(Solver solver, Term matrix, Term right, Span span, Scope scope) {
    if (!matrix.shape().rows().equals(right.shape().rows())) {
      Diagnostic diagnostic =
          Diagnostic.type(
              "cannot solve %s for a right-hand side of %s: their rows differ"
                  .formatted(matrix.shape(), right.shape()),
              span);
      throw (matrix.shape().rows().equals(right.shape().cols())
              ? diagnostic.help("transpose the right-hand side with '")
              : diagnostic)
          .error();
    }
    Shape solution = new Shape(matrix.shape().cols(), right.shape().cols());
    return emit(solver, matrix, right, List.of(solution), span, scope).get(0);
  }

  private List<Term> emit(
      Solver solver,
      Term matrix,
      @Nullable Term right,
      List<Shape> shapes,
      Span span,
      Scope scope) {
    OptionalLong rows = matrix.shape().rows().knownCount();
    OptionalLong cols = matrix.shape().cols().knownCount();
    if (solver.needsSquare() && rows.isPresent() && cols.isPresent() && !rows.equals(cols)) {
      throw notSquare(solver, matrix, span);
    }
    Emitter emitter = checker.emitter;
    emitter.require(solver.toString(), span);
    List<Matrix> results =
        shapes.stream()
            .map(shape -> emitter.declare(solver.toString(), shape, Semiring.REAL))
            .toList();
    emitter
        .sequence(scope)
        .add(
            new Instruction.Solve(
                solver,
                Emitter.closed(matrix),
                right == null ? null : Emitter.closed(right),
                products(matrix, span),
                results,
                span,
                scope.calls()));
    return results.stream().map(result -> Terms.stored(result, span)).toList();
  }

  private Instruction.Products products(Term matrix, Span span) {
    Shape shape = matrix.shape();
    Matrix vector = checker.emitter.declare("x", new Shape(shape.cols(), Size.UNIT), Semiring.REAL);
    Matrix covector =
        checker.emitter.declare("y", new Shape(shape.rows(), Size.UNIT), Semiring.REAL);
    return new Instruction.Products(
        vector,
        Terms.product(matrix, Terms.stored(vector, span), span),
        covector,
        Terms.product(Terms.transpose(matrix, span), Terms.stored(covector, span), span),
        shape.isSquare()
            ? Terms.rowSums(
                Terms.entrywise(matrix, Terms.eye(shape.rows(), Semiring.REAL, span), span), span)
            : null);
  }

  // Inverses in products

  private static Optional<Inverse> inverse(Expression factor, Scope scope) {
    if (factor instanceof Expression.Transpose transpose) {
      return inverse(transpose.operand(), scope)
          .map(inner -> new Inverse(inner.operand, !inner.transposed, inner.span));
    } else if (negativeExponent(factor) == -1) {
      return Optional.of(new Inverse(((Expression.Power) factor).base(), false, factor.span()));
    }
    return factor instanceof Expression.Call call
            && call.arguments().size() == 1
            && called(call, scope).equals(Optional.of(Solver.INV))
        ? Optional.of(new Inverse(call.arguments().get(0), false, call.function().span()))
        : Optional.empty();
  }

  /** Returns the operators of a chain of products, from left to right. */
  private static Deque<Expression.Infix> chain(Expression product) {
    Deque<Expression.Infix> chain = new ArrayDeque<>();
    for (Expression at = product; applies(at, Operator.TIMES); at = chain.getFirst().left()) {
      chain.addFirst((Expression.Infix) at);
    }
    return chain;
  }

  private static Expression unsigned(Expression factor) {
    return factor instanceof Expression.Prefix prefix && prefix.operator() == Operator.NEGATE
        ? prefix.operand()
        : factor;
  }

  private static boolean hasInverse(Expression product, Scope scope) {
    Deque<Expression.Infix> chain = chain(product);
    return inverse(unsigned(chain.getFirst().left()), scope).isPresent()
        || chain.stream().anyMatch(link -> inverse(link.right(), scope).isPresent());
  }

  /**
   * Solves for all that follows the first inverse or, if that is wider, for all that precedes it.
   */
  private Term product(Expression.Infix product, Scope scope) {
    Deque<Expression.Infix> chain = chain(product);
    Expression first = chain.getFirst().left();
    Optional<Inverse> leading = inverse(unsigned(first), scope);
    if (leading.isPresent()) {
      Term solved =
          timesInverse(leading.get(), chain.getFirst(), null, following(chain, scope), scope);
      return first instanceof Expression.Prefix ? Terms.negate(solved, first.span()) : solved;
    }
    Expression.Infix link = chain.removeFirst();
    while (inverse(link.right(), scope).isEmpty()) {
      link = chain.removeFirst();
    }
    Term before = checker.term(link.left(), scope, Semiring.REAL);
    return timesInverse(
        inverse(link.right(), scope).orElseThrow(), link, before, following(chain, scope), scope);
  }

  private @Nullable Term following(Deque<Expression.Infix> links, Scope scope) {
    Expression rest = null;
    for (Expression.Infix link : links) {
      rest =
          rest == null
              ? link.right()
              : new Expression.Infix(
                  Operator.TIMES,
                  link.operatorSpan(),
                  rest,
                  link.right(),
                  rest.span().through(link.right().span()));
    }
    return rest == null ? null : checker.term(rest, scope, Semiring.REAL);
  }

  private Term timesInverse(
      Inverse inverse,
      Expression.Infix link,
      @Nullable Term before,
      @Nullable Term after,
      Scope scope) {
    Span span = inverse.span;
    Term operand = operand(inverse.operand, scope);
    Term matrix = inverse.transposed ? Terms.transpose(operand, span) : operand;
    boolean solvesAfter = after != null && !after.shape().isScalar();
    if (before != null
        && before.shape().cols().equals(matrix.shape().cols())
        && !before.shape().isScalar()
        && (!solvesAfter
            || (before.shape().rows().isUnit()
                && !requireNonNull(after).shape().cols().isUnit()))) {
      Term solved =
          system(
              Solver.SOLVE,
              Terms.transpose(matrix, span),
              Terms.transpose(before, span),
              span,
              scope);
      return times(link, Terms.transpose(solved, span), after);
    }
    Term result =
        solvesAfter && !matrix.shape().isScalar()
            ? system(Solver.SOLVE, matrix, requireNonNull(after), span, scope)
            : times(
                link,
                emit(Solver.INV, matrix, null, List.of(matrix.shape().transposed()), span, scope)
                    .get(0),
                after);
    return before == null ? result : times(link, before, result);
  }

  private Term times(Expression.Infix link, Term left, @Nullable Term right) {
    return right == null ? left : OperatorChecker.check(link, left, right);
  }
}
