package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;

/** Copies chosen items of an array. */
final class Gather {
  private Gather() {}

  static int[] ints(Machine machine, int[] source, int[] positions) {
    int[] result = machine.ints(positions.length);
    machine.inParallel(
        positions.length,
        positions.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = source[positions[i]];
          }
        });
    return result;
  }

  static long[] words(Machine machine, long[] source, int[] positions) {
    long[] result = machine.words(positions.length);
    machine.inParallel(
        positions.length,
        positions.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = source[positions[i]];
          }
        });
    return result;
  }

  static int[] prefix(Machine machine, int[] source, int length) {
    if (length == source.length) {
      return source;
    }
    int[] result = machine.ints(length);
    System.arraycopy(source, 0, result, 0, length);
    return result;
  }

  static long[] prefix(Machine machine, long[] source, int length) {
    if (length == source.length) {
      return source;
    }
    long[] result = machine.words(length);
    System.arraycopy(source, 0, result, 0, length);
    return result;
  }
}
