package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds values by key, for one vector or for one row of a matrix after another. */
final class Accumulator {
  private final Machine machine;
  private final WordOperator plus;
  private final long[] sums;
  private final long[] seen;
  private final int[] touched;
  private int count;

  Accumulator(Machine machine, int extent, WordRing ring) {
    this.machine = machine;
    this.plus = ring.plus();
    this.sums = machine.words(extent);
    this.seen = machine.words(extent / Long.SIZE + 1L);
    this.touched = machine.ints(extent);
  }

  void add(int key, long value) {
    long bits = seen[key >>> 6];
    if ((bits & 1L << key) == 0) {
      seen[key >>> 6] = bits | 1L << key;
      touched[count++] = key;
      sums[key] = value;
    } else {
      sums[key] = plus.apply(sums[key], value);
    }
  }

  /** Writes the sums out in key order, and starts afresh. */
  void drain(int[] keys, long @Nullable [] values, int offset) {
    if (count < seen.length / 12) {
      Arrays.sort(touched, 0, count);
      for (int i = 0; i < count; i++) {
        keys[offset + i] = touched[i];
        seen[touched[i] >>> 6] = 0;
      }
    } else {
      for (int block = 0, place = offset; place < offset + count; block++) {
        for (long bits = seen[block]; bits != 0; bits &= bits - 1) {
          keys[place++] = block << 6 | Long.numberOfTrailingZeros(bits);
        }
        seen[block] = 0;
      }
    }
    for (int place = offset; values != null && place < offset + count; place++) {
      values[place] = sums[keys[place]];
    }
    count = 0;
  }

  Tensor toVector(boolean valued) {
    if (count == sums.length) {
      return new Tensor(Structure.full(machine, count), valued ? sums : null);
    }
    int[] keys = machine.ints(count);
    long[] values = valued ? machine.words(count) : null;
    drain(keys, values, 0);
    return new Tensor(Structure.of(machine, new int[] {sums.length}, keys.length, keys), values);
  }
}
