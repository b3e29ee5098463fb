package io.matlang.internal.placement;

import io.matlang.Entry;
import io.matlang.internal.kernel.array.Structure;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.TensorBuilder;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Census;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;

/** A tensor with what the numbers of its keys stand for. */
record Numbered(Tensor tensor, List<Numbering> keys, Semiring semiring) {
  /** Returns the entries of a matrix of some shape, in key order. */
  Iterator<Entry> entries(Shape shape, long limit) {
    WordRing ring = WordRing.of(semiring);
    Structure structure = tensor.structure();
    int size = (int) Math.min(limit, tensor.size());
    int last = keys.size() - 1;
    int[] starts = structure.starts();
    int[] lastKeys = structure.isFull() || size == 0 ? null : structure.column(last);
    boolean isRow = shape.rows().isUnit();
    return new Iterator<>() {
      private int entry;
      private int row = -1;
      private Object rowKey = 1L;

      @Override
      public boolean hasNext() {
        return entry < size;
      }

      @Override
      public Entry next() {
        if (entry >= size) {
          throw new NoSuchElementException();
        }
        if (entry == starts[row + 1]) {
          while (entry == starts[row + 1]) {
            row++;
          }
          rowKey = last == 1 ? keys.get(0).key(row) : 1L;
        }
        Object key =
            last < 0
                ? 1L
                : keys.get(last).key(lastKeys == null ? entry - starts[row] : lastKeys[entry]);
        Object value = ring.decode(tensor.value(entry++, ring));
        return last == 1 || isRow ? new Entry(rowKey, key, value) : new Entry(key, 1L, value);
      }
    };
  }

  /**
   * Returns the same entries under the numbers of a later statement, without keys that have gone.
   */
  Numbered under(List<Numbering> newer) {
    Machine machine = tensor.structure().machine();
    int[][] numbers = new int[keys.size()][];
    boolean same = true;
    for (int key = 0; key < numbers.length; key++) {
      Numbering before = keys.get(key);
      Numbering after = newer.get(key);
      int[] renumbered = machine.ints(before.extent());
      Arrays.setAll(renumbered, number -> after.number(before.key(number)));
      same &=
          before.extent() == after.extent()
              && IntStream.range(0, renumbered.length).allMatch(n -> renumbered[n] == n);
      numbers[key] = renumbered;
    }
    if (same) {
      return new Numbered(tensor, newer, semiring);
    }
    WordRing ring = WordRing.of(semiring);
    TensorBuilder builder = new TensorBuilder(machine, extents(newer), ring, tensor.size());
    int[] rows = tensor.structure().column(0);
    int[] cols = tensor.structure().column(numbers.length - 1);
    for (int entry = 0; entry < rows.length; entry++) {
      int row = numbers[0][rows[entry]];
      int col = numbers[numbers.length - 1][cols[entry]];
      if (row >= 0 && col >= 0) {
        builder.add(row, col, tensor.value(entry, ring));
      }
    }
    return new Numbered(builder.build(), newer, semiring);
  }

  static int[] extents(List<Numbering> keys) {
    return keys.stream().mapToInt(Numbering::extent).toArray();
  }

  void countIn(Census census) {
    tensor.countIn(census);
    keys.forEach(numbering -> census.add(numbering, numbering.bytes()));
  }
}
