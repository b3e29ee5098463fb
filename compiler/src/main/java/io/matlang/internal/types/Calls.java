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
      callee =
          callee.bind(
              name,
              given == null
                  ? new Scope.Closure(
                      requireNonNull(parameter.fallback()), callee.at(sequence.place()))
                  : argument(checker, function, given, caller.at(sequence.place())));
    }
    return callee.at(sequence.place());
  }

  /**
   * The library converts its arguments. One that would take its semiring from that, as {@code
   * pattern(A)} and a list do, is real: in minplus its ones would be 0, and its zeros entries.
   */
  private static Scope.Closure argument(
      TypeChecker checker, Scope.Function function, Expression given, Scope caller) {
    boolean adapts =
        Library.holds(function.definition().name().span())
            && !Scope.isTruth(caller.follow(given))
            && checker.inference.demand(given, caller).filter(demand -> !demand.firm()).isPresent();
    Name real = new Name(Semiring.REAL.name(), false, given.span());
    return new Scope.Closure(
        adapts ? new Expression.Call(real, List.of(given), given.span()) : given, caller);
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
