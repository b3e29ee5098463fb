package io.matlang.internal.types;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes the instructions whose work nothing reads, as in {@code rows(pagerank(A))}. */
final class Liveness {
  private final Set<Matrix> live = new HashSet<>();

  private Liveness() {}

  static List<Instruction> prune(List<Instruction> instructions, Collection<Term> results) {
    if (instructions.isEmpty()) {
      return instructions;
    }
    Liveness liveness = new Liveness();
    results.forEach(liveness::read);
    return liveness.keepNeeded(instructions);
  }

  private void read(Term term) {
    live.addAll(term.matrices());
  }

  private List<Instruction> keepNeeded(List<Instruction> instructions) {
    Deque<Instruction> kept = new ArrayDeque<>();
    for (Instruction instruction : Lists.reverse(instructions)) {
      if (instruction.flattened().anyMatch(this::isNeeded)) {
        instruction.terms().forEach(this::read);
        kept.addFirst(pruned(instruction));
      }
    }
    return List.copyOf(kept);
  }

  private boolean isNeeded(Instruction instruction) {
    return instruction instanceof Instruction.Raise
        || instruction.targets().stream().anyMatch(live::contains);
  }

  private Instruction pruned(Instruction instruction) {
    if (instruction instanceof Instruction.Repeat loop) {
      loop.states().forEach(state -> live.add(state.after()));
      return new Instruction.Repeat(
          loop.count(),
          loop.states(),
          keepNeeded(loop.body()),
          loop.until(),
          loop.keepsPrevious(),
          loop.span());
    }
    return instruction instanceof Instruction.Branch branch
        ? new Instruction.Branch(
            branch.condition(), keepNeeded(branch.then()), keepNeeded(branch.otherwise()))
        : instruction;
  }
}
