package io.matlang.internal.classify;

import io.matlang.internal.logic.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The atoms of a query as sets of variables, and the searches for witnesses among them. */
final class Hypergraph {
  private final List<Atom> atoms;
  private final Set<Variable> free;
  private final Map<Variable, List<Atom>> mentions = new HashMap<>();

  Hypergraph(List<Atom> atoms, Set<Variable> free) {
    this.atoms = atoms;
    this.free = free;
    for (Atom atom : atoms) {
      atom.variables()
          .forEach(
              variable ->
                  mentions.computeIfAbsent(variable, unused -> new ArrayList<>()).add(atom));
    }
  }

  List<Atom> mentioning(Variable variable) {
    return mentions.getOrDefault(variable, List.of());
  }

  Optional<Witness> cycle() {
    return cycleIn(atoms).map(cycle -> witness(Witness.Kind.CYCLE, cycle, true));
  }

  /** Finds the cycle that the head closes in an acyclic query. */
  Optional<Witness> bridge() {
    List<Atom> withHead = new ArrayList<>(List.of(new Atom(free, Optional.empty())));
    withHead.addAll(atoms);
    return cycleIn(withHead)
        .map(
            cycle -> {
              // The path is what is left of the cycle without its link between free variables.
              for (int i = 0;
                  i < cycle.size()
                      && !free.containsAll(List.of(cycle.get(0), cycle.get(cycle.size() - 1)));
                  i++) {
                Collections.rotate(cycle, 1);
              }
              if (cycle.get(0).compareTo(cycle.get(cycle.size() - 1)) > 0) {
                Collections.reverse(cycle);
              }
              return witness(Witness.Kind.BRIDGE, cycle, false);
            });
  }

  private Witness witness(Witness.Kind kind, List<Variable> path, boolean closed) {
    List<Atom> links = new ArrayList<>();
    for (int i = 0; i < path.size() - (closed ? 0 : 1); i++) {
      Variable next = path.get((i + 1) % path.size());
      mentioning(path.get(i)).stream()
          .filter(atom -> atom.variables().contains(next))
          .findFirst()
          .ifPresent(links::add);
    }
    return Witness.of(kind, List.copyOf(path), List.copyOf(links), free);
  }

  /** Walks through what the reduction leaves, never straight back, until a variable comes again. */
  private static Optional<List<Variable>> cycleIn(List<Atom> atoms) {
    Forest forest = new Forest(atoms);
    if (forest.eliminateAllBut(Set.of())) {
      return Optional.empty();
    }
    List<Set<Variable>> core =
        forest.roots().stream().map(JoinTree::variables).filter(edge -> !edge.isEmpty()).toList();
    List<Variable> walk = new ArrayList<>();
    Set<Variable> edge = Set.of();
    Variable at = core.get(0).iterator().next();
    while (!walk.contains(at)) {
      walk.add(at);
      Variable from = at;
      Set<Variable> previous = edge;
      edge =
          core.stream()
              .filter(other -> other.contains(from) && !other.equals(previous))
              .findFirst()
              .orElseThrow();
      at =
          edge.stream()
              .filter(variable -> !previous.contains(variable) && !variable.equals(from))
              .findFirst()
              .orElseThrow();
    }
    return Optional.of(new ArrayList<>(walk.subList(walk.indexOf(at), walk.size())));
  }

  /** Finds two variables that break a condition of section 7. */
  Optional<Witness> pair() {
    for (Atom shared : atoms) {
      for (Variable first : shared.variables()) {
        for (Variable second : shared.variables()) {
          Optional<Witness> witness = pair(shared, first, second);
          if (witness.isPresent()) {
            return witness;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Witness> pair(Atom shared, Variable first, Variable second) {
    Optional<Atom> secondAlone = without(second, first);
    if (secondAlone.isEmpty()) {
      return Optional.empty();
    }
    Optional<Atom> firstAlone = without(first, second);
    List<Variable> pair = List.of(first, second);
    if (firstAlone.isPresent()) {
      return Optional.of(
          Witness.of(
              Witness.Kind.CROSSING,
              pair,
              List.of(shared, firstAlone.get(), secondAlone.get()),
              free));
    }
    return free.contains(first) && !free.contains(second)
        ? Optional.of(
            Witness.of(
                Witness.Kind.SUMMED_ABOVE_FREE, pair, List.of(shared, secondAlone.get()), free))
        : Optional.empty();
  }

  /** Finds an atom that has one variable and lacks another. */
  Optional<Atom> without(Variable present, Variable absent) {
    return mentioning(present).stream()
        .filter(atom -> !atom.variables().contains(absent))
        .findFirst();
  }

  /** Returns the variables that a chain of atoms joins to one, and that one. */
  Set<Variable> component(Variable start) {
    Set<Variable> reached = new HashSet<>(Set.of(start));
    Deque<Variable> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      for (Atom atom : mentioning(open.pop())) {
        atom.variables().stream().filter(reached::add).forEach(open::push);
      }
    }
    return reached;
  }
}
