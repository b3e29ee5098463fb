package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Checks one call of a function on matrices. */
final class FunctionChecker {
  private static final Map<String, Integer> ARITIES = arities();
  static final Set<String> NAMES = ARITIES.keySet();

  private final TypeChecker checker;
  private final Expression.Call call;
  private final Scope scope;
  private final Semiring semiring;
  private final Span span;

  FunctionChecker(TypeChecker checker, Expression.Call call, Scope scope, Semiring semiring) {
    this.checker = checker;
    this.call = call;
    this.scope = scope;
    this.semiring = semiring;
    this.span = call.function().span();
  }

  private static Map<String, Integer> arities() {
    Map<String, Integer> arities = new TreeMap<>();
    Stream.of(
            "ones", "eye", "indices", "rows", "cols", "diag", "rowsum", "colsum", "sum", "trace",
            "abs", "tril", "triu", "offdiag", "pattern", "nnz")
        .forEach(name -> arities.put(name, 1));
    Stream.of("unit", "map", "filter", "mask", "except", "rowtop")
        .forEach(name -> arities.put(name, 2));
    Semiring.all().forEach(semiring -> arities.put(semiring.name(), 1));
    return Collections.unmodifiableMap(arities);
  }

  Term check() {
    Integer arity = ARITIES.get(call.keyword());
    if (arity == null) {
      throw unknown();
    }
    TypeChecker.requireArguments(call, arity);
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
      case "abs" -> absolute(operand(0));
      case "filter" -> filter(operand(1));
      case "tril" -> triangle(ScalarFunction.GREATER_OR_EQUAL);
      case "triu" -> triangle(ScalarFunction.LESS_OR_EQUAL);
      case "offdiag" -> triangle(ScalarFunction.NOT_EQUAL);
      case "mask" -> mask(new EntryOperator.Present());
      case "except" -> mask(new EntryOperator.Absent());
      case "pattern" -> Terms.boundary(new EntryOperator.Present(), foreign(0), semiring, span);
      case "nnz" -> Terms.entryCount(foreign(0), semiring, span);
      case "rowtop" -> rowTop(operand(0));
      default -> Terms.convert(checker.firmOr(argument(0), scope, semiring), semiring, span);
    };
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
            Stream.concat(scope.functionNames().stream(), NAMES.stream()).toList());
    if (FormulaChecker.isCallable(call.keyword())) {
      String operands = call.keyword().matches("min|max|pow") ? "x, 2" : "x";
      diagnostic.help(
          "%1$s applies to entries, as in map(x -> %1$s(%2$s), A)".formatted(name, operands));
    } else if (call.keyword().matches("inv|inverse|solve|det|eig")) {
      diagnostic.help(
          "there is no inverse or decomposition: iterate towards the result with repeat");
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

  private Term diagonal(Term vector) {
    if (vector.shape().cols().isUnit()) {
      return Terms.diagonal(vector, span);
    } else if (vector.shape().rows().isUnit()) {
      return Terms.diagonal(Terms.transpose(vector, span), span);
    }
    throw misfit("diag needs a vector", vector)
        .help("the diagonal of a square A is rowsum(A .* eye(rows(A)))")
        .error();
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
    return Terms.map(checked.formula(), operand, checked.lookups(), semiring, span);
  }

  private Term absolute(Term operand) {
    ValueType type = ValueType.of(semiring);
    Formula formula = Formula.apply(ScalarFunction.ABS, type, new Formula.Value(type));
    return semiring.signed() ? Terms.map(formula, operand, semiring, span) : operand;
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
    Constant count = scope.value(argument(1), Semiring.NAT);
    return Terms.boundary(new EntryOperator.RowTop(count), operand, semiring, span);
  }
}
