package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Writes blocks and calls out. It does so once for each scope that they are read in, so that their
 * loops run once however often the checker looks at them.
 */
final class Expansions {
  private final TypeChecker checker;
  private final Map<Scope, IdentityHashMap<Expression, Scope.Closure>> entered = new HashMap<>();
  private final IdentityHashMap<Scope.Closure, List<Scope.Meaning>> results =
      new IdentityHashMap<>();

  Expansions(TypeChecker checker) {
    this.checker = checker;
  }

  Optional<Scope.Closure> enter(Expression expression, Scope scope) {
    if (expression instanceof Expression.Block block) {
      return Optional.of(
          once(
              block,
              scope,
              () ->
                  new Scope.Closure(
                      block.result(),
                      checker.statements.check(
                          block.statements(), scope, checker.emitter.sequence(scope)))));
    } else if (expression instanceof Expression.Call call) {
      return Calls.find(call, scope)
          .map(
              function ->
                  once(
                      call,
                      scope,
                      () ->
                          new Scope.Closure(
                              function.definition().body(),
                              Calls.bind(
                                  checker,
                                  call,
                                  function,
                                  scope,
                                  checker.emitter.sequence(scope)))));
    }
    return Optional.empty();
  }

  Scope enterSum(Expression.Sum sum, Scope scope) {
    return once(
            sum,
            scope,
            () -> {
              Term.VectorVariable variable =
                  new Term.VectorVariable(checker.size(sum.size(), scope));
              return new Scope.Closure(
                  sum.body(),
                  scope
                      .at(checker.emitter.sequence(scope))
                      .bind(sum.variable().text(), new Scope.Vector(variable)));
            })
        .scope();
  }

  private Scope.Closure once(
      Expression expression, Scope scope, Supplier<Scope.Closure> expansion) {
    IdentityHashMap<Expression, Scope.Closure> known =
        entered.computeIfAbsent(scope, unused -> new IdentityHashMap<>());
    Scope.Closure closure = known.get(expression);
    if (closure == null) {
      closure = expansion.get();
      known.put(expression, closure);
    }
    return closure;
  }

  Scope.Meaning meaningOf(Scope.Part part) {
    Scope.Closure value = part.value();
    List<Scope.Meaning> all = results.get(value);
    if (all == null) {
      all = results(value);
      results.put(value, all);
    }
    List<Name> names = part.names();
    boolean isCall =
        enter(value.expression(), value.scope()).isPresent()
            && value.expression() instanceof Expression.Call;
    // A function's last results may be left without a name.
    if (all.size() < names.size() || (all.size() > names.size() && !isCall)) {
      throw Diagnostic.type(
              "%d names are given %s"
                  .formatted(names.size(), TypeChecker.plural(all.size(), "result")),
              names.get(0).span().through(names.get(names.size() - 1).span()))
          .note(value.expression().span(), "this gives " + all.size())
          .error();
    }
    return all.get(part.index());
  }

  private List<Scope.Meaning> results(Scope.Closure value) {
    Scope scope = value.scope();
    if (value.expression() instanceof Expression.Tuple tuple) {
      Sequence sequence = checker.emitter.sequence(scope);
      return tuple.parts().stream()
          .<Scope.Meaning>map(part -> new Scope.Closure(part, scope.at(sequence.place())))
          .toList();
    }
    return checker.within(
        scope,
        value.expression().span(),
        () -> enter(value.expression(), scope).map(this::results).orElseGet(() -> single(value)));
  }

  /** A mistake in the value, such as an unknown function, matters more than the count. */
  private List<Scope.Meaning> single(Scope.Closure value) {
    List<Term> solved =
        checker.solvers.results(value.expression(), value.scope()).orElse(List.of());
    if (solved.size() > 1) {
      return solved.stream()
          .<Scope.Meaning>map(result -> new Scope.Computed(((Term.Stored) result.node()).matrix()))
          .toList();
    }
    checker.inOwnSemiring(value.expression(), value.scope(), value.scope().defaultSemiring());
    return List.of(value);
  }
}
