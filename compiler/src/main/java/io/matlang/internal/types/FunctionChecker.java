package io.matlang.internal.types;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Range;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Checks one call of a function on matrices. */
final class FunctionChecker {
  /** The least and the greatest number of arguments. */
  private static final Map<String, Range<Integer>> ARITIES = arities();

  static final Set<String> NAMES =
      Stream.concat(ARITIES.keySet().stream(), Arrays.stream(Solver.values()).map(Solver::toString))
          .collect(ImmutableSet.toImmutableSet());

  private final TypeChecker checker;
  private final Expression.Call call;
  private final Scope scope;
  private final Semiring semiring;
  private final Span span;
  private final PositionFunctions positions;
  private final Reductions reductions;

  FunctionChecker(TypeChecker checker, Expression.Call call, Scope scope, Semiring semiring) {
    this.checker = checker;
    this.call = call;
    this.scope = scope;
    this.semiring = semiring;
    this.span = call.function().span();
    this.positions = new PositionFunctions(checker, scope, semiring, span);
    this.reductions = new Reductions(span);
  }

  private static Map<String, Range<Integer>> arities() {
    Map<String, Range<Integer>> arities = new TreeMap<>();
    Stream.of(
            "ones",
            "eye",
            "indices",
            "rows",
            "cols",
            "diag",
            "rowsum",
            "colsum",
            "sum",
            "trace",
            "transpose",
            "abs",
            "tril",
            "triu",
            "offdiag",
            "pattern",
            "nnz",
            "exp",
            "log",
            "sqrt",
            "sigmoid",
            "tanh",
            "floor",
            "ceil",
            "round",
            "sign",
            "rowmax",
            "rowmin",
            "rowmean",
            "colmax",
            "colmin",
            "colmean",
            "mean",
            "rowargmax",
            "rowargmin",
            "colargmax",
            "colargmin")
        .forEach(name -> arities.put(name, Range.singleton(1)));
    Stream.of("unit", "map", "filter", "mask", "except", "rowtop", "coltop", "pow", "mod")
        .forEach(name -> arities.put(name, Range.singleton(2)));
    Stream.of("max", "min", "norm").forEach(name -> arities.put(name, Range.closed(1, 2)));
    arities.put("rand", Range.singleton(3));
    arities.put("apply", Range.atLeast(2));
    Semiring.all().forEach(semiring -> arities.put(semiring.name(), Range.singleton(1)));
    return Collections.unmodifiableMap(arities);
  }

  Term check() {
    requireArguments();
    if (Semiring.named(call.keyword()).isPresent()) {
      return Terms.convert(checker.firmOr(argument(0), scope, semiring), semiring, span);
    }
    return switch (call.keyword()) {
      case "ones" -> Terms.ones(size(), Size.UNIT, semiring, call.span());
      case "eye" -> Terms.eye(size(), semiring, call.span());
      case "unit" -> Terms.unit(size(), scope.key(argument(1), size()), semiring, call.span());
      case "indices" -> Terms.indices(size(), semiring, span);
      case "rows", "cols" -> Terms.count(checker.size(call, scope), semiring, call.span());
      case "diag" -> diagonal(operand(0));
      case "rowsum" -> Terms.rowSums(operand(0), span);
      case "colsum" -> Terms.colSums(operand(0), span);
      case "sum" -> Terms.total(operand(0), span);
      case "trace" -> trace(square(operand(0)));
      case "map" -> map(operand(1));
      case "transpose" -> Terms.transpose(operand(0), span);
      case "abs" -> positions.absolute(operand(0));
      case "filter" -> filter(operand(1));
      case "tril" -> triangle(ScalarFunction.GREATER_OR_EQUAL);
      case "triu" -> triangle(ScalarFunction.LESS_OR_EQUAL);
      case "offdiag" -> triangle(ScalarFunction.NOT_EQUAL);
      case "mask" -> mask(new EntryOperator.Present());
      case "except" -> mask(new EntryOperator.Absent());
      case "pattern" -> Terms.boundary(new EntryOperator.Present(), foreign(0), semiring, span);
      case "nnz" -> Terms.entryCount(foreign(0), semiring, span);
      case "rowtop" -> rowTop(operand(0));
      case "coltop" -> Terms.byColumns(operand(0), this::rowTop, span);
      case "rand" -> random();
      default -> onEveryPosition();
    };
  }

  private Term onEveryPosition() {
    String name = call.keyword();
    List<Expression> arguments = call.arguments();
    boolean greatest = name.endsWith("max");
    return switch (name) {
      case "apply" -> positions.apply(argument(0), arguments.subList(1, arguments.size()));
      case "pow" -> positions.power(argument(0), argument(1));
      case "norm" -> positions.norm(arguments);
      case "mean" -> reductions.mean(positions.converted(argument(0)));
      case "rowmean", "colmean" ->
          alongLines(reductions::rowMeans, positions.converted(argument(0)));
      case "rowmax", "rowmin", "colmax", "colmin" ->
          alongLines(
              operand -> reductions.rowExtremes(operand, greatest), positions.operand(argument(0)));
      case "rowargmax", "rowargmin", "colargmax", "colargmin" ->
          alongLines(
              operand -> reductions.rowArgExtremes(operand, greatest, semiring),
              positions.operand(argument(0)));
      default ->
          name.matches("max|min") && arguments.size() == 1
              ? reductions.extreme(positions.operand(argument(0)), greatest)
              : positions.function(
                  ScalarFunction.valueOf(name.toUpperCase(Locale.ROOT)), arguments);
    };
  }

  private Term alongLines(UnaryOperator<Term> onRows, Term operand) {
    return call.keyword().startsWith("row")
        ? onRows.apply(operand)
        : Terms.byColumns(operand, onRows, span);
  }

  private void requireArguments() {
    Range<Integer> arity = ARITIES.get(call.keyword());
    if (arity == null) {
      throw unknown();
    }
    Optional<Expression> named =
        call.arguments().stream().filter(Expression.NamedArgument.class::isInstance).findFirst();
    int given = call.arguments().size();
    if (named.isEmpty() && arity.contains(given)) {
      return;
    }
    int least = arity.lowerEndpoint();
    String wanted =
        !arity.hasUpperBound()
            ? least + " or more arguments"
            : arity.upperEndpoint() > least
                ? least + " or " + arity.upperEndpoint() + " arguments"
                : TypeChecker.plural(least, "argument");
    Diagnostic error =
        named.isPresent()
            ? Diagnostic.type(call.keyword() + " takes no named arguments", named.get().span())
            : Diagnostic.type(call.keyword() + " takes " + wanted + ", not " + given, call.span());
    Hints.forArguments(call.keyword()).ifPresent(error::help);
    throw error.error();
  }

  private Term random() {
    Term seed = checker.firmOr(argument(2), scope, Semiring.INT);
    if (!seed.shape().isScalar()) {
      throw Diagnostic.type("a seed must be a whole number", argument(2).span())
          .note(argument(2).span(), "this is " + seed.shape())
          .error();
    }
    return new RandomMatrix(span)
        .of(
            new Shape(size(), checker.size(argument(1), scope)),
            Terms.convert(seed, Semiring.INT, span));
  }

  private MatlangException unknown() {
    if (scope.calls().stream().limit(1).anyMatch(outer -> outer.keyword().equals(call.keyword()))) {
      return Scope.recursion(call);
    }
    String name = call.function().text();
    Diagnostic diagnostic =
        Diagnostic.unknown(
            "function",
            call.function(),
            Stream.of(scope.functionNames(), NAMES, Library.contents().values())
                .flatMap(Collection::stream)
                .toList());
    Optional<String> hint = Hints.forFunction(call.keyword());
    if (call.keyword().equals("if")) {
      diagnostic.help("if(...) stands in a formula, as in apply(x -> if(x > 0, x, 0), A)");
    } else if (hint.isPresent() && !scope.hasValue(name)) {
      diagnostic.help(hint.get());
    } else if (SolverChecker.SYNONYMS.containsKey(call.keyword())) {
      diagnostic.help("write " + SolverChecker.SYNONYMS.get(call.keyword()));
    } else if (scope.matrixNames().contains(name)) {
      diagnostic.help(
          "index with brackets, as in " + call.function() + "[1, 2], or multiply with *");
    }
    return diagnostic.error();
  }

  private Expression argument(int index) {
    return call.arguments().get(index);
  }

  private Size size() {
    return checker.size(argument(0), scope);
  }

  private Term operand(int index) {
    return checker.term(argument(index), scope, semiring);
  }

  /** Checks an argument whose semiring does not matter to the result. */
  private Term foreign(int index) {
    return checker.inOwnSemiring(argument(index), scope, semiring);
  }

  private Term diagonal(Term operand) {
    if (operand.shape().cols().isUnit()) {
      return Terms.diagonal(operand, span);
    } else if (operand.shape().rows().isUnit()) {
      return Terms.diagonal(Terms.transpose(operand, span), span);
    } else if (!operand.shape().isSquare()) {
      throw misfit("diag needs a vector or a square matrix", operand).error();
    }
    return Terms.rowSums(
        Terms.entrywise(operand, Terms.eye(operand.shape().rows(), semiring, span), span), span);
  }

  private Diagnostic misfit(String message, Term operand) {
    return Diagnostic.type(message, span).note(argument(0).span(), "this is " + operand.shape());
  }

  private Term square(Term operand) {
    if (!operand.shape().isSquare()) {
      throw misfit(call.keyword() + " needs a square matrix", operand).error();
    }
    return operand;
  }

  private Term trace(Term operand) {
    Term eye = Terms.eye(operand.shape().rows(), semiring, span);
    return Terms.total(Terms.entrywise(operand, eye, span), span);
  }

  private Term map(Term operand) {
    FormulaChecker.Checked checked =
        FormulaChecker.check(checker, argument(0), scope, operand, false);
    Outcome ofZero =
        Outcome.of(
            checked
                .formula()
                .substitute(
                    leaf -> leaf instanceof Formula.Value ? Formula.zero(leaf.type()) : leaf));
    boolean skipsZeros =
        semiring.zero() == 0
            && ofZero instanceof Outcome.Known
            && !ofZero.isZero()
            && !isFull(operand)
            && !Library.holds(span);
    EntryOperator operator =
        new EntryOperator.MapValues(checked.formula().convertTo(semiring), skipsZeros);
    return Terms.like(operand, new Term.Boundary(operator, operand, checked.lookups()), span);
  }

  /** Whether a term is sure to have an entry at every position. */
  private static boolean isFull(Term term) {
    return term.subterms().stream()
        .allMatch(
            part -> {
              Term.Node node = part.node();
              if (node instanceof Term.Scalar scalar) {
                return scalar.value() instanceof Constant.Literal literal
                    && !part.semiring().isZero(literal.value());
              } else if (node instanceof Term.Boundary boundary) {
                return boundary.operator() instanceof EntryOperator.MapValues map
                    ? keepsEntries(map.formula())
                    : boundary.operator() instanceof EntryOperator.Present
                        || boundary.operator() instanceof EntryOperator.Reciprocal;
              } else if (node instanceof Term.Product product) {
                return product.left().shape().cols().isUnit();
              }
              return node instanceof Term.Ones
                  || node instanceof Term.Ranks
                  || node instanceof Term.Named
                  || node instanceof Term.Transpose
                  || node instanceof Term.Scale
                  || node instanceof Term.Entrywise;
            });
  }

  /** Recognises the formulas of conversions and of {@code indices}, which make no entry zero. */
  private static boolean keepsEntries(Formula formula) {
    return formula instanceof Formula.Apply apply
        ? apply.function().isConversion() && keepsEntries(apply.operands().get(0))
        : formula instanceof Formula.Value || formula instanceof Formula.Key;
  }

  private Term filter(Term operand) {
    FormulaChecker.Checked checked =
        FormulaChecker.check(checker, argument(0), scope, operand, true);
    return Terms.filter(checked.formula(), operand, checked.lookups(), span);
  }

  private Term triangle(ScalarFunction comparison) {
    Term operand = operand(0);
    Formula row = new Formula.Key(true, operand.shape().rows());
    Formula col = new Formula.Key(false, operand.shape().cols());
    if (row.type() != col.type()) {
      throw misfit(call.keyword() + " needs rows and columns with keys of one type", operand)
          .error();
    }
    return Terms.filter(Formula.compare(comparison, row, col), operand, span);
  }

  private Term mask(EntryOperator operator) {
    Term operand = operand(0);
    Term mask = foreign(1);
    if (!operand.shape().equals(mask.shape())) {
      throw misfit(call.keyword() + " needs two matrices of one shape", operand)
          .note(argument(1).span(), "this is " + mask.shape())
          .error();
    }
    return Terms.entrywise(operand, Terms.boundary(operator, mask, semiring, span), span);
  }

  private Term rowTop(Term operand) {
    Expression written = argument(1);
    Constant count =
        scope.follow(written) instanceof Expression.Infix || checker.namesSize(written, scope)
            ? Constant.of(checker.folding.count(written, scope, "the number of entries"))
            : scope.value(written, Semiring.NAT);
    return Terms.rowTop(operand, count, span);
  }
}
