package io.matlang.internal.kernel.solver;

import java.util.Arrays;

/**
 * An order of a square matrix's keys that keeps its entries near the diagonal, by Cuthill and
 * McKee's method reversed. A decomposition stays within that band. EJML has no such order.
 */
final class Band {
  private final int[] starts;
  private final int[] neighbours;
  private final int[] places;
  private double entries;
  private double operations;

  Band(SparseMatrix matrix) {
    int size = matrix.rows();
    starts = new int[size + 1];
    matrix.forEach(
        (row, col, value) -> {
          starts[row + 1]++;
          starts[col + 1]++;
        });
    Arrays.parallelPrefix(starts, Integer::sum);
    neighbours = new int[starts[size]];
    int[] next = starts.clone();
    matrix.forEach(
        (row, col, value) -> {
          neighbours[next[row]++] = col;
          neighbours[next[col]++] = row;
        });
    places = order(size);
    for (int key = 0; key < size; key++) {
      int first = places[key];
      for (int i = starts[key]; i < starts[key + 1]; i++) {
        first = Math.min(first, places[neighbours[i]]);
      }
      double width = places[key] - first + 1;
      entries += width;
      operations += width * width;
    }
  }

  /** Returns the new position of each key. */
  int[] places() {
    return places;
  }

  /** Returns the entries of the band on and below the diagonal. */
  double entries() {
    return entries;
  }

  double operations() {
    return operations;
  }

  private int[] order(int size) {
    int[] queue = new int[size];
    boolean[] seen = new boolean[size];
    for (int key = 0, done = 0; key < size; key++) {
      if (!seen[key]) {
        // A search ends far from its start, and the best start is at the rim.
        int end = search(key, queue, done, seen);
        for (int again = 0; again < 2; again++) {
          Arrays.stream(queue, done, end).forEach(found -> seen[found] = false);
          search(queue[end - 1], queue, done, seen);
        }
        done = end;
      }
    }
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[queue[i]] = size - 1 - i;
    }
    return order;
  }

  private int search(int start, int[] queue, int from, boolean[] seen) {
    int end = from;
    queue[end++] = start;
    seen[start] = true;
    for (int head = from; head < end; head++) {
      int first = end;
      for (int i = starts[queue[head]]; i < starts[queue[head] + 1]; i++) {
        if (!seen[neighbours[i]]) {
          seen[neighbours[i]] = true;
          queue[end++] = neighbours[i];
        }
      }
      sortByDegree(queue, first, end);
    }
    return end;
  }

  private void sortByDegree(int[] keys, int from, int to) {
    if (to - from > 1) {
      long[] packed = new long[to - from];
      Arrays.setAll(
          packed,
          i -> (long) (starts[keys[from + i] + 1] - starts[keys[from + i]]) << 32 | keys[from + i]);
      Arrays.sort(packed);
      for (int i = from; i < to; i++) {
        keys[i] = (int) packed[i - from];
      }
    }
  }
}
