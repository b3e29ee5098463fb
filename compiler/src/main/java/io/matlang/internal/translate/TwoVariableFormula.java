package io.matlang.internal.translate;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.classify.Atom;
import io.matlang.internal.classify.ConjunctiveQuery;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.logic.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Writes a free-connex rule with just the variables x and y (section 5 of the paper).
 *
 * <p>Its atoms form trees, and a quantifier can reuse the name of the variable two steps up.
 */
public final class TwoVariableFormula {
  /** The atoms that are still to be written. */
  private final List<Atom> atoms;

  private TwoVariableFormula(List<Atom> atoms) {
    this.atoms = new ArrayList<>(atoms);
  }

  /** Writes a free-connex rule that uses no other. */
  public static String of(Rule rule) {
    ConjunctiveQuery query = ConjunctiveQuery.of(rule);
    Map<Variable, String> head = new LinkedHashMap<>();
    rule.head().forEach(variable -> head.putIfAbsent(variable, head.isEmpty() ? "x" : "y"));
    return RulePrinter.relation(rule.name(), rule.head(), lookUp(head))
        + " <- "
        + new TwoVariableFormula(query.atoms()).body(head);
  }

  private String body(Map<Variable, String> head) {
    List<String> parts = take(head);
    if (head.containsKey(Variable.UNIT)) {
      parts.add(RulePrinter.range(Variable.UNIT, lookUp(head)));
    }
    List<String> branches = new ArrayList<>();
    head.forEach((variable, name) -> branches.addAll(branches(variable, name)));
    while (!atoms.isEmpty()) {
      Variable root = atoms.get(0).variables().iterator().next();
      branches.add("exists x. " + and(take(Map.of(root, "x")), branches(root, "x")));
    }
    return parts.isEmpty() && branches.isEmpty() ? RulePrinter.one("x") : and(parts, branches);
  }

  private List<String> branches(Variable parent, String name) {
    String other = name.equals("x") ? "y" : "x";
    List<Variable> children =
        atoms.stream()
            .filter(atom -> atom.variables().contains(parent))
            .flatMap(atom -> atom.variables().stream())
            .filter(variable -> !variable.equals(parent))
            .distinct()
            .toList();
    List<String> branches = new ArrayList<>();
    for (Variable child : children) {
      branches.add(
          "exists "
              + other
              + ". "
              + and(take(Map.of(parent, name, child, other)), branches(child, other)));
    }
    return branches;
  }

  /** Writes the atoms whose variables all have a name. */
  private List<String> take(Map<Variable, String> names) {
    Predicate<Atom> named = atom -> names.keySet().containsAll(atom.variables());
    List<String> taken = new ArrayList<>();
    for (Atom atom : atoms.stream().filter(named).toList()) {
      taken.add(
          atom.literal()
              .map(literal -> RulePrinter.atom(literal, lookUp(names)))
              .orElseGet(
                  () -> RulePrinter.range(atom.variables().iterator().next(), lookUp(names))));
    }
    atoms.removeIf(named);
    return taken;
  }

  /** A quantifier reaches to the end of its conjunction, so all but the last need brackets. */
  private static String and(List<String> atoms, List<String> branches) {
    List<String> parts = new ArrayList<>(atoms);
    for (int i = 0; i < branches.size(); i++) {
      parts.add(i < branches.size() - 1 ? "(" + branches.get(i) + ")" : branches.get(i));
    }
    return String.join(" & ", parts);
  }

  private static Function<Variable, String> lookUp(Map<Variable, String> names) {
    return variable -> requireNonNull(names.get(variable));
  }
}
