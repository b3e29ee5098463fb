package io.matlang.internal.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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

  /** Returns the atoms, comparisons and weights, from left to right. */
  default Stream<RuleBody> leaves() {
    if (this instanceof Exists exists) {
      return exists.body().leaves();
    } else if (this instanceof And and) {
      return and.parts().stream().flatMap(RuleBody::leaves);
    }
    return this instanceof Or or ? or.parts().stream().flatMap(RuleBody::leaves) : Stream.of(this);
  }

  /** Returns the names of the relations and the sizes that it mentions. */
  default Set<String> freeNames() {
    Set<String> names = new LinkedHashSet<>();
    for (RuleBody leaf : leaves().toList()) {
      if (leaf instanceof Atom atom) {
        names.add(atom.relation().text());
      } else if (leaf instanceof AtMost bound) {
        names.addAll(bound.size().freeNames());
      }
    }
    return names;
  }
}
