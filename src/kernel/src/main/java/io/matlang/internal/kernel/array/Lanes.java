package io.matlang.internal.kernel.array;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import io.matlang.internal.kernel.machine.Census;
import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of doubles, laid out for many products with dense vectors.
 *
 * <p>Short rows of unequal length make a processor guess wrong where each ends, and wait for each
 * addition. So four rows of about one length lie side by side, and a long row fills all four lanes
 * of its group. What is left of a lane reads a key beyond the last, where the vector has a zero.
 */
final class Lanes {
  private static final int WIDTH = 4;
  private static final int LONG_ROW = 48;

  /** Rows are sorted by length only among so many neighbours, which keeps their sums in cache. */
  private static final int WINDOW = 4_096;

  private final Machine machine;
  private final int rows;
  private final int[] targets;
  private final int[] starts;
  private final int[] keys;
  private final long @Nullable [] values;
  private int groups;

  /** Lays out a matrix for sums over its key {@code inner}. */
  Lanes(Tensor matrix, int inner) {
    Structure structure = matrix.structure();
    this.machine = structure.machine();
    this.rows = structure.extents()[1 - inner];
    int[] rowKeys = structure.column(1 - inner);
    int[] lengths = machine.ints(rows);
    for (int row : rowKeys) {
      lengths[row]++;
    }
    long most = rows / WIDTH + rows / WINDOW + 1L + rowKeys.length / LONG_ROW;
    this.targets = machine.ints(WIDTH * most);
    this.starts = machine.ints(most + 1);
    Arrays.fill(targets, rows);
    int[] next = machine.ints(rows);
    for (int first = 0; first < rows; first += WINDOW) {
      arrange(first, Math.min(rows, first + WINDOW), lengths, next);
    }
    this.keys = machine.ints(starts[groups]);
    Arrays.fill(keys, structure.extents()[inner]);
    this.values = matrix.values() == null ? null : machine.words(keys.length);

    fill(rowKeys, structure.column(inner), matrix.values(), lengths, next);
  }

  private void arrange(int first, int end, int[] lengths, int[] next) {
    int[] ends = new int[LONG_ROW + 2];
    for (int row = first; row < end; row++) {
      if (lengths[row] > LONG_ROW) {
        Arrays.fill(targets, WIDTH * groups, WIDTH * groups + WIDTH, row);
        next[row] = starts[groups];
        endGroup((lengths[row] + WIDTH - 1) / WIDTH);
      } else {
        ends[lengths[row] + 1]++;
      }
    }
    for (int length = 0; length <= LONG_ROW; length++) {
      ends[length + 1] += ends[length];
    }
    int[] sorted = new int[ends[LONG_ROW + 1]];
    for (int row = first; row < end; row++) {
      if (lengths[row] <= LONG_ROW) {
        sorted[ends[lengths[row]]++] = row;
      }
    }
    for (int i = ends[0], lane = 0; i < sorted.length; i++, lane = (lane + 1) % WIDTH) {
      targets[WIDTH * groups + lane] = sorted[i];
      next[sorted[i]] = starts[groups] + lane;
      if (lane == WIDTH - 1 || i == sorted.length - 1) {
        endGroup(lengths[sorted[i]]);
      }
    }
  }

  private void endGroup(int length) {
    starts[groups + 1] = Machine.length(starts[groups] + (double) WIDTH * length);
    groups++;
  }

  private void fill(
      int[] rowKeys, int[] innerKeys, long @Nullable [] given, int[] lengths, int[] next) {
    for (int entry = 0; entry < rowKeys.length; entry++) {
      int row = rowKeys[entry];
      int place = next[row];
      next[row] = place + (lengths[row] > LONG_ROW ? 1 : WIDTH);
      keys[place] = innerKeys[entry];
      if (values != null && given != null) {
        values[place] = given[entry];
      }
    }
  }

  /** Takes a vector with a zero after its last key, and returns the sum of each row. */
  long[] multiply(long[] factors) {
    long[] sums = machine.words(rows);
    machine.inParallel(groups, keys.length, (from, to) -> addProducts(factors, sums, from, to));
    return sums;
  }

  private void addProducts(long[] factors, long[] sums, int from, int to) {
    int[] cols = keys;
    long[] weights = values;
    for (int group = from; group < to; group++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      int end = starts[group + 1];
      for (int at = starts[group]; weights == null && at < end; at += WIDTH) {
        a += longBitsToDouble(factors[cols[at]]);
        b += longBitsToDouble(factors[cols[at + 1]]);
        c += longBitsToDouble(factors[cols[at + 2]]);
        d += longBitsToDouble(factors[cols[at + 3]]);
      }
      for (int at = starts[group]; weights != null && at < end; at += WIDTH) {
        a += longBitsToDouble(factors[cols[at]]) * longBitsToDouble(weights[at]);
        b += longBitsToDouble(factors[cols[at + 1]]) * longBitsToDouble(weights[at + 1]);
        c += longBitsToDouble(factors[cols[at + 2]]) * longBitsToDouble(weights[at + 2]);
        d += longBitsToDouble(factors[cols[at + 3]]) * longBitsToDouble(weights[at + 3]);
      }
      store(group, a, b, c, d, sums);
    }
  }

  private void store(int group, double a, double b, double c, double d, long[] sums) {
    int lane = WIDTH * group;
    if (targets[lane] == targets[lane + 1]) {
      store(targets[lane], (a + b) + (c + d), sums);
    } else {
      store(targets[lane], a, sums);
      store(targets[lane + 1], b, sums);
      store(targets[lane + 2], c, sums);
      store(targets[lane + 3], d, sums);
    }
  }

  private static void store(int row, double sum, long[] sums) {
    if (row < sums.length) {
      sums[row] = doubleToRawLongBits(sum);
    }
  }

  void countIn(Census census) {
    census.add(targets);
    census.add(starts);
    census.add(keys);
    census.add(values);
  }
}
