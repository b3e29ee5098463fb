package io.matlang.internal.kernel.array;

import io.matlang.internal.plan.Settling;
import java.util.stream.IntStream;

/** Measures how two tensors of doubles differ. A change of sign counts as the larger side. */
public final class Difference {
  private double largest;
  private double largestBeyondRounding;
  private double largestEntry;

  private Difference() {}

  public static Settling.Change of(Tensor before, Tensor after, WordRing ring) {
    Difference difference = new Difference();
    if (before.structure().isAlignedWith(after.structure())) {
      difference.add(before.values(ring), after.values(ring));
    } else {
      int[] keys = IntStream.range(0, after.structure().arity()).toArray();
      difference.add(before.values(ring), after.valuesAt(before, keys, ring));
      difference.add(before.valuesAt(after, keys, ring), after.values(ring));
    }
    return new Settling.Change(
        difference.largest, difference.largestBeyondRounding, difference.largestEntry);
  }

  private void add(long[] before, long[] after) {
    for (int entry = 0; entry < before.length; entry++) {
      double old = Double.longBitsToDouble(before[entry]);
      double now = Double.longBitsToDouble(after[entry]);
      double span = Math.max(Math.abs(old), Math.abs(now));
      double step = (old < 0) != (now < 0) ? span : Math.abs(now - old);
      largest = Math.max(largest, step);
      largestBeyondRounding =
          Math.max(largestBeyondRounding, step > Settling.OF_ENTRY * span ? step : 0);
      largestEntry = Math.max(largestEntry, span);
    }
  }
}
