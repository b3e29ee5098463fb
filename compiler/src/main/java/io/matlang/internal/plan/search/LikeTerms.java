package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Normalizer;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Weights;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Adds the terms of a sum that vary over the same variables, so that a sum keeps few terms.
 *
 * <p>{@code A + B + u * v' + eye(n)} becomes three: a table for {@code A + B}, and the other two as
 * they are, because a table for either would be dense.
 */
final class LikeTerms {
  /** Past this many terms, outer products are computed rather than carried along. */
  static final int MANY = 8;

  private record Kind(Set<Variable> varying, Set<Factor.Equal> equalities) {}

  private final JoinBuilder joins;

  LikeTerms(JoinBuilder joins) {
    this.joins = joins;
  }

  List<Product> merge(List<Product> terms) {
    List<Product> merged = merge(terms, Product::isSparse);
    return merged.size() > MANY ? merge(merged, Product::isSolved) : merged;
  }

  /** Adds only the like terms that come first, so that the order of a short sum is kept. */
  List<Product> mergeLeading(List<Product> given) {
    List<Product> terms = given.stream().filter(term -> !term.isZero()).toList();
    int run =
        (int)
            terms.stream()
                .takeWhile(term -> term.isSparse() && kind(term).equals(kind(terms.get(0))))
                .count();
    return terms.size() > MANY
        ? merge(terms)
        : Stream.concat(merge(terms.subList(0, run)).stream(), terms.stream().skip(run)).toList();
  }

  private static Kind kind(Product term) {
    return new Kind(term.varying(), Set.copyOf(term.factors(Factor.Equal.class)));
  }

  private List<Product> merge(List<Product> terms, Predicate<Product> eligible) {
    Map<Object, List<Product>> groups = new LinkedHashMap<>();
    for (Product term : terms) {
      if (!term.isZero()) {
        Object kind = eligible.test(term) ? kind(term) : groups.size();
        groups.computeIfAbsent(kind, unused -> new ArrayList<>()).add(term);
      }
    }
    return groups.values().stream().map(this::add).filter(term -> !term.isZero()).toList();
  }

  private Product add(List<Product> terms) {
    Product first = terms.get(0);
    if (terms.size() == 1) {
      return first;
    }
    Semiring semiring = first.semiring();
    Optional<Object> total = Weights.literal(first);
    for (Product term : terms.subList(1, terms.size())) {
      total =
          total.flatMap(
              sum -> Weights.literal(term).flatMap(value -> Weights.add(semiring, sum, value)));
    }
    List<Variable> output = List.copyOf(first.varying());
    Factor sum =
        total.isPresent()
            ? Weights.of(total.get(), semiring)
            : Factor.Table.factor(joins.sum(terms, output, semiring), output);
    return Normalizer.normalize(first.keep(Factor.Equal.class::isInstance).times(List.of(sum)));
  }
}
