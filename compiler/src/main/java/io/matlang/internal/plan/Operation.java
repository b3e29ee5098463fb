package io.matlang.internal.plan;

import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.ValueType;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a step computes. */
public sealed interface Operation {
  /** The position of a key that does not exist, because its size is the unit. */
  int NO_KEY = -1;

  default List<Step> sources() {
    return List.of();
  }

  /** Returns the stored matrices that it reads itself. */
  default List<Matrix> stored() {
    return List.of();
  }

  /** Whether a row that one of the sources drops could make this operation fail. */
  default boolean canFailOn(Step source) {
    return false;
  }

  default boolean isSelective() {
    return !sources().isEmpty() && sources().stream().allMatch(Step::isSelective);
  }

  /**
   * The entries of a stored matrix.
   *
   * @param sizeKeys the keys of those keyed sizes that the table's rows may fall outside of, and
   *     that the restriction does not list; with none, no row is tested against a keyed size
   * @param restriction applies to the table's rows, before those with equal keys are added
   */
  record Read(Matrix matrix, List<Step> sizeKeys, Restriction restriction) implements Operation {
    @Override
    public List<Step> sources() {
      return Stream.concat(restriction.sources().stream(), sizeKeys.stream()).toList();
    }

    @Override
    public List<Matrix> stored() {
      return List.of(matrix);
    }

    @Override
    public boolean isSelective() {
      return restriction.isSelective();
    }

    /** Whether the table needs no filter, cast or grouping to reach a finish. */
    public boolean isDirect(Step.Finish finish) {
      Storage storage = matrix.storage();
      return restriction.isEmpty()
          && (storage.rowColumn() == null || storage.has(Storage.Guarantee.ROWS_IN_SIZE))
          && (storage.colColumn() == null || storage.has(Storage.Guarantee.COLS_IN_SIZE))
          && (storage.valueColumn() == null || hasOnlyEntries())
          && (finish == Step.Finish.BAG || storage.has(Storage.Guarantee.UNIQUE_KEYS));
    }

    public boolean hasOnlyEntries() {
      return matrix.storage().has(Storage.Guarantee.TYPED_VALUES)
          && matrix.storage().has(Storage.Guarantee.ENTRIES_ONLY);
    }
  }

  /** The numbers from 1 to {@code count}. */
  record Range(long count) implements Operation {}

  record Keys(Size.Keyed size, Restriction restriction) implements Operation {
    @Override
    public List<Step> sources() {
      return restriction.sources();
    }

    @Override
    public boolean isSelective() {
      return restriction.isSelective();
    }
  }

  /** One key. It is no row at all if a keyed size lacks it. */
  record Point(Size size, Constant key, Optional<Step> keys) implements Operation {
    @Override
    public List<Step> sources() {
      return keys.stream().toList();
    }

    @Override
    public boolean isSelective() {
      return true;
    }
  }

  /** The lowest distinct values of one key column. */
  record First(Step source, int key, long count) implements Operation {
    @Override
    public List<Step> sources() {
      return List.of(source);
    }

    @Override
    public boolean isSelective() {
      return true;
    }
  }

  /** Each key with its position in key order. */
  record Ranks(Step source) implements Operation {
    @Override
    public List<Step> sources() {
      return List.of(source);
    }
  }

  /** What an input does in a join. */
  enum Role {
    FACTOR,
    DIVISOR,
    /** It must have a row, whose value is ignored. */
    MASK,
    /** It must have no row. */
    ABSENT
  }

  /** A step whose keys are joined as the given variables, which are numbered within the join. */
  record Input(Step step, List<Integer> variables, Role role) {
    public boolean bringsValue() {
      return step.isValued() && (role == Role.FACTOR || role == Role.DIVISOR);
    }
  }

  /** A constant that multiplies or divides each value. */
  record Weight(Constant value, boolean divides) {
    boolean mayBeNegative() {
      return !(value instanceof Constant.Literal literal
          && literal.value() instanceof Number number
          && number.doubleValue() >= 0);
    }
  }

  /** A test of the variables that stand for a formula's row and column. */
  record Condition(Formula formula, int row, int col) {
    /** Whether it is {@code row = constant}. */
    public boolean fixesRow() {
      return row != NO_KEY
          && formula instanceof Formula.Apply apply
          && apply.function() == ScalarFunction.EQUAL
          && apply.operands().get(0) instanceof Formula.Key
          && apply.operands().get(1) instanceof Formula.Fixed;
    }
  }

  /**
   * Joins the inputs, multiplies their values, and adds over the variables outside the output.
   *
   * @param output the variable of each key; one that comes twice makes a diagonal
   * @param pinned variables that are fixed to one key, here or within the inputs, and over which
   *     there is thus nothing to add
   */
  record Join(
      List<Input> inputs,
      List<Weight> weights,
      List<Condition> conditions,
      List<Integer> output,
      List<Integer> pinned)
      implements Operation {
    /** Returns the inputs that are read. Equal ones have the same row, unless keys repeat. */
    public List<Input> reads() {
      Set<Input> seen = new HashSet<>();
      return inputs.stream()
          .filter(input -> seen.add(input) || input.step.finish() == Step.Finish.BAG)
          .toList();
    }

    @Override
    public List<Step> sources() {
      return inputs.stream().map(Input::step).toList();
    }

    @Override
    public boolean isSelective() {
      return inputs.stream()
              .anyMatch(input -> input.role != Role.ABSENT && input.step.isSelective())
          || conditions.stream().anyMatch(Condition::fixesRow);
    }

    @Override
    public boolean canFailOn(Step source) {
      return inputs.stream().anyMatch(input -> input.step == source && input.role == Role.DIVISOR);
    }

    /** Whether the product of each joined row is an entry as it stands, with nothing to compute. */
    public boolean copiesEntries() {
      List<Input> values = inputs.stream().filter(Input::bringsValue).toList();
      return values.size() + weights.size() <= 1
          && weights.stream()
              .allMatch(weight -> weight.value instanceof Constant.Literal && !weight.divides)
          && values.stream()
              .allMatch(
                  input -> input.role == Role.FACTOR && input.step.finish() == Step.Finish.CLEAN);
    }

    /** Whether a condition compares two variables that no one input has both of. */
    public boolean spans(Condition condition) {
      List<Integer> both = List.of(condition.row, condition.col);
      return !both.contains(NO_KEY)
          && inputs.stream().noneMatch(input -> input.variables.containsAll(both));
    }

    /** Whether several joined rows can have the same output keys. */
    public boolean aggregates() {
      return inputs.stream()
          .anyMatch(
              input ->
                  input.variables.stream().anyMatch(v -> !output.contains(v) && !pinned.contains(v))
                      || input.step.finish() == Step.Finish.BAG);
    }

    /** Whether no input covers all variables, so that the work can exceed the inputs. */
    public boolean expands() {
      Set<Integer> all = new HashSet<>();
      inputs.forEach(input -> all.addAll(input.variables));
      conditions.stream().filter(Condition::fixesRow).forEach(fixed -> all.remove(fixed.row));
      pinned.forEach(all::remove);
      return !all.isEmpty()
          && inputs.stream()
              .noneMatch(input -> input.role != Role.ABSENT && input.variables.containsAll(all));
    }
  }

  /**
   * Each pair of distinct keys that some matrix connects, with the one of lower degree first. For
   * each matrix it has two values, along the pair and against it, either of which may be NULL.
   */
  record Edges(List<Step> matrices, Step degrees) implements Operation {
    @Override
    public List<Step> sources() {
      return Stream.concat(matrices.stream(), Stream.of(degrees)).toList();
    }
  }

  /**
   * The join of three sides over three variables that all differ, found among {@link Edges}.
   *
   * @param placements numbers the six ways to put the variables on a triangle; absent if the six
   *     values can simply be added
   */
  record Triangles(Step edges, List<Input> sides, List<Integer> output, Optional<Step> placements)
      implements Operation {
    @Override
    public List<Step> sources() {
      return Stream.concat(Stream.of(edges), placements.stream()).toList();
    }
  }

  /**
   * One pass over the rows of a wide table.
   *
   * @param plain the same entries, by joins; it is no source
   */
  record Sweep(Pass pass, Step plain) implements Operation {
    @Override
    public List<Step> sources() {
      return pass.sources().toList();
    }

    @Override
    public List<Matrix> stored() {
      return pass.tables().toList();
    }

    @Override
    public boolean isSelective() {
      return plain.isSelective();
    }

    /** It may divide by any of them. */
    @Override
    public boolean canFailOn(Step source) {
      return source.operation() instanceof Transform;
    }
  }

  /** Adds steps that have the same keys. */
  record Union(List<Step> terms) implements Operation {
    @Override
    public List<Step> sources() {
      return terms;
    }
  }

  /**
   * Keeps the rows for which a formula holds or, if it is no condition, replaces their values.
   *
   * @param row the position of the key that is the formula's row
   * @param lookups what the formula's operands read, by the source's keys at the given positions
   */
  record Transform(Step source, Formula formula, int row, int col, List<Lookup> lookups)
      implements Operation {
    @Override
    public List<Step> sources() {
      return Stream.concat(Stream.of(source), lookups.stream().map(Lookup::step)).toList();
    }

    @Override
    public boolean isSelective() {
      return source.isSelective();
    }

    @Override
    public boolean canFailOn(Step step) {
      return formula.canFail();
    }

    public boolean filters() {
      return formula.type() == ValueType.BOOLEAN;
    }
  }

  /** The entry of a step whose keys equal some keys of another's row. Where it has none, zero. */
  record Lookup(Step step, List<Integer> keys) {}

  /** Of the rows that differ only in the key {@code col}, the greatest {@code count}. */
  record Top(Step source, int col, Constant count) implements Operation {
    @Override
    public List<Step> sources() {
      return List.of(source);
    }
  }
}
