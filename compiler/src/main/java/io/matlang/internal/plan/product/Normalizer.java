package io.matlang.internal.plan.product;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Tidies a product without planning any step: it flattens, substitutes and folds. */
public final class Normalizer {
  private final Semiring semiring;
  private final Set<Variable> bound = new LinkedHashSet<>();
  private List<Factor> factors = new ArrayList<>();

  private Normalizer(Semiring semiring) {
    this.semiring = semiring;
  }

  public static Product normalize(Product product) {
    Normalizer normalizer = new Normalizer(product.semiring());
    normalizer.flatten(product);
    normalizer.substituteEqualities();
    normalizer.dropRepeatedMasks();
    normalizer.foldWeights();
    Product normal = new Product(product.semiring(), normalizer.bound, normalizer.factors);
    return normal.isZero() ? Product.zero(product.semiring()) : normal;
  }

  private void flatten(Product product) {
    bound.addAll(product.bound());
    for (Factor factor : product.factors()) {
      if (factor instanceof Factor.Sum sum && sum.terms().size() == 1) {
        flatten(sum.terms().get(0));
      } else {
        factors.add(factor);
      }
    }
  }

  private void substituteEqualities() {
    Map<Variable, Variable> originals = new TreeMap<>();
    for (Factor factor : factors) {
      if (factor instanceof Factor.Equal equal) {
        Variable left = find(originals, equal.kept());
        Variable right = find(originals, equal.copy());
        if (!left.equals(right)) {
          boolean keepLeft =
              bound.contains(left) == bound.contains(right)
                  ? left.compareTo(right) < 0
                  : bound.contains(right);
          originals.put(keepLeft ? right : left, keepLeft ? left : right);
        }
      }
    }
    factors.removeIf(Factor.Equal.class::isInstance);
    if (!originals.isEmpty()) {
      factors.replaceAll(factor -> factor.rename(variable -> find(originals, variable)));
    }
    for (Variable copy : originals.keySet()) {
      if (!bound.remove(copy)) {
        factors.add(new Factor.Equal(find(originals, copy), copy));
      }
    }
  }

  private static Variable find(Map<Variable, Variable> originals, Variable variable) {
    Variable original = originals.get(variable);
    return original == null ? variable : find(originals, original);
  }

  private void dropRepeatedMasks() {
    Set<Factor> implied = new HashSet<>();
    for (Factor factor : factors) {
      if (factor instanceof Factor.Table table && table.isPositiveTable() && !isMask(table)) {
        implied.add(table.asMask());
      }
    }
    factors.removeIf(f -> (isMask(f) || f instanceof Factor.Test) && !implied.add(f));
  }

  private static boolean isMask(Factor factor) {
    return factor instanceof Factor.Table table && table.role() == Operation.Role.MASK;
  }

  private void foldWeights() {
    List<Factor> rest = new ArrayList<>();
    Object folded = semiring.oneValue();
    for (Factor factor : factors) {
      Object sofar = folded;
      Optional<Object> product =
          Weights.literal(factor).flatMap(value -> Weights.multiply(semiring, sofar, value));
      if (product.isPresent()) {
        folded = product.get();
      } else {
        rest.add(factor);
      }
    }
    if (semiring.isZero(folded)) {
      rest.add(new Factor.Sum(List.of()));
    } else if (!folded.equals(semiring.oneValue())) {
      rest.add(0, Weights.of(folded, semiring));
    }
    factors = rest;
  }
}
