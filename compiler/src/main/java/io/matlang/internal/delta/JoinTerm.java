package io.matlang.internal.delta;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One term of the change to a join: the changes of some operands, joined with the others.
 *
 * <p>By inclusion and exclusion, the change to {@code R S} is {@code dR S + R dS - dR dS} with the
 * operands as they are after it, and {@code dR S + R dS + dR dS} with them as they were before.
 * That holds also where both are the same table.
 *
 * @param changes the positions of the operands whose changes are read
 * @param order all positions, such that each operand is looked up by those before it
 */
public record JoinTerm(Origin.Join join, Set<Integer> changes, List<Integer> order) {
  /** Returns the terms for the case that some inputs have changed. */
  public static List<JoinTerm> of(Origin.Join join, Predicate<Node> changed) {
    List<Set<Integer>> subsets = new ArrayList<>(List.of(Set.of()));
    for (int i = 0; i < join.operands().size(); i++) {
      if (changed.test(join.operands().get(i).node())) {
        for (Set<Integer> subset : List.copyOf(subsets)) {
          Set<Integer> larger = new TreeSet<>(subset);
          larger.add(i);
          subsets.add(larger);
        }
      }
    }
    return subsets.stream().skip(1).map(subset -> ordered(join, subset)).toList();
  }

  /** Returns the join itself. */
  public static JoinTerm whole(Origin.Join join) {
    return ordered(join, Set.of());
  }

  private static JoinTerm ordered(Origin.Join join, Set<Integer> changes) {
    List<Origin.Operand> operands = join.operands();
    List<Integer> rest = new ArrayList<>(IntStream.range(0, operands.size()).boxed().toList());
    List<Integer> order = new ArrayList<>();
    Set<Integer> known = new HashSet<>();
    Comparator<Integer> preference =
        Comparator.<Integer, Boolean>comparing(
                i -> operands.get(i).isAbsent() && !changes.contains(i))
            .thenComparing(
                i -> !known.isEmpty() && Collections.disjoint(known, operands.get(i).variables()))
            .thenComparing(i -> !changes.contains(i))
            .thenComparing(i -> !known.containsAll(operands.get(i).variables()))
            .thenComparing(i -> -operands.get(i).variables().size());
    while (!rest.isEmpty()) {
      Integer next = Collections.min(rest, preference);
      rest.remove(next);
      order.add(next);
      known.addAll(operands.get(next).variables());
    }
    return new JoinTerm(join, changes, List.copyOf(order));
  }

  /** Whether the term is subtracted. A new row of an absent operand takes rows away. */
  public boolean isNegative(boolean beforeChange) {
    long absent = changes.stream().filter(i -> join.operands().get(i).isAbsent()).count();
    return beforeChange
        ? absent % 2 == 1
        : !changes.isEmpty() && (changes.size() + absent) % 2 == 0;
  }

  /** Returns the positions of those keys of an operand that the operands before it give. */
  public List<Integer> givenKeys(int operand) {
    Set<Integer> known = new HashSet<>();
    order.stream()
        .takeWhile(i -> i != operand)
        .forEach(i -> known.addAll(join.operands().get(i).variables()));
    List<Integer> variables = join.operands().get(operand).variables();
    return IntStream.range(0, variables.size())
        .filter(key -> known.contains(variables.get(key)))
        .boxed()
        .toList();
  }
}
