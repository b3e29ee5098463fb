package io.matlang.internal.types;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the functions that are written in matlang, and matches arguments with their parameters. */
final class Calls {
  private Calls() {}

  /** Finds the function of a call, unless it is built in. A user's own hides any other. */
  static Optional<Scope.Function> find(Expression.Call call, Scope scope) {
    if (scope.find(Flow.function(call.function())) instanceof Scope.Function bound) {
      return Optional.of(bound);
    }
    return scope
        .declarations()
        .function(call.keyword())
        .map(stored -> new Scope.Function(stored, Scope.of(scope.declarations(), Semiring.REAL)))
        .or(
            () ->
                FunctionChecker.NAMES.contains(call.keyword())
                    ? Optional.empty()
                    : Library.find(call.keyword()));
  }

  /** Returns the scope of a function's body, in which each parameter names its argument. */
  static Scope bind(
      TypeChecker checker,
      Expression.Call call,
      Scope.Function function,
      Scope caller,
      Sequence sequence) {
    Map<String, Expression> arguments = match(call, function.definition());
    Scope callee = caller.enter(call, function);
    for (Statement.Parameter parameter : function.definition().parameters()) {
      String name = parameter.name().text();
      Expression given = arguments.get(name);
      Scope outside = caller.at(sequence.place());
      if (given != null
          && Library.holds(parameter.name().span())
          && parameter.equals(function.definition().parameters().get(0))) {
        given = settled(checker, given, outside);
      }
      callee =
          callee.bind(
              name,
              given == null
                  ? new Scope.Closure(
                      requireNonNull(parameter.fallback()), callee.at(sequence.place()))
                  : new Scope.Closure(given, outside));
    }
    return callee.at(sequence.place());
  }

  /**
   * The library converts the matrix that comes first. If that has no semiring of its own, it is
   * real: in minplus the ones of {@code pattern(A)} would be 0, and the zeros of a list entries.
   */
  private static Expression settled(TypeChecker checker, Expression given, Scope caller) {
    return checker.inference.firm(given, caller).isPresent()
        ? given
        : new Expression.Call(
            new Name(Semiring.REAL.name(), false, given.span()), List.of(given), given.span());
  }

  private static Map<String, Expression> match(Expression.Call call, Statement.Define definition) {
    List<String> names =
        definition.parameters().stream().map(parameter -> parameter.name().text()).toList();
    String usage = "it is " + ExpressionPrinter.head(definition);
    Map<String, Expression> arguments = new HashMap<>();
    boolean named = false;
    for (Expression argument : call.arguments()) {
      if (argument instanceof Expression.NamedArgument keyed) {
        named = true;
        if (!names.contains(keyed.name().text())) {
          throw Diagnostic.unknown("parameter", keyed.name(), names).orHelp(usage).error();
        } else if (arguments.put(keyed.name().text(), keyed.value()) != null) {
          throw Diagnostic.type("the parameter " + keyed.name() + " is given twice", keyed.span())
              .help(usage)
              .error();
        }
      } else if (named) {
        throw Diagnostic.type(
                "an argument with no name cannot follow one that has a name", argument.span())
            .help(usage)
            .error();
      } else if (arguments.size() == names.size()) {
        throw Diagnostic.type(
                "%s takes %s, not %d"
                    .formatted(
                        call.function(),
                        TypeChecker.plural(names.size(), "argument"),
                        call.arguments().size()),
                call.span())
            .help(usage)
            .error();
      } else {
        arguments.put(names.get(arguments.size()), argument);
      }
    }
    for (Statement.Parameter parameter : definition.parameters()) {
      if (parameter.fallback() == null && !arguments.containsKey(parameter.name().text())) {
        throw Diagnostic.type(
                call.function() + " needs an argument for " + parameter.name(), call.span())
            .help(usage)
            .error();
      }
    }
    return arguments;
  }
}
