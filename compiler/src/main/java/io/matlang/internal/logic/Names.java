package io.matlang.internal.logic;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.syntax.Name;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Names the variables and the rules of one query as they are first asked for, unlike its matrices.
 */
public final class Names {
  private final Set<String> taken = new HashSet<>();
  private final Map<Variable, String> variables = new HashMap<>();
  private final Map<Variable, Integer> order = new HashMap<>();
  private final Map<Rule, String> rules = new HashMap<>();
  private int next;

  public Names(Rule query) {
    for (Literal literal : query.body().allLiterals()) {
      if (literal instanceof Literal.Atom atom) {
        taken.add(atom.matrix().name());
      }
    }
  }

  /** Returns x, y, z, z2, z3 and so on. */
  public String of(Variable variable) {
    while (!variables.containsKey(variable)) {
      String name = next < 3 ? "xyz".substring(next, next + 1) : "z" + (next - 1);
      next++;
      if (taken.add(name)) {
        variables.put(variable, name);
        order.put(variable, next);
      }
    }
    return variables.get(variable);
  }

  String of(Rule rule) {
    return rules.computeIfAbsent(
        rule, unused -> fresh(Name.of(rule.name()).quoted() ? "T" : rule.name()));
  }

  /** Returns the given name, or one like it if that is in use. */
  public String fresh(String wanted) {
    String name = wanted;
    for (int i = 2; !taken.add(name); i++) {
      name = wanted + "_" + i;
    }
    return name;
  }

  /** Lists variables with commas between them, in the order in which they were named. */
  public String list(Collection<Variable> some) {
    some.forEach(this::of);
    return some.stream()
        .sorted(Comparator.comparing(order::get))
        .map(this::of)
        .collect(joining(", "));
  }
}
