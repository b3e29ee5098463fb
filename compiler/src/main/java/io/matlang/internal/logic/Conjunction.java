package io.matlang.internal.logic;

import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * {@code exists quantified. literals}: the sum, over the quantified variables, of a product.
 *
 * <p>A quantified variable that no literal mentions still counts once for each of its keys.
 */
public record Conjunction(Semiring semiring, List<Variable> quantified, List<Literal> literals) {
  public Set<Variable> freeVariables() {
    Set<Variable> variables = new LinkedHashSet<>();
    literals.forEach(literal -> variables.addAll(literal.variables()));
    quantified.forEach(variables::remove);
    return variables;
  }

  /** Returns the literals at every depth, and those of each rule that is used, once. */
  public List<Literal> allLiterals() {
    List<Literal> all = new ArrayList<>(literals);
    Set<Rule> seen = new HashSet<>();
    for (int i = 0; i < all.size(); i++) {
      Literal literal = all.get(i);
      literal.conjunctions().forEach(inner -> all.addAll(inner.literals));
      if (literal instanceof Literal.Use use && seen.add(use.rule())) {
        all.addAll(use.rule().body().literals);
      }
    }
    return all;
  }

  /** Renames free variables, and drops the equalities that this makes trivial. */
  public Conjunction rename(UnaryOperator<Variable> renaming) {
    return new Conjunction(
        semiring,
        quantified,
        literals.stream()
            .map(literal -> literal.rename(renaming))
            .filter(
                literal ->
                    !(literal instanceof Literal.Equal equal && equal.left().equals(equal.right())))
            .toList());
  }
}
