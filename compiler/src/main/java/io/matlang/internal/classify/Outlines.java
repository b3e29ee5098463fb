package io.matlang.internal.classify;

import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Replaces each use of a shared rule by a few atoms that have the same effect on the class.
 *
 * <p>Written out, shared rules can be exponentially large. But a cycle or a crossing inside one
 * stays, whatever surrounds it. Apart from those, the query around it sees only how its two
 * arguments are joined, and whether the atoms at each one lead any further.
 */
final class Outlines {
  /** Making the two arguments equal can close a cycle, or flatten one. */
  private record Key(Rule rule, boolean diagonal) {}

  private final Map<Key, List<Set<Variable>>> outlines = new HashMap<>();
  private Optional<Witness> cycle = Optional.empty();
  private Optional<Witness> crossing = Optional.empty();
  private int copies;

  /** Returns a cycle inside one of the rules that were replaced. */
  Optional<Witness> cycle() {
    return cycle;
  }

  Optional<Witness> crossing() {
    return crossing;
  }

  List<Atom> expand(Conjunction body) {
    List<Atom> atoms = new ArrayList<>();
    for (Literal literal : body.literals()) {
      if (literal instanceof Literal.Use use) {
        atoms.addAll(instantiate(use));
      } else {
        atoms.add(Atom.of(literal));
      }
    }
    return atoms;
  }

  private List<Atom> instantiate(Literal.Use use) {
    Key key = new Key(use.rule(), !use.row().isUnit() && use.row().equals(use.col()));
    List<Set<Variable>> outline = outlines.get(key);
    if (outline == null) {
      outline = outline(key);
      outlines.put(key, outline);
    }
    Map<Variable, Variable> renaming = new HashMap<>();
    renaming.put(use.rule().col(), use.col());
    renaming.put(use.rule().row(), use.row());
    List<Atom> atoms = new ArrayList<>();
    for (Set<Variable> edge : outline) {
      Stream<Variable> renamed =
          edge.stream().map(variable -> renaming.computeIfAbsent(variable, this::copy));
      atoms.add(new Atom(Variable.setOf(renamed.toArray(Variable[]::new)), Optional.of(use)));
    }
    return atoms;
  }

  private Variable copy(Variable variable) {
    return new Variable(--copies, variable.size(), variable.origin());
  }

  private List<Set<Variable>> outline(Key key) {
    Variable row = key.rule.row();
    Variable col = key.diagonal ? row : key.rule.col();
    Conjunction body =
        key.rule.body().rename(variable -> variable.equals(key.rule.col()) ? col : variable);
    Hypergraph graph = new Hypergraph(expand(body), Set.of());
    cycle = cycle.or(graph::cycle);
    crossing = crossing.or(graph::pair);

    Set<Variable> ends = Variable.setOf(row, col);
    List<Set<Variable>> edges = new ArrayList<>();
    if (ends.size() == 2 && graph.component(row).contains(col)) {
      return joined(graph, row, col);
    }
    for (Variable end : ends) {
      Optional<Variable> busy =
          neighbours(graph, end).filter(other -> graph.without(other, end).isPresent()).findFirst();
      if (busy.isPresent()) {
        edges.addAll(List.of(Variable.setOf(end, busy.get()), Variable.setOf(busy.get())));
      } else if (!graph.mentioning(end).isEmpty()) {
        edges.add(Variable.setOf(end));
      }
    }
    return edges;
  }

  /** Outlines a rule whose arguments are joined directly, or else through one summed variable. */
  private static List<Set<Variable>> joined(Hypergraph graph, Variable row, Variable col) {
    if (neighbours(graph, row).noneMatch(col::equals)) {
      // Any further atom at either end is a crossing, which is already on record.
      Variable middle = neighbours(graph, row).findFirst().orElseThrow();
      return List.of(Variable.setOf(row, middle), Variable.setOf(middle, col));
    }
    List<Set<Variable>> edges = new ArrayList<>(List.of(Variable.setOf(row, col)));
    graph.without(row, col).ifPresent(atom -> edges.add(Variable.setOf(row)));
    graph.without(col, row).ifPresent(atom -> edges.add(Variable.setOf(col)));
    return edges;
  }

  private static Stream<Variable> neighbours(Hypergraph graph, Variable variable) {
    return graph.mentioning(variable).stream()
        .flatMap(atom -> atom.variables().stream())
        .filter(other -> !other.equals(variable));
  }
}
