package io.matlang.internal.kernel.array;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Of the entries that differ only in one key, keeps the greatest. The lower key wins a tie. */
public final class Greatest {
  private Greatest() {}

  public static Tensor of(Tensor tensor, int key, long count, WordRing ring) {
    int arity = tensor.structure().arity();
    int[] keyLast =
        IntStream.concat(IntStream.range(0, arity).filter(other -> other != key), IntStream.of(key))
            .toArray();
    Tensor grouped = tensor.reorder(keyLast);
    int[][] columns = grouped.structure().columns();
    boolean[] kept = tensor.machine().flags(grouped.size());
    long[] scratch = tensor.machine().words(tensor.structure().extents()[key]);
    for (int start = 0, end = 0; count > 0 && start < kept.length; start = end) {
      while (end < kept.length && isSameGroup(columns, start, end)) {
        end++;
      }
      if (end - start <= count) {
        Arrays.fill(kept, start, end, true);
      } else {
        choose(grouped, ring, start, end, (int) count, scratch, kept);
      }
    }
    int[] back = new int[arity];
    Arrays.setAll(back, original -> Ints.indexOf(keyLast, original));
    return grouped.filter(entry -> kept[entry]).reorder(back);
  }

  private static boolean isSameGroup(int[][] columns, int first, int second) {
    for (int key = 0; key < columns.length - 1; key++) {
      if (columns[key][first] != columns[key][second]) {
        return false;
      }
    }
    return true;
  }

  private static void choose(
      Tensor tensor, WordRing ring, int start, int end, int count, long[] ranks, boolean[] kept) {
    int length = end - start;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < length; i++) {
      ranks[i] = ring.rank(tensor.value(start + i, ring));
      greatest = Math.max(greatest, ranks[i]);
    }
    long least = greatest;
    int ties = 1;
    if (count > 1) {
      Arrays.sort(ranks, 0, length);
      least = ranks[length - count];
      while (ties < count && ranks[length - count + ties] == least) {
        ties++;
      }
    }
    for (int entry = start; entry < end; entry++) {
      long rank = ring.rank(tensor.value(entry, ring));
      kept[entry] = rank > least || (rank == least && ties-- > 0);
    }
  }
}
