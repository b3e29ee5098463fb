package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.plan.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Joins operands whose variables all lie within those of one, the driver, an array at a time. */
final class Entrywise {
  /** The values of an operand, and where each entry of the driver finds its own. */
  private static final class Source {
    final long[] values;
    final boolean scalar;
    final boolean divides;
    int @Nullable [] positions;

    Source(Operand operand, long[] values, int @Nullable [] positions) {
      this.values = values;
      this.scalar = operand.variables().length == 0;
      this.divides = operand.role() == Operation.Role.DIVISOR;
      this.positions = positions;
    }
  }

  private final Machine machine;
  private final WordRing ring;
  private final List<Source> sources = new ArrayList<>();
  private Operand driver;

  private Entrywise(Operand driver, WordRing ring) {
    this.machine = driver.structure().machine();
    this.ring = ring;
    this.driver = driver;
  }

  /**
   * Returns the product at each entry of the driver that joins. The driver gives its value only if
   * it is among the operands. No positive operand may be an empty scalar.
   */
  static Operand join(Operand driver, List<Operand> operands, List<KeyTest> tests, WordRing ring) {
    Entrywise join = new Entrywise(driver, ring);
    tests.forEach(test -> join.keep(test.on(join.driver)));
    operands.forEach(join::match);
    return Operand.factor(new Tensor(join.driver.structure(), join.product()), driver.variables());
  }

  private void match(Operand operand) {
    boolean aligned =
        Arrays.equals(operand.variables(), driver.variables())
            && operand.structure().isAlignedWith(driver.structure());
    if (operand.isPositive()
        && operand.tensor().values() == null
        && (aligned || operand.structure().isFull())) {
      return;
    }
    boolean everywhere = operand.isPositive() && (aligned || operand.variables().length == 0);
    int[] positions = everywhere ? null : Lookup.positions(driver, operand);
    long[] values = operand.tensor().values();
    if (values != null) {
      sources.add(new Source(operand, values, positions));
    }
    if (positions != null && !(operand.isPositive() && operand.structure().isFull())) {
      boolean wanted = operand.isPositive();
      keep(entry -> (positions[entry] >= 0) == wanted);
    }
  }

  private void keep(IntPredicate test) {
    int[] kept = driver.structure().positionsWhere(test);
    if (kept != null) {
      driver = Operand.factor(Tensor.ones(driver.structure().select(kept)), driver.variables());
      for (Source source : sources) {
        if (!source.scalar) {
          source.positions =
              source.positions == null ? kept : Gather.ints(machine, source.positions, kept);
        }
      }
    }
  }

  /** Multiplies and then divides, in the order of the operands, as SQL does. */
  private long @Nullable [] product() {
    if (sources.isEmpty()) {
      return null;
    }
    sources.sort(Comparator.comparing(source -> source.divides));
    Source first = sources.get(0);
    boolean direct = !first.divides && !first.scalar && first.positions == null;
    if (direct && sources.size() == 1) {
      return first.values;
    }
    long[] result = machine.words(driver.size());
    machine.inParallel(
        result.length,
        (long) result.length * sources.size() / 2,
        (from, to) -> {
          if (!direct) {
            start(first, result, from, to);
          }
          for (int i = first.divides ? 0 : 1; i < sources.size(); i++) {
            combine(direct && i == 1 ? first.values : result, sources.get(i), result, from, to);
          }
        });
    return result;
  }

  private void start(Source first, long[] result, int from, int to) {
    int[] positions = first.positions;
    if (positions == null || first.divides) {
      Arrays.fill(result, from, to, first.divides ? ring.one() : first.values[0]);
    } else {
      for (int entry = from; entry < to; entry++) {
        result[entry] = first.values[positions[entry]];
      }
    }
  }

  private void combine(long[] left, Source right, long[] result, int from, int to) {
    WordOperator operator = right.divides ? WordOperator.REAL_DIVIDE : ring.times();
    long[] values = right.values;
    int[] positions = right.positions;
    if (right.scalar) {
      long value = values[0];
      for (int entry = from; entry < to; entry++) {
        result[entry] = operator.apply(left[entry], value);
      }
    } else if (positions == null) {
      for (int entry = from; entry < to; entry++) {
        result[entry] = operator.apply(left[entry], values[entry]);
      }
    } else {
      for (int entry = from; entry < to; entry++) {
        result[entry] = operator.apply(left[entry], values[positions[entry]]);
      }
    }
  }
}
