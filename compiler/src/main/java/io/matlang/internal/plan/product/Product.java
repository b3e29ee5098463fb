package io.matlang.internal.plan.product;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.types.EntryOperator;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The sum, over the bound variables, of a product of factors.
 *
 * <p>It is constant along any variable that it does not mention. So {@code u * ones(n)'} is the one
 * factor {@code u}, and no range is made until a result needs it.
 */
public final class Product {
  private final Semiring semiring;
  private final List<Variable> bound;
  private final List<Factor> factors;
  private final Set<Variable> free = new LinkedHashSet<>();

  public Product(Semiring semiring, Collection<Variable> bound, List<? extends Factor> factors) {
    this.semiring = semiring;
    this.bound = List.copyOf(bound);
    this.factors = List.copyOf(factors);
    factors.forEach(factor -> free.addAll(factor.variables()));
    bound.forEach(free::remove);
  }

  public static Product of(Semiring semiring, List<? extends Factor> factors) {
    return new Product(semiring, List.of(), factors);
  }

  public static Product zero(Semiring semiring) {
    return of(semiring, List.of(new Factor.Sum(List.of())));
  }

  public Semiring semiring() {
    return semiring;
  }

  public List<Variable> bound() {
    return bound;
  }

  public List<Factor> factors() {
    return factors;
  }

  public <F extends Factor> List<F> factors(Class<F> kind) {
    return factors.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public Set<Variable> freeVariables() {
    return Collections.unmodifiableSet(free);
  }

  public boolean isZero() {
    return factors.stream().anyMatch(f -> f instanceof Factor.Sum sum && sum.terms().isEmpty());
  }

  /** Whether one join without a sum gives its value. */
  public boolean isSolved() {
    return bound.isEmpty() && factors.stream().noneMatch(Factor::isLazy);
  }

  /** Whether it is solved, and no larger than one of its tables. */
  public boolean isSparse() {
    Set<Variable> varying = varying();
    return isSolved()
        && (varying.isEmpty()
            || factors.stream()
                .anyMatch(f -> f.isPositiveTable() && f.variables().containsAll(varying)));
  }

  /** Returns the variables of all factors but the equalities, those of the widest table first. */
  public Set<Variable> varying() {
    Set<Variable> variables = new LinkedHashSet<>();
    factors.stream()
        .filter(factor -> !(factor instanceof Factor.Equal))
        .sorted(Comparator.comparingInt(factor -> -factor.variables().size()))
        .forEach(factor -> variables.addAll(factor.variables()));
    return variables;
  }

  /** Whether a table limits the values of a variable in every term, so that it needs no range. */
  public boolean anchors(Variable wanted) {
    Variable variable = original(wanted);
    return factors.stream()
        .anyMatch(
            factor ->
                factor instanceof Factor.Sum sum
                    ? sum.terms().stream().allMatch(term -> term.anchors(variable))
                    : factor instanceof Factor.Pending pending
                        ? !(pending.operator() instanceof EntryOperator.Absent)
                            && pending.operand().anchors(variable)
                        : factor.isPositiveTable() && factor.variables().contains(variable));
  }

  /** Returns the variable that an equality of this product makes the given one a copy of. */
  public Variable original(Variable variable) {
    return factors(Factor.Equal.class).stream()
        .filter(equal -> equal.copy().equals(variable))
        .map(Factor.Equal::kept)
        .findFirst()
        .orElse(variable);
  }

  public Product rename(UnaryOperator<Variable> renaming) {
    return free.stream().allMatch(variable -> renaming.apply(variable).equals(variable))
        ? this
        : new Product(semiring, bound, factors.stream().map(f -> f.rename(renaming)).toList());
  }

  public Product times(Product other) {
    return new Product(
        semiring,
        Stream.concat(bound.stream(), other.bound.stream()).toList(),
        Stream.concat(factors.stream(), other.factors.stream()).toList());
  }

  public Product times(List<? extends Factor> others) {
    return times(of(semiring, others));
  }

  /** Removes one occurrence of a factor. */
  public Product without(Factor factor) {
    List<Factor> rest = new ArrayList<>(factors);
    rest.remove(factor);
    return new Product(semiring, bound, rest);
  }

  /** Puts a factor in the place of one occurrence of another. */
  public Product replace(Factor old, Factor replacement) {
    List<Factor> replaced = new ArrayList<>(factors);
    replaced.set(factors.indexOf(old), replacement);
    return new Product(semiring, bound, replaced);
  }

  public Product keep(Predicate<Factor> test) {
    return new Product(semiring, bound, factors.stream().filter(test).toList());
  }

  public Product summedOver(Collection<Variable> variables) {
    return new Product(semiring, variables, factors);
  }
}
