package io.matlang.internal.plan.rewrite;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Streams;
import io.matlang.internal.plan.Cell;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Pass;
import io.matlang.internal.plan.Restriction;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one step out for each key over which wide tables are spread, as seen from one row. */
final class Unrolling {
  /** PostgreSQL selects at most 1,664 columns. */
  static final int MAX_COLUMNS = 1_600;

  /** Beyond this many operands, the SQL takes longer to compile than it could save. */
  private static final int MAX_OPERANDS = 20_000;

  /** A formula repeats its operand in the tests of its domain. */
  private static final int USES_IN_FORMULA = 4;

  private static final Cell.Key ROW = new Cell.Variable(0);
  private static final Cell.Key UNIT = new Cell.Known(1L);

  /** Ends an attempt that cannot succeed. */
  static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unfit() {
      super(null, null, false, false);
    }
  }

  private final Map<Size, List<Object>> spread;
  private final Steps steps;
  private final Sides sides;
  private @Nullable Matrix table;
  private long operands;
  private int uses = 1;

  private Unrolling(Map<Size, List<Object>> spread, Steps steps, UnaryOperator<Step> rewrite) {
    this.spread = spread;
    this.steps = steps;
    this.sides =
        new Sides(
            rewrite, (step, row) -> new Unrolling(spread, steps, rewrite).attempt(step, row, true));
  }

  /**
   * Whether a matrix has a row of the table for each of its rows, and known keys for its columns.
   */
  static boolean isWide(Matrix matrix) {
    Binding binding = matrix.storage().binding();
    Size cols = matrix.shape().cols();
    return binding.spread() != null
        && binding.spread().isAddressable()
        && binding.keys().size() == 1
        && matrix.keysWithinSize(1)
        && binding.spread().width() > 0
        && binding.spread().width() <= MAX_COLUMNS
        && (!(cols instanceof Size.Keyed keyed) || keyed.source() instanceof KeyList)
        && isArithmetic(matrix.semiring());
  }

  private static boolean isArithmetic(Semiring semiring) {
    return semiring.addition() == Semiring.Addition.SUM
        && semiring.multiplication() == Semiring.Multiplication.TIMES
        && semiring.zero() == 0;
  }

  /** Returns the semiring in which a step's cells are computed. */
  static Semiring semiring(Step step) {
    if (step.semiring().equals(Semiring.BOOL)) {
      return Semiring.INT;
    } else if (!isArithmetic(step.semiring())) {
      throw new Unfit();
    }
    return step.semiring();
  }

  /**
   * Returns the pass that computes a step, if one of its variables is the row of a wide table.
   *
   * @param rewrite applied to each step that the pass reads
   */
  static Optional<Pass> of(
      Step step, Map<Size, List<Object>> spread, Steps steps, UnaryOperator<Step> rewrite) {
    return sizes(step).keySet().stream()
        .flatMap(row -> new Unrolling(spread, steps, rewrite).attempt(step, row, false).stream())
        .findFirst();
  }

  /** Returns the size of each variable of a join, or else of each key. */
  private static Map<Integer, Size> sizes(Step step) {
    Map<Integer, Size> sizes = new TreeMap<>();
    if (step.operation() instanceof Operation.Join join) {
      join.inputs()
          .forEach(
              input ->
                  Streams.forEachPair(
                      input.variables().stream(), input.step().keys().stream(), sizes::put));
    } else {
      step.keys().forEach(size -> sizes.put(sizes.size(), size));
    }
    return sizes;
  }

  private static List<Integer> output(Step step) {
    return step.operation() instanceof Operation.Join join
        ? join.output()
        : IntStream.range(0, step.keys().size()).boxed().toList();
  }

  /** The row is given as a variable of {@link #sizes}, or else as the position of a key. */
  private Optional<Pass> attempt(Step step, int row, boolean byKey) {
    try {
      int variable = byKey ? output(step).get(row) : row;
      table = findTable(step, variable).orElse(null);
      return table == null ? Optional.empty() : Optional.of(pass(step, variable, table));
    } catch (Unfit e) {
      return Optional.empty();
    }
  }

  /** Finds a wide table whose row is a variable of a step, among what would be written out. */
  private Optional<Matrix> findTable(Step step, int variable) {
    Operation operation = step.operation();
    if (++operands > MAX_OPERANDS) {
      throw new Unfit();
    } else if (operation instanceof Operation.Read read) {
      return Optional.of(read.matrix()).filter(matrix -> variable == 0 && isWide(matrix));
    }
    List<Operation.Input> inputs = new ArrayList<>();
    if (operation instanceof Operation.Join join) {
      inputs.addAll(join.inputs());
    } else if (operation instanceof Operation.Union union) {
      union
          .terms()
          .forEach(
              term -> inputs.add(new Operation.Input(term, output(step), Operation.Role.FACTOR)));
    } else if (operation instanceof Operation.Transform map) {
      inputs.add(new Operation.Input(map.source(), output(step), Operation.Role.FACTOR));
      map.lookups()
          .forEach(
              lookup ->
                  inputs.add(
                      new Operation.Input(lookup.step(), lookup.keys(), Operation.Role.FACTOR)));
    }
    return inputs.stream()
        .filter(
            input ->
                input.variables().contains(variable)
                    && input.step().keys().stream().anyMatch(spread::containsKey))
        .flatMap(
            input ->
                findTable(
                    input.step(), output(input.step()).get(input.variables().indexOf(variable)))
                    .stream())
        .findFirst();
  }

  private Pass pass(Step step, int row, Matrix wide) {
    if (!step.isValued() && step.finish() == Step.Finish.BAG && !step.semiring().isIdempotent()) {
      throw new Unfit();
    }
    Map<Integer, Size> sizes = sizes(step);
    Map<Integer, Cell.Key> variables = new LinkedHashMap<>(Map.of(row, ROW));
    sizes.forEach(
        (variable, size) -> {
          if (variable != row && !spread.containsKey(size)) {
            variables.put(variable, new Cell.Variable(variables.size()));
          }
        });

    List<Integer> output = output(step);
    Map<Cell, Integer> cells = new LinkedHashMap<>();
    List<Pass.Entry> entries = new ArrayList<>();
    for (Map<Integer, Cell.Key> known : assignments(variables, output, sizes)) {
      List<Cell.Key> keys = output.stream().map(known::get).toList();
      long before = operands;
      Optional<Cell> cell =
          step.operation() instanceof Operation.Join join
              ? join(step, join, known)
              : written(step, keys);
      if (cell.isPresent()) {
        operands = cells.containsKey(cell.get()) ? before : operands;
        entries.add(
            new Pass.Entry(keys, cells.computeIfAbsent(cell.get(), unused -> cells.size())));
      }
    }
    if (cells.isEmpty() || cells.size() > MAX_COLUMNS) {
      throw new Unfit();
    }

    Size rows = wide.shape().rows();
    boolean padded =
        !covers(wide)
            && !cells.keySet().stream().allMatch(cell -> cell.needs(Cell.Column.class::isInstance));
    List<Integer> kept =
        output.stream()
            .map(variables::get)
            .filter(Objects::nonNull)
            .map(key -> ((Cell.Variable) key).number())
            .distinct()
            .toList();
    boolean joinsSize = padded || (rows instanceof Size.Keyed && !wide.keysWithinSize(0));
    if (padded && !(rows instanceof Size.Keyed) && !sides.readsRange()) {
      throw new Unfit();
    }
    return new Pass(
        wide,
        joinsSize ? Optional.of(steps.range(rows)) : Optional.empty(),
        padded,
        sides.finish(cells.keySet(), variables.size()),
        kept,
        kept.size() < variables.size(),
        List.copyOf(cells.keySet()),
        List.copyOf(entries));
  }

  /** Whether the table has a row for each key of its size, because the keys come from it. */
  private static boolean covers(Matrix wide) {
    Binding rows = wide.storage().binding();
    return wide.shape().rows() instanceof Size.Keyed size
        && !(size.source() instanceof KeyList)
        && size.table().equals(rows.table())
        && size.binding().keys().equals(rows.keys())
        && (rows.filter() == null || rows.filter().equals(size.binding().filter()));
  }

  /** Returns each way to give keys to those of some variables that have none. */
  private List<Map<Integer, Cell.Key>> assignments(
      Map<Integer, Cell.Key> given, Collection<Integer> wanted, Map<Integer, Size> sizes) {
    List<Map<Integer, Cell.Key>> all = List.of(given);
    for (Integer variable :
        wanted.stream().distinct().filter(each -> !given.containsKey(each)).toList()) {
      List<Object> keys = requireNonNull(spread.get(sizes.get(variable)));
      if ((long) all.size() * keys.size() > MAX_OPERANDS) {
        throw new Unfit();
      }
      all =
          all.stream()
              .flatMap(
                  known ->
                      keys.stream()
                          .map(
                              key -> {
                                Map<Integer, Cell.Key> more = new HashMap<>(known);
                                more.put(variable, new Cell.Known(key));
                                return more;
                              }))
              .toList();
    }
    return all;
  }

  /** Returns a step's value at some keys, or nothing if it is known to have none there. */
  private Optional<Cell> cell(Step step, List<Cell.Key> keys) {
    operands += uses;
    if (operands > MAX_OPERANDS) {
      throw new Unfit();
    }
    Operation operation = step.operation();
    boolean everyKey =
        operation instanceof Operation.Range range
            ? step.keys().get(0).knownCount().equals(OptionalLong.of(range.count()))
            : operation instanceof Operation.Keys all && all.restriction().isEmpty();
    if (everyKey && (keys.get(0) instanceof Cell.Known || keys.get(0).equals(ROW))) {
      sides.noteRange(keys.get(0).equals(ROW));
      return Optional.of(Cell.one(Semiring.INT));
    }
    return keys.contains(ROW)
            && keys.stream().anyMatch(Cell.Known.class::isInstance)
            && canBeWritten(step, keys)
        ? written(step, keys)
        : sides.cell(step, keys);
  }

  private boolean canBeWritten(Step step, List<Cell.Key> keys) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Read read) {
      return read.matrix().equals(table)
          && keys.get(0).equals(ROW)
          && step.semiring().equals(read.matrix().semiring());
    } else if (operation instanceof Operation.Join join) {
      return sizes(step).entrySet().stream()
              .allMatch(
                  each ->
                      join.output().contains(each.getKey()) || spread.containsKey(each.getValue()))
          && Set.copyOf(join.output()).size() == keys.size();
    }
    return operation instanceof Operation.Union || operation instanceof Operation.Transform;
  }

  private Optional<Cell> written(Step step, List<Cell.Key> keys) {
    Operation operation = step.operation();
    Semiring semiring = semiring(step);
    if (operation instanceof Operation.Read read) {
      return read(read, keys);
    } else if (operation instanceof Operation.Join join) {
      Map<Integer, Cell.Key> known = new HashMap<>();
      Streams.forEachPair(join.output().stream(), keys.stream(), known::put);
      return join(step, join, known);
    } else if (operation instanceof Operation.Union union) {
      return sum(
          union.terms().stream().flatMap(term -> value(term, keys, semiring).stream()).toList(),
          semiring);
    } else if (operation instanceof Operation.Transform map
        && map.source().finish() == Step.Finish.CLEAN) {
      return transform(step, map, keys);
    }
    throw new Unfit();
  }

  private Optional<Cell> read(Operation.Read read, List<Cell.Key> keys) {
    Restriction restriction = read.restriction();
    if (!restriction.equals(restriction.keep(key -> key == 1))
        || !(keys.get(1) instanceof Cell.Known col)) {
      throw new Unfit();
    }
    Semiring semiring = read.matrix().semiring();
    int place =
        read.matrix().storage().binding().spread() instanceof Binding.Columns columns
            ? columns.keys().indexOf(col.key())
            : Math.toIntExact((Long) col.key()) - 1;
    return place < 0
        ? Optional.empty()
        : product(
            List.of(new Cell.Column(place, semiring)),
            restriction.masks(),
            restriction.conditions(),
            List.of(),
            Map.of(0, ROW, 1, col),
            semiring);
  }

  /** What is the same in all terms of a sum multiplies it once. */
  private Optional<Cell> join(Step step, Operation.Join join, Map<Integer, Cell.Key> given) {
    Map<Integer, Size> sizes = sizes(step);
    Semiring semiring = semiring(step);
    Map<Boolean, List<Operation.Input>> common =
        join.inputs().stream()
            .collect(
                Collectors.partitioningBy(input -> given.keySet().containsAll(input.variables())));
    List<Cell> terms =
        assignments(given, sizes.keySet(), sizes).stream()
            .flatMap(
                known ->
                    product(
                        List.of(),
                        requireNonNull(common.get(false)),
                        join.conditions(),
                        List.of(),
                        known,
                        semiring)
                        .stream())
            .toList();
    return sum(terms, semiring)
        .flatMap(
            sum ->
                product(
                    List.of(sum),
                    requireNonNull(common.get(true)),
                    List.of(),
                    join.weights(),
                    given,
                    semiring));
  }

  private static Optional<Cell> sum(List<Cell> terms, Semiring semiring) {
    return terms.size() <= 1
        ? terms.stream().findFirst()
        : Optional.of(new Cell.Sum(terms, semiring));
  }

  private Optional<Cell> product(
      List<Cell> first,
      List<Operation.Input> inputs,
      List<Operation.Condition> conditions,
      List<Operation.Weight> weights,
      Map<Integer, Cell.Key> known,
      Semiring semiring) {
    List<Cell> factors = new ArrayList<>(first);
    List<Cell> divisors = new ArrayList<>();
    for (Operation.Condition condition : conditions) {
      Cell.Key row = known.getOrDefault(condition.row(), UNIT);
      Cell.Key col = known.getOrDefault(condition.col(), UNIT);
      Optional<Boolean> holds = KnownKeys.decide(condition.formula(), row, col);
      if (condition.fixesRow() && row.equals(ROW)) {
        throw new Unfit();
      } else if (holds.isEmpty()) {
        factors.add(
            new Cell.Mapped(
                condition.formula(), row, col, Cell.one(semiring), List.of(), semiring));
      } else if (!holds.get()) {
        return Optional.empty();
      }
    }
    for (Operation.Input input : inputs) {
      List<Cell.Key> keys = input.variables().stream().map(known::get).toList();
      boolean absent = input.role() == Operation.Role.ABSENT;
      Optional<Cell> cell =
          input.role() == Operation.Role.FACTOR || input.role() == Operation.Role.DIVISOR
              ? value(input.step(), keys, semiring)
              : cell(input.step(), keys).map(found -> presence(found, !absent, semiring));
      if (cell.isEmpty() && !absent) {
        return Optional.empty();
      }
      cell.ifPresent(input.role() == Operation.Role.DIVISOR ? divisors::add : factors::add);
    }
    factors.removeIf(Cell.one(semiring)::equals);
    return Optional.of(
        factors.size() == 1 && divisors.isEmpty() && weights.isEmpty()
            ? factors.get(0)
            : new Cell.Product(ImmutableMultiset.copyOf(factors), divisors, weights, semiring));
  }

  /** A step of another semiring has no values to give, and only says where it has entries. */
  private Optional<Cell> value(Step step, List<Cell.Key> keys, Semiring semiring) {
    return cell(step, keys)
        .map(
            cell ->
                step.semiring().equals(semiring) && cell.semiring().equals(semiring)
                    ? cell
                    : presence(cell, true, semiring));
  }

  private static Cell presence(Cell cell, boolean present, Semiring semiring) {
    return present && cell.equals(Cell.one(cell.semiring()))
        ? Cell.one(semiring)
        : new Cell.Presence(cell, present, semiring);
  }

  private Optional<Cell> transform(Step step, Operation.Transform map, List<Cell.Key> keys) {
    Semiring semiring = semiring(step);
    int outer = uses;
    uses = Math.min(MAX_OPERANDS, uses * USES_IN_FORMULA);
    Optional<Cell> source = value(map.source(), keys, semiring(map.source()));
    List<Cell> lookups =
        map.lookups().stream()
            .map(
                lookup -> {
                  Semiring own = semiring(lookup.step());
                  return value(lookup.step(), lookup.keys().stream().map(keys::get).toList(), own)
                      .orElse(new Cell.Presence(Cell.one(own), false, own));
                })
            .toList();
    uses = outer;
    return source.map(
        cell -> {
          Cell mapped =
              new Cell.Mapped(
                  map.formula(),
                  map.row() == Operation.NO_KEY ? UNIT : keys.get(map.row()),
                  map.col() == Operation.NO_KEY ? UNIT : keys.get(map.col()),
                  cell,
                  lookups,
                  semiring);
          return map.filters() && step.isValued()
              ? new Cell.Product(ImmutableMultiset.of(cell, mapped), List.of(), List.of(), semiring)
              : mapped;
        });
  }
}
