package io.matlang.internal.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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

  /** Returns the names of the relations in the atoms. */
  default Set<String> relationNames() {
    if (this instanceof Atom atom) {
      return Set.of(atom.relation().text());
    } else if (this instanceof Exists exists) {
      return exists.body().relationNames();
    }
    List<RuleBody> parts =
        this instanceof And and ? and.parts() : this instanceof Or or ? or.parts() : List.of();
    Set<String> names = new LinkedHashSet<>();
    parts.forEach(part -> names.addAll(part.relationNames()));
    return names;
  }
}
