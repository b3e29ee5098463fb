package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds tensors that have the same keys. */
public final class Sum {
  private Sum() {}

  /** The result may hold zeros. */
  public static Tensor of(Tensor left, Tensor right, WordRing ring) {
    if (left.size() == 0 || right.size() == 0) {
      return left.size() == 0 ? right : left;
    }
    boolean valued = left.values() != null || right.values() != null || ring.counts();
    if (left.structure().isAlignedWith(right.structure())) {
      return valued ? aligned(left, right, ring) : left;
    } else if (left.structure().isFull() || right.structure().isFull()) {
      Tensor full = left.structure().isFull() ? left : right;
      return valued ? intoFull(full, left.structure().isFull() ? right : left, ring) : full;
    }
    Tensor larger = left.size() >= right.size() ? left : right;
    Tensor updated =
        left.structure().arity() == 1 && valued
            ? withinVector(larger, left.size() >= right.size() ? right : left, ring)
            : null;
    if (updated != null) {
      return updated;
    }
    return left.structure().arity() > 2
        ? concatenated(left, right, ring)
        : merged(left, right, ring, valued);
  }

  /** Returns the candidates that adding to a state would change, where addition is idempotent. */
  public static Tensor improvements(Tensor candidates, Tensor state, WordRing ring) {
    int[] keys = IntStream.range(0, state.structure().arity()).toArray();
    int[] known = Lookup.positions(Operand.factor(candidates, keys), Operand.factor(state, keys));
    return candidates.filter(
        entry -> {
          if (known[entry] < 0) {
            return true;
          }
          long old = state.value(known[entry], ring);
          return ring.plus().apply(old, candidates.value(entry, ring)) != old;
        });
  }

  private static Tensor aligned(Tensor left, Tensor right, WordRing ring) {
    long[] first = left.values(ring);
    long[] second = right.values(ring);
    long[] sums = left.machine().words(first.length);
    WordOperator plus = ring.plus();
    left.machine()
        .inParallel(
            sums.length,
            sums.length,
            (from, to) -> {
              for (int entry = from; entry < to; entry++) {
                sums[entry] = plus.apply(first[entry], second[entry]);
              }
            });
    return new Tensor(left.structure(), sums);
  }

  private static Tensor intoFull(Tensor full, Tensor part, WordRing ring) {
    long[] sums = full.machine().words(full.size());
    System.arraycopy(full.values(ring), 0, sums, 0, sums.length);
    int[] extents = full.structure().extents();
    int[][] columns = part.structure().columns();
    WordOperator plus = ring.plus();
    for (int entry = 0; entry < part.size(); entry++) {
      int place = columns[0][entry];
      for (int key = 1; key < extents.length; key++) {
        place = place * extents[key] + columns[key][entry];
      }
      sums[place] = plus.apply(sums[place], part.value(entry, ring));
    }
    return new Tensor(full.structure(), sums);
  }

  /**
   * Adds a vector all of whose keys another has, without a merge. Returns null if it has others.
   */
  private static @Nullable Tensor withinVector(Tensor whole, Tensor part, WordRing ring) {
    int[] places = Lookup.positions(Operand.factor(part, 0), Operand.factor(whole, 0));
    for (int place : places) {
      if (place < 0) {
        return null;
      }
    }
    long[] sums = whole.machine().words(whole.size());
    System.arraycopy(whole.values(ring), 0, sums, 0, sums.length);
    WordOperator plus = ring.plus();
    for (int entry = 0; entry < places.length; entry++) {
      sums[places[entry]] = plus.apply(sums[places[entry]], part.value(entry, ring));
    }
    return new Tensor(whole.structure(), sums);
  }

  private static Tensor merged(Tensor left, Tensor right, WordRing ring, boolean valued) {
    Machine machine = left.machine();
    int last = left.structure().arity() - 1;
    int[] leftStarts = left.structure().starts();
    int[] leftKeys = left.structure().column(last);
    int[] rightStarts = right.structure().starts();
    int[] rightKeys = right.structure().column(last);
    int[] starts = machine.ints(leftStarts.length);
    int[] keys = machine.ints((long) left.size() + right.size());
    long[] sums = machine.words(valued ? keys.length : 0);
    WordOperator plus = ring.plus();
    int size = 0;
    for (int row = 1, i = 0, j = 0; row < starts.length; row++) {
      for (int leftEnd = leftStarts[row], rightEnd = rightStarts[row];
          i < leftEnd || j < rightEnd;
          size++) {
        int leftKey = i < leftEnd ? leftKeys[i] : Integer.MAX_VALUE;
        int rightKey = j < rightEnd ? rightKeys[j] : Integer.MAX_VALUE;
        keys[size] = Math.min(leftKey, rightKey);
        if (valued) {
          sums[size] =
              leftKey == rightKey
                  ? plus.apply(left.value(i, ring), right.value(j, ring))
                  : leftKey < rightKey ? left.value(i, ring) : right.value(j, ring);
        }
        i += leftKey <= rightKey ? 1 : 0;
        j += rightKey <= leftKey ? 1 : 0;
      }
      starts[row] = size;
    }
    // A structure that is shared spares later joins their search.
    Tensor larger = left.size() >= right.size() ? left : right;
    Structure structure =
        size == larger.size()
            ? larger.structure()
            : Structure.ofRows(
                machine, left.structure().extents(), starts, Gather.prefix(machine, keys, size));
    return new Tensor(structure, valued ? Gather.prefix(machine, sums, size) : null);
  }

  private static Tensor concatenated(Tensor left, Tensor right, WordRing ring) {
    Machine machine = left.machine();
    long[] values = machine.words((long) left.size() + right.size());
    System.arraycopy(left.values(ring), 0, values, 0, left.size());
    System.arraycopy(right.values(ring), 0, values, left.size(), right.size());
    int[][] columns = new int[left.structure().arity()][];
    for (int key = 0; key < columns.length; key++) {
      columns[key] = machine.ints(values.length);
      System.arraycopy(left.structure().column(key), 0, columns[key], 0, left.size());
      System.arraycopy(right.structure().column(key), 0, columns[key], left.size(), right.size());
    }
    return new Tuples(machine, left.structure().extents(), columns, values.length)
        .add(values, ring);
  }
}
