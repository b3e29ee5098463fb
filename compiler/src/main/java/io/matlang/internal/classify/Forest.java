package io.matlang.internal.classify;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.logic.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Grows join trees from the leaves up, by the GYO reduction.
 *
 * <p>It sums a variable out as soon as one tree holds it alone, and joins trees over equal
 * variables before any others. Those two moves keep every child a guard, and a q-hierarchical query
 * needs no third.
 */
final class Forest {
  private List<JoinTree> trees;
  private boolean connex;

  Forest(List<Atom> atoms) {
    trees =
        atoms.stream()
            .map(atom -> new JoinTree(atom.variables(), Optional.of(atom), List.of(), false))
            .toList();
  }

  /** Returns whether the roots could be rid of all other variables. */
  boolean eliminateAllBut(Set<Variable> kept) {
    Predicate<JoinTree> unfinished = tree -> !kept.containsAll(tree.variables());
    while (trees.stream().anyMatch(unfinished)) {
      if (!project(kept) && !joinEqual() && !absorb(unfinished)) {
        return false;
      }
    }
    return true;
  }

  /** Makes the present roots the frontier. */
  void startConnexPart() {
    connex = true;
    trees =
        trees.stream()
            .map(tree -> new JoinTree(tree.variables(), tree.atom(), tree.children(), true))
            .toList();
  }

  Optional<JoinTree> joinAll() {
    while (trees.size() > 1) {
      if (!joinEqual() && !project(Set.of()) && !absorb(tree -> true)) {
        return Optional.empty();
      }
    }
    return trees.stream().findFirst();
  }

  /** Returns the roots. Where the reduction is stuck, each of their variables is in two of them. */
  List<JoinTree> roots() {
    return trees;
  }

  private boolean project(Set<Variable> kept) {
    Map<Variable, List<JoinTree>> holders = holders();
    List<JoinTree> projected = new ArrayList<>();
    boolean changed = false;
    for (JoinTree tree : trees) {
      Set<Variable> needed = new LinkedHashSet<>(tree.variables());
      boolean narrower =
          needed.removeIf(
              variable ->
                  !kept.contains(variable) && requireNonNull(holders.get(variable)).size() == 1);
      projected.add(narrower ? node(needed, tree) : tree);
      changed |= narrower;
    }
    trees = projected;
    return changed;
  }

  private boolean joinEqual() {
    Map<Set<Variable>, JoinTree> joined = new LinkedHashMap<>();
    trees.forEach(
        tree ->
            joined.merge(
                tree.variables(), tree, (left, right) -> node(left.variables(), left, right)));
    boolean changed = joined.size() < trees.size();
    trees = List.copyOf(joined.values());
    return changed;
  }

  /** Joins one tree into another that has all of its variables, and more. */
  private boolean absorb(Predicate<JoinTree> wanted) {
    Map<Variable, List<JoinTree>> holders = holders();
    for (JoinTree guest : trees) {
      Set<Variable> variables = guest.variables();
      if (variables.isEmpty() || !wanted.test(guest)) {
        continue;
      }
      for (JoinTree host : requireNonNull(holders.get(variables.iterator().next()))) {
        if (host.variables().size() > variables.size() && host.variables().containsAll(variables)) {
          // Equal sets are already joined, so the variables identify a root.
          trees =
              trees.stream()
                  .filter(tree -> !tree.variables().equals(variables))
                  .map(
                      tree ->
                          tree.variables().equals(host.variables())
                              ? node(host.variables(), host, guest)
                              : tree)
                  .toList();
          return true;
        }
      }
    }
    return false;
  }

  private Map<Variable, List<JoinTree>> holders() {
    Map<Variable, List<JoinTree>> holders = new HashMap<>();
    for (JoinTree tree : trees) {
      tree.variables()
          .forEach(
              variable -> holders.computeIfAbsent(variable, unused -> new ArrayList<>()).add(tree));
    }
    return holders;
  }

  private JoinTree node(Set<Variable> variables, JoinTree... children) {
    return new JoinTree(variables, Optional.empty(), List.of(children), connex);
  }
}
