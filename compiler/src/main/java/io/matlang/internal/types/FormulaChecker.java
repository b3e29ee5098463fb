package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Types the scalar formula of {@code map} or {@code filter}. */
final class FormulaChecker {
  private static final List<ScalarFunction> CALLABLE =
      List.of(
          ScalarFunction.IF,
          ScalarFunction.ABS,
          ScalarFunction.SQRT,
          ScalarFunction.EXP,
          ScalarFunction.LOG,
          ScalarFunction.POW,
          ScalarFunction.MIN,
          ScalarFunction.MAX,
          ScalarFunction.FLOOR,
          ScalarFunction.CEIL,
          ScalarFunction.ROUND,
          ScalarFunction.MOD,
          ScalarFunction.SIGN,
          ScalarFunction.TANH,
          ScalarFunction.SIGMOID);

  /** A formula, and the terms that its {@link Formula.Operand}s stand for. */
  record Checked(Formula formula, List<Term> lookups) {}

  private final TypeChecker matrices;
  private final List<Term> lookups = new ArrayList<>();
  private final IdentityHashMap<Scope.Closure, Boolean> varying = new IdentityHashMap<>();
  private Scope scope;
  private int operators;

  /** Whether the entries are decimals, and so the written numbers too. */
  private boolean exact;

  private FormulaChecker(TypeChecker matrices, Scope scope) {
    this.matrices = matrices;
    this.scope = scope;
  }

  /** Checks a lambda over the entries of a term, which gives a condition or else any value. */
  static Checked check(
      TypeChecker matrices, Expression expression, Scope scope, Term operand, boolean condition) {
    Scope.Closure found = formulaOf(expression, scope, 1);
    if (!(found.expression() instanceof Expression.Lambda lambda)
        || (lambda.parameters().size() != 1 && lambda.parameters().size() != 3)) {
      throw Diagnostic.type("expected a formula over one entry", expression.span())
          .help("write x -> ..., or (i, j, x) -> ... to see the row and the column")
          .error();
    }
    List<Formula> arguments =
        List.of(
            new Formula.Key(true, operand.shape().rows()),
            new Formula.Key(false, operand.shape().cols()),
            new Formula.Value(ValueType.of(operand.semiring())));
    FormulaChecker checker =
        new FormulaChecker(matrices, found.scope().at(matrices.emitter.sequence(scope)));
    return checker.lambda(lambda, arguments, condition);
  }

  /** Checks a lambda over a position of some terms, which become its first lookups. */
  static Checked checkOver(
      TypeChecker matrices, Expression expression, Scope scope, List<Term> operands, Shape shape) {
    Scope.Closure found = formulaOf(expression, scope, operands.size());
    int count = operands.size();
    if (!(found.expression() instanceof Expression.Lambda lambda)
        || (lambda.parameters().size() != count && lambda.parameters().size() != count + 2)) {
      throw Diagnostic.type(
              "expected a formula with "
                  + TypeChecker.plural(count, "parameter")
                  + ", one for each matrix",
              expression.span())
          .help(
              "write apply((a, b) -> ..., A, B), or (i, j, a, b) -> ... to see the row and the column")
          .error();
    }
    FormulaChecker checker =
        new FormulaChecker(matrices, found.scope().at(matrices.emitter.sequence(scope)));
    List<Formula> arguments =
        new ArrayList<>(
            List.of(new Formula.Key(true, shape.rows()), new Formula.Key(false, shape.cols())));
    operands.forEach(operand -> arguments.add(checker.lookUp(operand)));
    return checker.lambda(lambda, arguments, false);
  }

  /** Finds a lambda. The bare name of a function is short for one that calls it. */
  private static Scope.Closure formulaOf(Expression expression, Scope scope, int values) {
    Scope.Closure named = scope.resolve(expression);
    if (!(named.expression() instanceof Expression.Reference function)
        || named.scope().hasValue(function.name().text())) {
      return scope.resolveFormula(expression);
    }
    Span span = function.span();
    List<Name> parameters =
        IntStream.rangeClosed(1, values)
            .mapToObj(index -> new Name("value " + index, true, span))
            .toList();
    Expression call =
        new Expression.Call(
            function.name(),
            parameters.stream().<Expression>map(Expression.Reference::new).toList(),
            span);
    return new Scope.Closure(new Expression.Lambda(parameters, call, span), named.scope());
  }

  /** Applies a function to numbers. It stays in integers where it can. */
  static Formula applied(ScalarFunction function, List<Formula> numbers) {
    Optional<Formula> decimal = Decimals.apply(function, numbers);
    if (decimal.isPresent()) {
      return decimal.get();
    }
    boolean integers = numbers.stream().allMatch(number -> number.type() == ValueType.INTEGER);
    return switch (function) {
      case FLOOR, CEIL, ROUND -> integers ? numbers.get(0) : inReals(function, numbers);
      case PLUS, MINUS, TIMES, NEGATE, ABS, MIN, MAX, MOD, SIGN ->
          integers
              ? new Formula.Apply(function, List.copyOf(numbers), ValueType.INTEGER)
              : inReals(function, numbers);
      default -> inReals(function, numbers);
    };
  }

  /** Checks a lambda, whose parameters are the last of some arguments. */
  private Checked lambda(Expression.Lambda lambda, List<Formula> arguments, boolean condition) {
    Set<String> names = new HashSet<>();
    int next = arguments.size() - lambda.parameters().size();
    for (Name name : lambda.parameters()) {
      if (!names.add(name.text())) {
        throw Diagnostic.type("the formula has two parameters called " + name, name.span()).error();
      }
      scope = scope.bind(name.text(), new Scope.Entry(arguments.get(next++)));
    }
    exact = arguments.stream().anyMatch(argument -> argument.type() == ValueType.DECIMAL);
    Formula value = condition ? condition(lambda.body()) : formula(lambda.body());
    if (exact && value.type() == ValueType.REAL) {
      throw Diagnostic.type(
              "this gives a double, and decimal rounds nothing unasked", lambda.body().span())
          .help(
              "say how to round, as in round(x / 3 * 100) / 100, or convert the matrix with real(...)")
          .error();
    }
    return new Checked(
        value.type() == ValueType.BOOLEAN ? value : numeric(value, lambda.body()),
        List.copyOf(lookups));
  }

  private Formula formula(Expression expression) {
    if (++operators > Limits.DEPTH) {
      throw Limits.exceeded("the formula has", Limits.DEPTH, "parts").at(expression.span()).error();
    }
    return matrices.within(scope, expression.span(), () -> dispatch(expression));
  }

  private Formula dispatch(Expression expression) {
    Optional<Scope.Closure> inner = matrices.enter(expression, scope);
    if (inner.isPresent()) {
      return named(inner.get(), expression);
    } else if (isMatrixProduct(expression)) {
      return scalar(expression);
    } else if (expression instanceof Expression.Numeral numeral) {
      boolean whole = numeral.text().matches("-?\\d{1,18}");
      return new Formula.Fixed(scope.value(numeral, whole ? Semiring.INT : fractions()));
    } else if (expression instanceof Expression.Parameter) {
      return new Formula.Fixed(scope.value(expression, fractions()));
    } else if (expression instanceof Expression.Text text) {
      return new Formula.Fixed(new Constant.Literal(text.value(), ValueType.TEXT));
    } else if (expression instanceof Expression.Reference reference) {
      return reference(reference);
    } else if (expression instanceof Expression.Prefix prefix) {
      return prefix.operator() == Operator.NOT
          ? Formula.apply(ScalarFunction.NOT, ValueType.BOOLEAN, condition(prefix.operand()))
          : arithmetic(ScalarFunction.NEGATE, List.of(prefix.operand()));
    } else if (expression instanceof Expression.Infix infix) {
      return infix(infix);
    } else if (expression instanceof Expression.Power power) {
      return arithmetic(ScalarFunction.POW, power.children());
    } else if (expression instanceof Expression.Call call) {
      return call(call);
    }
    return scalar(expression);
  }

  static MatlangException notScalar(Span place) {
    return Diagnostic.type("a formula sees one entry and 1×1 values, and no matrix", place)
        .help("pass matrices as operands, as in apply((a, b) -> a * b, A, B)")
        .error();
  }

  /** Whether it is a product such as {@code u' * v}, of which only the whole can be 1×1. */
  private boolean isMatrixProduct(Expression expression) {
    List<Expression> factors =
        expression instanceof Expression.Infix infix && infix.operator() == Operator.TIMES
            ? infix.children()
            : List.of();
    return !factors.isEmpty()
        && !varies(expression, scope)
        && factors.stream()
            .anyMatch(
                factor ->
                    readsMatrix(factor, scope)
                        && !matrices
                            .inOwnSemiring(factor, scope, Semiring.REAL)
                            .shape()
                            .isScalar());
  }

  private boolean readsMatrix(Expression expression, Scope where) {
    Expression found = where.follow(expression);
    boolean chooses = found instanceof Expression.Call call && call.keyword().equals("if");
    return !chooses
        && !TypeChecker.isCondition(found)
        && !Scope.isTruth(found)
        && matrices.inference.demand(expression, where).isPresent();
  }

  /** Whether an expression reads a parameter of the formula. */
  private boolean varies(Expression expression, Scope where) {
    for (String name : expression.freeNames()) {
      Scope.Meaning meaning = where.find(name);
      Scope.Closure closure =
          meaning instanceof Scope.Part part
              ? part.value()
              : meaning instanceof Scope.Closure bound ? bound : null;
      if (closure != null && !varying.containsKey(closure)) {
        varying.put(
            closure,
            matrices.within(
                where, expression.span(), () -> varies(closure.expression(), closure.scope())));
      }
      if (meaning instanceof Scope.Entry || varying.getOrDefault(closure, false)) {
        return true;
      }
    }
    return false;
  }

  private Formula reference(Expression.Reference reference) {
    String name = reference.name().text();
    Scope.Meaning found = scope.find(name);
    Scope.Meaning meaning = found instanceof Scope.Part part ? matrices.meaningOf(part) : found;
    if (meaning instanceof Scope.Entry entry) {
      return entry.formula();
    } else if (meaning instanceof Scope.Closure closure) {
      return named(closure, reference);
    } else if (scope.hasValue(name)) {
      return scalar(reference);
    } else if (Scope.isTruth(reference)) {
      return new Formula.Fixed(scope.value(reference, Semiring.BOOL));
    } else if (scope.declarations().size(name).isPresent()) {
      return count(reference);
    }
    throw Diagnostic.unknown("name", reference.name(), scope.matrixNames()).error();
  }

  /** What names a matrix means here what it means elsewhere. The rest is a part of the formula. */
  private Formula named(Scope.Closure closure, Expression written) {
    if (!varies(written, scope) && readsMatrix(closure.expression(), closure.scope())) {
      return scalar(written);
    }
    Scope outer = scope;
    scope = closure.scope();
    Formula formula = formula(closure.expression());
    scope = outer;
    return formula;
  }

  /** Reads an expression of matrices that is 1×1. */
  private Formula scalar(Expression expression) {
    if (varies(expression, scope)) {
      throw notScalar(expression.span());
    }
    Term term = matrices.inOwnSemiring(expression, scope, Semiring.REAL);
    if (!term.shape().isScalar()) {
      throw notScalar(expression.span());
    } else if (term.semiring().zero() != 0) {
      throw Diagnostic.type(
              "over " + term.semiring() + " this may be infinite, which a formula cannot hold",
              expression.span())
          .help("convert it with real(...), which reads an absent entry as 0")
          .error();
    }
    return lookUp(term);
  }

  private Formula lookUp(Term term) {
    if (!lookups.contains(term)) {
      lookups.add(term);
    }
    return new Formula.Operand(lookups.indexOf(term), ValueType.of(term.semiring()));
  }

  private Semiring fractions() {
    return exact ? Semiring.DECIMAL : Semiring.REAL;
  }

  private Formula count(Expression size) {
    Term count = Terms.count(matrices.size(size, scope), Semiring.INT, size.span());
    return count.node() instanceof Term.Scalar known
        ? new Formula.Fixed(known.value())
        : lookUp(count);
  }

  private Formula infix(Expression.Infix infix) {
    List<Expression> operands = infix.children();
    return switch (infix.operator()) {
      case AND -> connective(ScalarFunction.AND, infix);
      case OR -> connective(ScalarFunction.OR, infix);
      case PLUS -> arithmetic(ScalarFunction.PLUS, operands);
      case MINUS -> arithmetic(ScalarFunction.MINUS, operands);
      case TIMES, ENTRYWISE_TIMES -> arithmetic(ScalarFunction.TIMES, operands);
      case DIVIDE, ENTRYWISE_DIVIDE -> arithmetic(ScalarFunction.DIVIDE, operands);
      case ENTRYWISE_POWER -> arithmetic(ScalarFunction.POW, operands);
      default ->
          new Formula.Apply(
              ScalarFunction.valueOf(infix.operator().name()),
              alike(infix.left(), infix.right(), infix.operatorSpan()),
              ValueType.BOOLEAN);
    };
  }

  private Formula connective(ScalarFunction function, Expression.Infix infix) {
    return Formula.compare(function, condition(infix.left()), condition(infix.right()));
  }

  /** Checks two formulas that must have one type. A constant takes the type of a key beside it. */
  private List<Formula> alike(Expression first, Expression second, Span place) {
    Formula left = formula(first);
    Formula right = formula(second);
    left = asKeyOf(right, left, first);
    right = asKeyOf(left, right, second);
    if (left.type() == right.type()) {
      return List.of(left, right);
    } else if (left.type().isNumeric() && right.type().isNumeric()) {
      boolean real = left.type() == ValueType.REAL || right.type() == ValueType.REAL;
      return real
          ? List.of(left.toReal(), right.toReal())
          : List.of(left.toDecimal(), right.toDecimal());
    }
    throw Diagnostic.type("the two sides have different types", place)
        .note(first.span(), "this is " + left.type().description())
        .note(second.span(), "this is " + right.type().description())
        .error();
  }

  private Formula asKeyOf(Formula other, Formula formula, Expression written) {
    if (!(other instanceof Formula.Key key) || !(formula instanceof Formula.Fixed fixed)) {
      return formula;
    } else if (key.type() != ValueType.INTEGER) {
      return new Formula.Fixed(scope.key(written, key.size()));
    }
    return fixed.constant() instanceof Constant.ValueParameter
        ? new Formula.Fixed(scope.value(written, Semiring.INT))
        : formula;
  }

  private Formula call(Expression.Call call) {
    if (call.keyword().equals("rows") || call.keyword().equals("cols")) {
      return count(call);
    }
    List<Expression> arguments = call.arguments();
    boolean reduces = call.keyword().matches("min|max") && arguments.size() == 1;
    if ((reduces && !varies(call, scope))
        || (!isCallable(call.keyword()) && FunctionChecker.NAMES.contains(call.keyword()))) {
      return scalar(call);
    }
    ScalarFunction function =
        CALLABLE.stream()
            .filter(candidate -> candidate.spelling().equals(call.keyword()))
            .findFirst()
            .orElseThrow(() -> unknown(call));
    TypeChecker.requireArguments(
        call,
        switch (function) {
          case IF -> 3;
          case POW, MIN, MAX, MOD -> 2;
          default -> 1;
        });
    return switch (function) {
      case IF -> {
        Formula test = condition(arguments.get(0));
        List<Formula> branches = alike(arguments.get(1), arguments.get(2), call.function().span());
        yield Formula.apply(
            function, branches.get(0).type(), test, branches.get(0), branches.get(1));
      }
      default -> arithmetic(function, arguments);
    };
  }

  private static MatlangException unknown(Expression.Call call) {

    List<String> names = CALLABLE.stream().map(ScalarFunction::spelling).toList();
    Diagnostic unknown = Diagnostic.unknown("function", call.function(), names);
    if (call.keyword().matches("where|ifelse")) {
      unknown.help("write if(condition, a, b)");
    }
    return unknown.orHelp("a formula can call " + String.join(", ", names)).error();
  }

  private static boolean isCallable(String name) {
    return CALLABLE.stream().anyMatch(function -> function.spelling().equals(name));
  }

  private Formula arithmetic(ScalarFunction function, List<Expression> operands) {
    Formula result = applied(function, numbers(operands));
    boolean rounds =
        function == ScalarFunction.FLOOR
            || function == ScalarFunction.CEIL
            || function == ScalarFunction.ROUND;
    return exact && rounds && result.type() == ValueType.REAL
        ? result.convertTo(Semiring.INT).toDecimal()
        : result;
  }

  private static Formula inReals(ScalarFunction function, List<Formula> numbers) {
    return new Formula.Apply(
        function, numbers.stream().map(Formula::toReal).toList(), ValueType.REAL);
  }

  private List<Formula> numbers(List<Expression> operands) {
    List<Formula> numbers = new ArrayList<>();
    for (Expression operand : operands) {
      numbers.add(numeric(formula(operand), operand));
    }
    return List.copyOf(numbers);
  }

  private static Formula numeric(Formula formula, Expression written) {
    if (!formula.type().isNumeric()) {
      throw mismatch("a number", formula, written);
    }
    return formula;
  }

  private Formula condition(Expression expression) {
    Formula formula = formula(expression);
    if (formula.type() != ValueType.BOOLEAN) {
      throw mismatch("a condition", formula, expression);
    }
    return formula;
  }

  private static MatlangException mismatch(String expected, Formula found, Expression written) {
    return Diagnostic.type(
            "expected " + expected + ", but this is " + found.type().description(), written.span())
        .error();
  }
}
