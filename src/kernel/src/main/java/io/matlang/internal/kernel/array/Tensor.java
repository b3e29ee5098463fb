package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Census;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.plan.Operation;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a step: a structure and, unless all are one, a word for each. It never changes.
 */
public final class Tensor {
  private final Structure structure;
  private final long @Nullable [] values;
  private @Nullable Tensor transposed;
  private final @Nullable Lanes[] lanes = new Lanes[2];
  private double magnitude = -1;

  public Tensor(Structure structure, long @Nullable [] values) {
    this.structure = structure;
    this.values = values;
  }

  public static Tensor ones(Structure structure) {
    return new Tensor(structure, null);
  }

  public static Tensor scalar(Machine machine, long word) {
    return new Tensor(Structure.full(machine), new long[] {word});
  }

  public Structure structure() {
    return structure;
  }

  public long @Nullable [] values() {
    return values;
  }

  /** Returns the values, written out if they are all one. */
  public long[] values(WordRing ring) {
    if (values != null) {
      return values;
    }
    long[] ones = machine().words(size());
    Arrays.fill(ones, ring.one());
    return ones;
  }

  public long value(int entry, WordRing ring) {
    return values == null ? ring.one() : values[entry];
  }

  public int size() {
    return structure.size();
  }

  Machine machine() {
    return structure.machine();
  }

  public Tensor withoutValues() {
    return values == null ? this : ones(structure);
  }

  /** Returns its value, or 0, for each entry of another tensor, some of whose keys are its own. */
  public long[] valuesAt(Tensor other, int[] keys, WordRing ring) {
    long[] found = structure.machine().words(other.size());
    if (keys.length == 0 || size() == 0) {
      Arrays.fill(found, size() == 0 ? 0 : value(0, ring));
      return found;
    }
    int[] all = IntStream.range(0, other.structure.arity()).toArray();
    int[] positions =
        Lookup.positions(
            new Operand(other, all, Operation.Role.MASK),
            new Operand(this, keys, Operation.Role.FACTOR));
    Arrays.setAll(found, entry -> positions[entry] < 0 ? 0 : value(positions[entry], ring));
    return found;
  }

  /** Keeps the entries whose positions pass a test. */
  public Tensor filter(IntPredicate test) {
    int[] kept = structure.positionsWhere(test);
    return kept == null ? this : moved(structure.select(kept), kept);
  }

  private Tensor moved(Structure target, int[] origins) {
    return new Tensor(target, values == null ? null : Gather.words(machine(), values, origins));
  }

  /** Returns the tensor whose key {@code i} is the key {@code keys[i]} of this one. */
  public Tensor reorder(int... keys) {
    if (Tuples.isSorted(keys, keys.length)) {
      return this;
    } else if (transposed != null) {
      return transposed;
    }
    Structure.Reordered reordered = structure.reorder(keys);
    Tensor result = moved(reordered.structure(), reordered.origins());
    transposed = keys.length == 2 ? result : null;
    return result;
  }

  public Tensor transpose() {
    return reorder(1, 0);
  }

  /** Returns this matrix as it is best multiplied by dense vectors over one of its keys. */
  Lanes lanes(int inner) {
    Lanes known = lanes[inner];
    if (known == null) {
      known = new Lanes(this, inner);
      lanes[inner] = known;
    }
    return known;
  }

  /** Returns the greatest absolute value among the doubles that it stores. */
  double magnitude() {
    if (magnitude < 0) {
      long greatest = 0;
      for (long word : values == null ? new long[0] : values) {
        greatest = Math.max(greatest, word & Long.MAX_VALUE);
      }
      magnitude = Double.longBitsToDouble(greatest);
    }
    return magnitude;
  }

  /** Whether another tensor has the same entries, with values that are the same by a test. */
  public boolean matches(Tensor other, WordRing ring) {
    return structure.hasSameEntries(other.structure)
        && IntStream.range(0, size())
            .allMatch(entry -> ring.areEqual(value(entry, ring), other.value(entry, ring)));
  }

  public void countIn(Census census) {
    structure.countIn(census);
    census.add(values);
    Arrays.stream(lanes).filter(Objects::nonNull).forEach(each -> each.countIn(census));
    if (transposed != null) {
      transposed.countIn(census);
    }
  }
}
