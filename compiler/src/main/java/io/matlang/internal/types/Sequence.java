package io.matlang.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Instructions that are still being gathered.
 *
 * <p>A name is checked when it is first read, but its loops must run where it was bound. So each
 * binding reserves a place, which can be filled later.
 */
final class Sequence {
  private final List<Consumer<List<Instruction>>> parts = new ArrayList<>();
  private final boolean conditional;
  private boolean fails;

  /** Makes an empty sequence, which is conditional if a run of the program may skip it. */
  Sequence(boolean conditional) {
    this.conditional = conditional;
  }

  boolean isConditional() {
    return conditional;
  }

  /** Whether it ends in an error. */
  boolean fails() {
    return fails;
  }

  Sequence place() {
    Sequence place = new Sequence(conditional);
    parts.add(place::appendTo);
    return place;
  }

  void add(Instruction instruction) {
    fails |= instruction instanceof Instruction.Raise raise && raise.fatal();
    parts.add(list -> list.add(instruction));
  }

  /** Adds an instruction whose bodies may still grow. */
  void addLater(Supplier<Instruction> instruction) {
    parts.add(list -> list.add(instruction.get()));
  }

  List<Instruction> build() {
    List<Instruction> instructions = new ArrayList<>();
    appendTo(instructions);
    return List.copyOf(instructions);
  }

  private void appendTo(List<Instruction> instructions) {
    for (Consumer<List<Instruction>> part : parts) {
      part.accept(instructions);
    }
  }
}
