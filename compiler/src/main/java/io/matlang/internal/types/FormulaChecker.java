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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
          ScalarFunction.MAX);

  private final TypeChecker matrices;
  private Scope scope;
  private Map<String, Formula> parameters = new LinkedHashMap<>();
  private int operators;

  private FormulaChecker(TypeChecker matrices, Scope scope) {
    this.matrices = matrices;
    this.scope = scope;
  }

  /** Checks a lambda over the entries of a term, which gives a condition or else any value. */
  static Formula check(
      TypeChecker matrices, Expression expression, Scope scope, Term operand, boolean condition) {
    if (!(scope.follow(expression) instanceof Expression.Lambda lambda)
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
    FormulaChecker checker = new FormulaChecker(matrices, scope);
    int next = arguments.size() - lambda.parameters().size();
    for (Name name : lambda.parameters()) {
      if (checker.parameters.put(name.text(), arguments.get(next++)) != null) {
        throw Diagnostic.type("the formula has two parameters called " + name, name.span()).error();
      }
    }
    if (condition) {
      return checker.condition(lambda.body());
    }
    Formula value = checker.formula(lambda.body());
    return value.type() == ValueType.BOOLEAN ? value : numeric(value, lambda.body());
  }

  private Formula formula(Expression expression) {
    if (++operators > Limits.DEPTH) {
      throw Limits.exceeded("the formula has", Limits.DEPTH, "parts").at(expression.span()).error();
    }
    return matrices.depth.descend(expression.span(), () -> dispatch(expression));
  }

  private Formula dispatch(Expression expression) {
    if (expression instanceof Expression.Numeral numeral) {
      boolean whole = numeral.text().matches("-?\\d{1,18}");
      return new Formula.Fixed(scope.value(numeral, whole ? Semiring.INT : Semiring.REAL));
    } else if (expression instanceof Expression.Parameter) {
      return new Formula.Fixed(scope.value(expression, Semiring.REAL));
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
      return real(ScalarFunction.POW, power.children());
    } else if (expression instanceof Expression.Call call) {
      return call(call);
    }
    throw notScalar(expression);
  }

  private static MatlangException notScalar(Expression expression) {
    return Diagnostic.type("a formula sees one entry, and no matrix", expression.span())
        .help("combine matrices outside the formula, as in map(x -> sqrt(x), A / sum(A))")
        .error();
  }

  private Formula reference(Expression.Reference reference) {
    String name = reference.name().text();
    Formula parameter = parameters.get(name);
    if (parameter != null) {
      return parameter;
    }
    Scope.Meaning meaning = scope.find(name);
    if (meaning instanceof Scope.Closure closure) {
      return inside(closure);
    } else if (meaning != null || scope.declarations().matrix(name).isPresent()) {
      throw notScalar(reference);
    } else if (Scope.isTruth(reference)) {
      return new Formula.Fixed(scope.value(reference, Semiring.BOOL));
    } else if (scope.declarations().size(name).isPresent()) {
      return count(reference);
    }
    throw Diagnostic.unknown("name", reference.name(), parameters.keySet()).error();
  }

  private Formula inside(Scope.Closure closure) {
    Scope outerScope = scope;
    Map<String, Formula> outerParameters = parameters;
    scope = closure.scope();
    parameters = Map.of();
    Formula formula = formula(closure.expression());
    scope = outerScope;
    parameters = outerParameters;
    return formula;
  }

  private Formula count(Expression size) {
    long count = matrices.size(size, scope).knownCount().orElseThrow(() -> notScalar(size));
    return new Formula.Fixed(Constant.of(count));
  }

  private Formula infix(Expression.Infix infix) {
    List<Expression> operands = infix.children();
    return switch (infix.operator()) {
      case AND -> connective(ScalarFunction.AND, infix);
      case OR -> connective(ScalarFunction.OR, infix);
      case PLUS -> arithmetic(ScalarFunction.PLUS, operands);
      case MINUS -> arithmetic(ScalarFunction.MINUS, operands);
      case TIMES, ENTRYWISE_TIMES -> arithmetic(ScalarFunction.TIMES, operands);
      case DIVIDE, ENTRYWISE_DIVIDE -> real(ScalarFunction.DIVIDE, operands);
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
      return List.of(left.toReal(), right.toReal());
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
    ScalarFunction function =
        CALLABLE.stream()
            .filter(candidate -> candidate.spelling().equals(call.keyword()))
            .findFirst()
            .orElseThrow(() -> unknown(call));
    List<Expression> arguments = call.arguments();
    TypeChecker.requireArguments(
        call,
        switch (function) {
          case IF -> 3;
          case POW, MIN, MAX -> 2;
          default -> 1;
        });
    return switch (function) {
      case IF -> {
        Formula test = condition(arguments.get(0));
        List<Formula> branches = alike(arguments.get(1), arguments.get(2), call.function().span());
        yield Formula.apply(
            function, branches.get(0).type(), test, branches.get(0), branches.get(1));
      }
      case ABS, MIN, MAX -> arithmetic(function, arguments);
      default -> real(function, arguments);
    };
  }

  private static MatlangException unknown(Expression.Call call) {
    if (FunctionChecker.NAMES.contains(call.keyword())) {
      return notScalar(call);
    }
    List<String> names = CALLABLE.stream().map(ScalarFunction::spelling).toList();
    return Diagnostic.unknown("function", call.function(), names)
        .orHelp("a formula can call " + String.join(", ", names))
        .error();
  }

  static boolean isCallable(String name) {
    return CALLABLE.stream().anyMatch(function -> function.spelling().equals(name));
  }

  /** Computes in integers if all operands are. */
  private Formula arithmetic(ScalarFunction function, List<Expression> operands) {
    List<Formula> numbers = numbers(operands);
    return numbers.stream().allMatch(number -> number.type() == ValueType.INTEGER)
        ? new Formula.Apply(function, numbers, ValueType.INTEGER)
        : inReals(function, numbers);
  }

  private Formula real(ScalarFunction function, List<Expression> operands) {
    return inReals(function, numbers(operands));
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
