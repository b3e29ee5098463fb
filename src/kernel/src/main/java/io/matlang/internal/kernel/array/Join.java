package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.plan.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Joins operands, multiplies their values, and adds over the variables outside the output.
 *
 * <p>A product of two matrices, or of a matrix and a vector, is first replaced by its result. What
 * remains is an {@link Entrywise} join, whose driver is made by {@link Expansion} if need be.
 */
public final class Join {
  /** A set of variables is one word. */
  public static final int MAX_VARIABLES = Long.SIZE;

  private final Machine machine;
  private final WordRing ring;
  private final List<Operand> operands = new ArrayList<>();
  private final List<KeyTest> tests;
  private final int[] output;

  private Join(Machine machine, WordRing ring, List<KeyTest> tests, int[] output) {
    this.machine = machine;
    this.ring = ring;
    this.tests = new ArrayList<>(tests);
    this.output = output;
  }

  /** Each variable must occur in an operand that is not absent. The result may hold zeros. */
  public static Tensor of(
      Machine machine,
      WordRing ring,
      List<Operand> operands,
      List<KeyTest> tests,
      int[] output,
      int[] extents) {
    Join join = new Join(machine, ring, tests, output);
    for (Operand operand : operands) {
      if (operand.size() > 0) {
        join.operands.add(operand.withDistinctVariables());
      } else if (operand.isPositive()) {
        return Tensor.ones(Structure.empty(machine, extents));
      }
    }
    for (KeyTest test : tests) {
      if (test.isWithin(0) && !test.test().holds(0, 0)) {
        return Tensor.ones(Structure.empty(machine, extents));
      }
    }
    return join.run();
  }

  private Tensor run() {
    long summed = variables() & ~Operand.scope(output);
    for (long rest = summed; rest != 0 && Long.bitCount(variables()) > 3; rest &= rest - 1) {
      multiplyWithinMask(Long.lowestOneBit(rest));
    }
    summed &= variables();
    int count = Long.bitCount(variables());
    if (count == 2 && Long.bitCount(summed) == 1) {
      multiplyByVector(Long.numberOfTrailingZeros(summed));
    } else if (count == 3 && driver(variables()) == null) {
      multiplyMatrices(summed, variables());
    }
    Operand joined = Entrywise.join(cover(), operands, tests, ring);
    int[] keys = joined.keys(output);
    return Operand.scope(output) == joined.scope() && keys.length == joined.variables().length
        ? joined.tensor().reorder(keys)
        : Tuples.of(joined.structure(), keys).add(joined.tensor().values(), ring);
  }

  /** Sums a variable out early if it only links two others, whose pairs some operand lists. */
  private void multiplyWithinMask(long inner) {
    long linked = 0;
    for (Operand operand : operands) {
      linked |= (operand.scope() & inner) == 0 ? 0 : operand.scope();
    }
    long others = variables() & ~inner;
    if (Long.bitCount(linked) == 3
        && driver(linked & ~inner) != null
        && tests.stream().allMatch(test -> test.isWithin(others))) {
      multiplyMatrices(inner, linked);
    }
  }

  private long variables() {
    long variables = 0;
    for (Operand operand : operands) {
      variables |= operand.scope();
    }
    return variables;
  }

  /** Returns the smallest positive operand that has just the given variables. */
  private @Nullable Operand driver(long variables) {
    Operand best = null;
    for (Operand operand : operands) {
      if (operand.isPositive()
          && operand.scope() == variables
          && (best == null || operand.size() < best.size())) {
        best = operand;
      }
    }
    return best;
  }

  /** Takes out the operands and tests within a driver's variables, and returns their product. */
  private Operand fold(Operand driver, long mustMention) {
    List<Operand> taken = new ArrayList<>();
    List<KeyTest> applied = new ArrayList<>();
    operands.removeIf(
        operand ->
            operand.isWithin(driver.scope())
                && (operand.scope() & mustMention) != 0
                && taken.add(operand));
    tests.removeIf(test -> test.isWithin(driver.scope()) && applied.add(test));
    return taken.size() == 1 && applied.isEmpty() && driver.role() != Operation.Role.DIVISOR
        ? driver
        : Entrywise.join(driver, taken, applied, ring);
  }

  /** A quotient stays a quotient: multiplying by an inverse would round twice. */
  private boolean onlyDivides(long variables) {
    boolean divides = false;
    for (Operand operand : operands) {
      if (operand.scope() == variables && operand.tensor().values() != null) {
        if (operand.role() == Operation.Role.FACTOR) {
          return false;
        }
        divides = true;
      }
    }
    return divides;
  }

  private void multiplyByVector(int inner) {
    Operand matrix = driver(variables());
    Operand vector = driver(1L << inner);
    if (matrix == null || vector == null || onlyDivides(1L << inner) || onlyDivides(variables())) {
      return;
    }
    vector = fold(vector, vector.scope());
    if (MatrixVector.isTooSparse(matrix, vector)) {
      operands.add(0, vector);
      return;
    }
    matrix = fold(matrix, vector.scope());
    Tensor product =
        MatrixVector.multiply(matrix.tensor(), matrix.key(inner), vector.tensor(), ring);
    operands.add(0, Operand.factor(product, output[0]));
  }

  private void multiplyMatrices(long summed, long all) {
    for (long rest = summed; rest != 0; rest &= rest - 1) {
      long inner = Long.lowestOneBit(rest);
      long outer = all & ~inner;
      boolean leads = output.length > 0 && (outer & 1L << output[0]) != 0;
      long rows = leads ? 1L << output[0] : Long.lowestOneBit(outer);
      long cols = outer & ~rows;
      Operand left = driver(rows | inner);
      Operand right = driver(inner | cols);
      if (left != null
          && right != null
          && operands.stream().noneMatch(operand -> operand.scope() == all)
          && !onlyDivides(left.scope())
          && !onlyDivides(right.scope())) {
        Operand mask = driver(outer);
        int[] ends = {Long.numberOfTrailingZeros(rows), Long.numberOfTrailingZeros(cols)};
        int middle = Long.numberOfTrailingZeros(inner);
        Tensor product =
            MatrixProduct.multiply(
                oriented(fold(left, all), ends[0], middle),
                oriented(fold(right, all), middle, ends[1]),
                mask == null ? null : oriented(mask.asMask(), ends).structure(),
                ring);
        operands.add(0, Operand.factor(product, ends));
        return;
      }
    }
  }

  private static Tensor oriented(Operand operand, int... variables) {
    return operand.tensor().reorder(operand.keys(variables));
  }

  /** Returns an operand that has every variable, and at least the entries of the join. */
  private Operand cover() {
    long all = variables();
    if (all == 0) {
      return Operand.factor(Tensor.ones(Structure.full(machine)));
    }
    Operand whole = driver(all);
    Operand cover = whole == null ? start() : fewKeys(whole).orElse(whole);
    while (cover.scope() != all) {
      cover = narrow(cover);
      cover = Expansion.of(cover, whole == null ? next(cover) : whole);
    }
    return cover;
  }

  /** Finds a vector that picks so few entries of an operand that seeking them beats a scan. */
  private Optional<Operand> fewKeys(Operand whole) {
    for (int key = 0; whole.variables().length > 1 && key < 2; key++) {
      Operand vector = driver(1L << whole.variables()[key]);
      if (vector != null
          && vector.size() < vector.structure().extents()[0] / Tuples.SPARSE
          && (key == 0 || whole.structure().isWorthRearranging())) {
        return Optional.of(vector);
      }
    }
    return Optional.empty();
  }

  /** Starting from the first key of the output leaves an outer product in order. */
  private Operand start() {
    return operands.stream()
        .filter(operand -> operand.isPositive() && operand.scope() != 0)
        .min(
            Comparator.<Operand, Boolean>comparing(
                    operand -> output.length > 0 && operand.key(output[0]) < 0)
                .thenComparing(Operand::size))
        .orElseThrow();
  }

  private Operand next(Operand cover) {
    return operands.stream()
        .filter(operand -> operand.isPositive() && !operand.isWithin(cover.scope()))
        .min(
            Comparator.<Operand, Boolean>comparing(
                    operand -> (operand.scope() & cover.scope()) == 0)
                .thenComparing(Operand::size))
        .orElseThrow();
  }

  private Operand narrow(Operand cover) {
    return Entrywise.join(
        cover,
        operands.stream()
            .filter(each -> each.isWithin(cover.scope()))
            .map(Operand::asMask)
            .toList(),
        tests.stream().filter(test -> test.isWithin(cover.scope())).toList(),
        ring);
  }
}
