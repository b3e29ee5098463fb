package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lists where two operands join, when neither has all the variables of the other. */
final class Expansion {
  private Expansion() {}

  /** Returns a mask over the variables of the left operand, and then the others of the right. */
  static Operand of(Operand left, Operand given) {
    int[] variables =
        IntStream.concat(Arrays.stream(left.variables()), Arrays.stream(given.variables()))
            .distinct()
            .toArray();
    int[] order = Arrays.stream(variables).filter(variable -> given.key(variable) >= 0).toArray();
    Operand right =
        Operand.factor(given.tensor().withoutValues().reorder(given.keys(order)), order);
    int shared = Long.bitCount(left.scope() & right.scope());
    int arity = left.variables().length;
    int[] extents = Arrays.copyOf(left.structure().extents(), variables.length);
    System.arraycopy(right.structure().extents(), shared, extents, arity, order.length - shared);
    Structure structure =
        left.structure().isFull() && right.structure().isFull()
            ? Structure.full(left.structure().machine(), extents)
            : list(left, right, shared, extents);
    return Operand.factor(Tensor.ones(structure), variables);
  }

  private static Structure list(Operand left, Operand right, int shared, int[] extents) {
    Machine machine = left.structure().machine();
    Lookup lookup = new Lookup(left, right, shared);
    long[] ranges = machine.words(left.size());
    long size = 0;
    for (int entry = 0; entry < ranges.length; entry++) {
      ranges[entry] = lookup.range(entry, false);
      size += Lookup.end(ranges[entry]) - Lookup.start(ranges[entry]);
    }
    int arity = left.variables().length;
    int[][] columns = new int[extents.length][];
    for (int key = 0; key < extents.length; key++) {
      machine.checkpoint();
      columns[key] = machine.ints(size);
      int[] source =
          key < arity
              ? left.structure().column(key)
              : right.structure().column(key - arity + shared);
      for (int entry = 0, place = 0; entry < ranges.length; entry++) {
        int start = Lookup.start(ranges[entry]);
        int length = Lookup.end(ranges[entry]) - start;
        if (key < arity) {
          Arrays.fill(columns[key], place, place + length, source[entry]);
        } else {
          System.arraycopy(source, start, columns[key], place, length);
        }
        place += length;
      }
    }
    return Structure.of(machine, extents, (int) size, columns);
  }
}
