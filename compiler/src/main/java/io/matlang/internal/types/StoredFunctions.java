package io.matlang.internal.types;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Prepares a function for a catalog. Its shapes are checked only at a call, but its names are now.
 */
public final class StoredFunctions {
  /** Words that are no names of anything. */
  private static final Set<String> WORDS = Set.of("true", "false", "inf", "fro");

  private StoredFunctions() {}

  /** Returns a function that carries the bindings it needs. */
  public static Statement.Define close(Statement.Define function, Scope scope) {
    Set<String> parameters = new HashSet<>();
    List<Statement.Parameter> closed = new ArrayList<>();
    for (Statement.Parameter parameter : function.parameters()) {
      closed.add(
          new Statement.Parameter(
              parameter.name(),
              parameter.fallback() == null
                  ? null
                  : close(parameter.fallback(), parameters, scope)));
      parameters.add(parameter.name().text());
    }
    return new Statement.Define(
        function.name(), List.copyOf(closed), close(function.body(), parameters, scope));
  }

  private static Expression close(Expression expression, Set<String> parameters, Scope scope) {
    List<Statement.Binding> needed =
        scope.bindingsOf(Sets.difference(expression.freeNames(), parameters), expression.span());
    String hidden =
        Iterables.getFirst(
            Sets.intersection(
                parameters, Sets.union(Flow.assigned(needed), Flow.read(needed, Set.of()))),
            null);
    if (hidden != null) {
      throw Diagnostic.type(
              "the parameter " + Name.spell(hidden) + " hides a name that this needs from outside",
              expression.span())
          .help("give the parameter another name")
          .error();
    }
    return needed.isEmpty()
        ? expression
        : new Expression.Block(needed, expression, expression.span());
  }

  /** Returns the declarations that a closed function names. It must name nothing else. */
  public static Set<String> uses(Statement.Define function, Declarations declarations) {
    Set<String> read = Flow.read(function);
    Set<String> uses = new TreeSet<>(calledBy(read, declarations));
    for (String name : read) {
      Optional<String> called = Flow.calledName(name);
      if (called.isPresent()) {
        requireKnown(called.get(), function, declarations);
      } else if (declarations.matrix(name).isPresent() || declarations.size(name).isPresent()) {
        uses.add(name);
      } else if (!WORDS.contains(name.toLowerCase(Locale.ROOT))) {
        throw Diagnostic.unknown(
                "name", new Name(name, false, function.body().span()), declarations.matrixNames())
            .error();
      }
    }
    return uses;
  }

  private static void requireKnown(
      String keyword, Statement.Define caller, Declarations declarations) {
    Name name = new Name(keyword, false, caller.body().span());
    if (keyword.equalsIgnoreCase(caller.name().text())) {
      throw Scope.recursion(new Expression.Call(name, List.of(), name.span()));
    } else if (declarations.function(keyword).isEmpty()
        && !FunctionChecker.NAMES.contains(keyword)
        && !keyword.matches("if|stable")
        && Library.find(keyword).isEmpty()) {
      Diagnostic unknown =
          Diagnostic.unknown(
              "function",
              name,
              Stream.concat(declarations.functionNames().stream(), FunctionChecker.NAMES.stream())
                  .toList());
      Hints.forFunction(keyword).ifPresent(unknown::help);
      throw unknown.error();
    }
  }

  /** Returns the catalog's names of the stored functions among some free names. */
  public static List<String> calledBy(Set<String> names, Declarations declarations) {
    return names.stream()
        .flatMap(name -> Flow.calledName(name).flatMap(declarations::function).stream())
        .map(stored -> stored.name().asFunction().text())
        .toList();
  }
}
