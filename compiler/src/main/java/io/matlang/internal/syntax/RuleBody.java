package io.matlang.internal.syntax;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The body of a relational rule as written: a formula of positive first-order logic. */
public sealed interface RuleBody {
  Span span();

  record Atom(Name relation, List<Name> arguments, Span span) implements RuleBody {}

  /** {@code x <= n}. */
  record AtMost(Name variable, Expression size, Span span) implements RuleBody {}

  record Equal(Name left, Name right, Span span) implements RuleBody {}

  /** A number or a {@code ?}, which weighs its conjunction. */
  record Weight(Expression value, Span span) implements RuleBody {}

  record And(List<RuleBody> parts, Span span) implements RuleBody {}

  record Or(List<RuleBody> parts, Span span) implements RuleBody {}

  record Exists(List<Name> variables, RuleBody body, Span span) implements RuleBody {}

  /** Returns the formulas directly inside this one. */
  default List<RuleBody> parts() {
    return this instanceof Exists exists ? List.of(exists.body()) : List.of();
  }

  /** Returns the atoms, comparisons and weights, from left to right. */
  default List<RuleBody> leaves() {
    return flatten(formula -> !formula.parts().isEmpty());
  }

  /** Replaces each formula that passes a test by its parts, until none does. */
  default List<RuleBody> flatten(Predicate<RuleBody> test) {
    List<RuleBody> flat = new ArrayList<>(List.of(this));
    for (int i = 0; i < flat.size(); i++) {
      while (test.test(flat.get(i))) {
        flat.addAll(i, flat.remove(i).parts());
      }
    }
    return flat;
  }

  /** Returns the names of the relations and the sizes that it mentions. */
  default Set<String> freeNames() {
    Set<String> names = new LinkedHashSet<>();
    for (RuleBody leaf : leaves()) {
      if (leaf instanceof Atom atom) {
        names.add(atom.relation().text());
      } else if (leaf instanceof AtMost bound) {
        names.addAll(bound.size().freeNames());
      }
    }
    return names;
  }
}
