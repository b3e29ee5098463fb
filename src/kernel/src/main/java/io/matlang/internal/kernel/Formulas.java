package io.matlang.internal.kernel;

import com.google.common.primitives.Ints;
import io.matlang.internal.kernel.array.KeyTest;
import io.matlang.internal.kernel.array.Structure;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Compiles scalar formulas into functions of an entry. */
final class Formulas {
  /** The entry that a formula is looking at. Each thread has its own. */
  static final class Cell {
    int row;
    int col;
    long value;

    /** The value of each lookup at each entry, and which entry this is. */
    long[][] lookups = {};

    int entry;
  }

  /** A part of a formula. A double is given by its bits, and a condition is 1 or 0. */
  interface Part {
    long at(Cell cell);
  }

  private final Inputs inputs;
  private final List<? extends @Nullable Object> arguments;

  Formulas(Inputs inputs, List<? extends @Nullable Object> arguments) {
    this.inputs = inputs;
    this.arguments = arguments;
  }

  private static boolean isWord(ValueType type) {
    return type == ValueType.INTEGER || type == ValueType.REAL || type == ValueType.BOOLEAN;
  }

  static boolean isComputable(Formula formula) {
    return isWord(formula.type())
        && (!(formula instanceof Formula.Apply apply)
            || apply.operands().stream().allMatch(Formulas::isComputable)
            || comparesLabels(apply)
            || testedKey(apply).isPresent());
  }

  /** Two keys of one size compare as their numbers do. */
  private static boolean comparesLabels(Formula.Apply apply) {
    return apply.type() == ValueType.BOOLEAN
        && apply.operands().size() == 2
        && apply.operands().get(0) instanceof Formula.Key left
        && apply.operands().get(1) instanceof Formula.Key right
        && left.size().equals(right.size());
  }

  /** Returns the one key that a test reads, if the database can list the keys that pass it. */
  private static Optional<Formula.Key> testedKey(Formula.Apply apply) {
    Set<Formula> read = new HashSet<>();
    addVariables(apply, read);
    return apply.type() == ValueType.BOOLEAN && !apply.canFail() && read.size() == 1
        ? read.stream().filter(Formula.Key.class::isInstance).map(Formula.Key.class::cast).findAny()
        : Optional.empty();
  }

  private static void addVariables(Formula formula, Set<Formula> into) {
    if (formula instanceof Formula.Apply apply) {
      apply.operands().forEach(operand -> addVariables(operand, into));
    } else if (!(formula instanceof Formula.Fixed)) {
      into.add(formula);
    }
  }

  KeyTest.Test test(Formula formula, boolean hasRow, boolean hasCol) {
    Part part = compile(formula, hasRow, hasCol);
    Cell cell = new Cell();
    return (row, col) -> {
      cell.row = row;
      cell.col = col;
      return part.at(cell) != 0;
    };
  }

  Function<List<Tensor>, Tensor> transform(Operation.Transform transform) {
    boolean hasRow = transform.row() != Operation.NO_KEY;
    boolean hasCol = transform.col() != Operation.NO_KEY;
    Formula formula = transform.formula();
    Part part = compile(formula, hasRow, hasCol);
    WordRing ring = WordRing.of(transform.source().semiring());
    boolean readsRow = hasRow && formula.readsKey(true);
    boolean readsCol = hasCol && formula.readsKey(false);
    return given -> {
      Tensor source = given.get(0);
      Structure structure = source.structure();
      int[] rows = readsRow ? structure.column(transform.row()) : null;
      int[] cols = readsCol ? structure.column(transform.col()) : null;
      long[][] lookups = new long[transform.lookups().size()][];
      for (int i = 0; i < lookups.length; i++) {
        Operation.Lookup lookup = transform.lookups().get(i);
        lookups[i] =
            given
                .get(i + 1)
                .valuesAt(
                    source, Ints.toArray(lookup.keys()), WordRing.of(lookup.step().semiring()));
      }
      long[] results = structure.machine().words(source.size());
      structure
          .machine()
          .inParallel(
              results.length,
              4L * results.length,
              (from, to) -> {
                Cell cell = new Cell();
                cell.lookups = lookups;
                for (int entry = from; entry < to; entry++) {
                  cell.entry = entry;
                  cell.row = rows == null ? 0 : rows[entry];
                  cell.col = cols == null ? 0 : cols[entry];
                  cell.value = source.value(entry, ring);
                  results[entry] = part.at(cell);
                }
              });
      return transform.filters()
          ? source.filter(entry -> results[entry] != 0)
          : new Tensor(structure, results);
    };
  }

  private Part compile(Formula formula, boolean hasRow, boolean hasCol) {
    if (formula instanceof Formula.Fixed fixed) {
      Semiring like = fixed.type() == ValueType.REAL ? Semiring.REAL : Semiring.INT;
      long word = WordRing.of(like).encode(fixed.constant().resolve(arguments));
      return cell -> word;
    } else if (formula instanceof Formula.Key key) {
      if (!(key.isRow() ? hasRow : hasCol)) {
        return cell -> 1;
      }
      IntToLongFunction integers = inputs.integers(key.size());
      return cell -> integers.applyAsLong(number(key, cell));
    } else if (formula instanceof Formula.Operand operand) {
      int index = operand.index();
      return cell -> cell.lookups[index][cell.entry];
    } else if (!(formula instanceof Formula.Apply)) {
      return cell -> cell.value;
    }
    Formula.Apply apply = (Formula.Apply) formula;
    if (comparesLabels(apply) && hasRow && hasCol) {
      return Functions.of(
          apply.function(),
          ValueType.INTEGER,
          apply.operands().stream()
              .<Part>map(key -> cell -> number((Formula.Key) key, cell))
              .toList());
    } else if (!apply.operands().stream().allMatch(Formulas::isComputable)) {
      return listed(apply, testedKey(apply).orElseThrow());
    }
    return call(
        apply, apply.operands().stream().map(each -> compile(each, hasRow, hasCol)).toList());
  }

  /** SQL compares an integer with a double as two doubles. */
  private static Part call(Formula.Apply apply, List<Part> given) {
    boolean real = apply.operands().stream().anyMatch(operand -> operand.type() == ValueType.REAL);
    List<Part> operands = new ArrayList<>(given);
    for (int i = 0; real && i < operands.size(); i++) {
      if (apply.operands().get(i).type() == ValueType.INTEGER) {
        operands.set(
            i, Functions.of(ScalarFunction.TO_REAL, ValueType.INTEGER, List.of(given.get(i))));
      }
    }
    return Functions.of(apply.function(), real ? ValueType.REAL : ValueType.INTEGER, operands);
  }

  private static int number(Formula.Key key, Cell cell) {
    return key.isRow() ? cell.row : cell.col;
  }

  /** Only the database knows which texts equal a given one, so it is asked for them. */
  private Part listed(Formula test, Formula.Key key) {
    Steps steps = new Steps();
    List<Integer> only = List.of(0);
    Operation.Join passing =
        new Operation.Join(
            List.of(new Operation.Input(steps.range(key.size()), only, Operation.Role.MASK)),
            List.of(),
            List.of(new Operation.Condition(test, 0, 0)),
            only,
            List.of());
    BitSet passes = new BitSet();
    Tensor keys = inputs.fetch(steps.join(passing, List.of(key.size()), Semiring.BOOL));
    Arrays.stream(keys.structure().column(0)).forEach(passes::set);
    return cell -> passes.get(number(key, cell)) ? 1 : 0;
  }
}
