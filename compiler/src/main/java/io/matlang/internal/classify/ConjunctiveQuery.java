package io.matlang.internal.classify;

import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.Variable;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A conjunction without equalities. Whatever is nested in it counts as one relation.
 *
 * @param head the arguments of the result, which may repeat and may be the unit
 */
public record ConjunctiveQuery(List<Variable> head, Conjunction body) {
  /** Merges the variables that a conjunction equates. */
  public static ConjunctiveQuery of(List<Variable> head, Conjunction body) {
    for (Literal literal : body.literals()) {
      if (literal instanceof Literal.Equal equal) {
        UnaryOperator<Variable> merge =
            variable -> variable.equals(equal.right()) ? equal.left() : variable;
        return of(head.stream().map(merge).toList(), body.rename(merge));
      }
    }
    return new ConjunctiveQuery(head, body);
  }

  public static ConjunctiveQuery of(Rule rule) {
    return of(rule.head(), rule.body());
  }

  public Set<Variable> free() {
    return Variable.setOf(head.toArray(Variable[]::new));
  }

  /** Returns the variables that no relation mentions. */
  public Set<Variable> uncovered() {
    Set<Variable> variables = free();
    variables.addAll(body.quantified());
    body.literals().forEach(literal -> variables.removeAll(literal.variables()));
    return variables;
  }

  /** Returns the relations, then {@code x <= n} for each variable that they do not mention. */
  public List<Atom> atoms() {
    return Stream.concat(
            body.literals().stream().map(Atom::of), uncovered().stream().map(Atom::range))
        .toList();
  }
}
