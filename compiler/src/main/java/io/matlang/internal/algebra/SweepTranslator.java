package io.matlang.internal.algebra;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import io.matlang.internal.plan.Cell;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Pass;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Translates one pass over a wide table, and turns the columns that it gives into entries. */
final class SweepTranslator {
  /** A relation with some keys and any number of values. */
  private record Wide(RelNode input, List<RexNode> keys, List<RexNode> values, boolean nullable) {
    Wide(RelNode input, List<RexNode> keys, List<RexNode> values) {
      this(input, keys, values, true);
    }

    Wide shifted(int offset) {
      return new Wide(input, RexUtil.shift(keys, offset), RexUtil.shift(values, offset));
    }
  }

  /** Compiling more sums than this takes seconds. */
  private static final int MANY_SUMS = 50;

  private final Relations relations;
  private final Scalars scalars;
  private final Target target;
  private final Function<Step, Rows> sources;

  SweepTranslator(
      Relations relations, Scalars scalars, Target target, Function<Step, Rows> sources) {
    this.relations = relations;
    this.scalars = scalars;
    this.target = target;
    this.sources = sources;
  }

  Rows translate(Step step, Pass pass) {
    Wide cells = compute(pass);
    Wide entries = entries(cells, pass);
    ValueType type = ValueType.of(pass.cells().get(0).semiring());
    boolean tests = step.finish() == Step.Finish.CLEAN || !step.isValued();
    boolean nullable = cells.nullable();
    // An infinite column gives an infinite result, so one test serves for all that went into it.
    boolean probes =
        type == ValueType.DECIMAL
            ? scalars.needs(Primitive.IS_NO_DECIMAL)
            : type == ValueType.REAL
                && scalars.needs(Primitive.IS_NOT_FINITE)
                && !scalars.checksOverflow(type);
    if (tests || nullable || probes) {
      entries = select(entries);
      if (!pass.aggregates() && target.fencesCheaply()) {
        entries = new Wide(relations.fence(entries.input()), entries.keys(), entries.values());
      }
    }

    RexNode value = entries.values().get(0);
    RexNode condition = scalars.all(List.of());
    if (tests) {
      RexNode known =
          scalars.hidesNaN(type)
              ? scalars.call(type, SqlStdOperatorTable.COALESCE, value, scalars.number(0))
              : value;
      condition =
          scalars.isNotZero(probes ? scalars.finite(type, known) : scalars.checked(type, known));
    } else if (nullable || probes) {
      // Without a condition, Calcite would merge the next projection into the fence.
      condition = scalars.test(SqlStdOperatorTable.IS_NOT_NULL, value);
    }
    return new Rows(
        relations.filter(entries.input(), condition),
        entries.keys(),
        Optional.of(probes && !tests ? scalars.finite(type, value) : value)
            .filter(unused -> step.isValued()));
  }

  /** Returns the variables of the output, and the cells. */
  private Wide compute(Pass pass) {
    Wide rows = rows(pass);
    RelNode input = rows.input();
    Map<Cell, RexNode> constants = new HashMap<>();
    List<Cell> constant = ConstantCells.of(pass);
    if (!constant.isEmpty()) {
      Wide row = constants(pass, constant).shifted(Relations.width(input));
      input = relations.join(input, row.input(), scalars.all(List.of()), JoinRelType.INNER);
      Streams.forEachPair(constant.stream(), row.values().stream(), constants::put);
    }

    Map<Integer, RexNode> variables = new HashMap<>(Map.of(0, rows.keys().get(0)));
    Map<Integer, List<RexNode>> values = new HashMap<>();
    input =
        join(
            input,
            pass,
            side -> !ConstantCells.isConstant(side) && side.required(),
            variables,
            values);
    input =
        join(
            input,
            pass,
            side -> !ConstantCells.isConstant(side) && !side.required(),
            variables,
            values);
    if (pass.aggregates()
        && pass.output().isEmpty()
        && pass.cells().size() > MANY_SUMS
        && scalars.needs(Primitive.UNDERESTIMATE)) {
      // A test of both ends of the joins comes after them, and so misleads no choice among them.
      List<RexNode> ends =
          Stream.of(rows.keys().get(0), Relations.field(input, Relations.width(input) - 1))
              .map(field -> scalars.test(SqlStdOperatorTable.IS_NULL, field))
              .toList();
      input =
          relations.filter(
              input,
              scalars.call(
                  ValueType.BOOLEAN,
                  Primitive.UNDERESTIMATE,
                  scalars.all(values.isEmpty() ? ends.subList(0, 1) : ends)));
    }
    boolean full = pass.table().storage().has(Storage.Guarantee.FULL_ROWS) && !pass.padded();
    CellTranslator cells =
        new CellTranslator(
            scalars,
            variables,
            cell ->
                cell instanceof Cell.Column column
                    ? rows.values().get(column.place())
                    : constants.containsKey(cell) ? constants.get(cell) : beside(cell, values),
            cell -> cell instanceof Cell.Column ? full : constants.containsKey(cell));
    Wide computed =
        new Wide(
            input,
            pass.output().stream().map(variables::get).toList(),
            pass.cells().stream().map(cells::translate).toList(),
            !pass.cells().stream().allMatch(cells::isNeverNull));
    return pass.aggregates()
        ? add(computed, ValueType.of(pass.cells().get(0).semiring()))
        : computed;
  }

  private static @Nullable RexNode beside(Cell cell, Map<Integer, List<RexNode>> values) {
    return cell instanceof Cell.Beside beside
        ? requireNonNull(values.get(beside.side())).get(beside.column())
        : null;
  }

  /** Joins the sides that pass a test, and notes the variables and the values that they bring. */
  private RelNode join(
      RelNode first,
      Pass pass,
      Predicate<Pass.Side> wanted,
      Map<Integer, RexNode> variables,
      Map<Integer, List<RexNode>> values) {
    RelNode input = first;
    for (int index = 0; index < pass.sides().size(); index++) {
      Pass.Side side = pass.sides().get(index);
      if (wanted.test(side)) {
        Wide joined = side(side).shifted(Relations.width(input));
        List<RexNode> matches = new ArrayList<>();
        Streams.forEachPair(
            side.variables().stream().filter(variable -> variable != Operation.NO_KEY),
            joined.keys().stream(),
            (variable, key) -> {
              RexNode known = variables.putIfAbsent(variable, key);
              if (known != null) {
                matches.add(scalars.test(SqlStdOperatorTable.EQUALS, key, known));
              }
            });
        input =
            relations.join(
                input,
                joined.input(),
                scalars.all(matches),
                side.required() || matches.isEmpty() ? JoinRelType.INNER : JoinRelType.LEFT);
        values.put(index, joined.values());
      }
    }
    return input;
  }

  /**
   * Returns one row with the cells that are the same for all rows, so that each is computed once.
   */
  private Wide constants(Pass pass, List<Cell> constants) {
    RelNode one = relations.oneRow(scalars.type(ValueType.INTEGER));
    if (target.prefersScalarQueries()) {
      CellTranslator cells =
          new CellTranslator(
              scalars,
              Map.of(),
              cell ->
                  cell instanceof Cell.Beside beside
                      ? scalar(pass.sides().get(beside.side()), beside.column())
                      : null,
              cell -> false);
      return select(
          new Wide(
              one,
              List.of(),
              constants.stream()
                  .map(
                      cell ->
                          relations.scalar(
                              select(new Wide(one, List.of(), List.of(cells.orZero(cell))))
                                  .input()))
                  .toList()));
    }
    Map<Integer, List<RexNode>> values = new HashMap<>();
    RelNode sides = join(one, pass, ConstantCells::isConstant, new HashMap<>(), values);
    CellTranslator cells =
        new CellTranslator(scalars, Map.of(), cell -> beside(cell, values), cell -> false);
    return fields(
        relations.limit(
            select(new Wide(sides, List.of(), constants.stream().map(cells::orZero).toList()))
                .input(),
            1),
        0);
  }

  /** Returns one column of a constant side as a subquery. */
  private RexNode scalar(Pass.Side side, int column) {
    return relations.scalar(
        side(new Pass.Side(
                side.step(),
                side.variables(),
                List.of(side.columns().get(column)),
                side.pass(),
                true))
            .input());
  }

  /** Returns the table's rows, with one for each key. */
  private Wide rows(Pass pass) {
    Matrix matrix = pass.table();
    Binding binding = matrix.storage().binding();
    ValueType type = ValueType.of(matrix.semiring());
    int width = Math.toIntExact(requireNonNull(binding.spread()).width());
    List<RelDataType> types = new ArrayList<>(Collections.nCopies(width, scalars.type(type)));
    types.add(0, scalars.type(ValueType.of(matrix.shape().rows())));
    RelNode scan =
        relations.derive(new DerivedScan.Columns(binding), binding.table(), names(1, width), types);
    RexNode key = Relations.field(scan, 0);
    List<RexNode> values =
        fields(scan, 1).values().stream()
            .map(
                value ->
                    TableReader.signed(
                        scalars, matrix.semiring(), TableReader.typed(scalars, matrix, value)))
            .toList();

    Wide rows = new Wide(scan, List.of(key), values);
    OptionalLong count = matrix.shape().rows().knownCount();
    if (count.isPresent() && !matrix.keysWithinSize(0)) {
      rows =
          new Wide(
              relations.filter(
                  scan, scalars.all(TableReader.isIndex(scalars, key, count.getAsLong()))),
              rows.keys(),
              values);
    }
    if (pass.rowKeys().isPresent()) {
      Rows keys = sources.apply(pass.rowKeys().get());
      Wide found = rows.shifted(Relations.width(keys.input()));
      RexNode match =
          scalars.test(SqlStdOperatorTable.EQUALS, found.keys().get(0), keys.keys().get(0));
      rows =
          new Wide(
              relations.join(
                  keys.input(),
                  found.input(),
                  match,
                  pass.padded() ? JoinRelType.LEFT : JoinRelType.INNER),
              keys.keys(),
              found.values());
      if (pass.padded()) {
        // MySQL fills a constant column in also where a left join finds no row.
        RexNode present = scalars.test(SqlStdOperatorTable.IS_NOT_NULL, found.keys().get(0));
        rows =
            new Wide(
                rows.input(),
                rows.keys(),
                rows.values().stream()
                    .map(value -> scalars.cases(type, present, value, scalars.nothing(type)))
                    .toList());
      }
    }
    return matrix.storage().has(Storage.Guarantee.UNIQUE_KEYS) ? rows : add(rows, type);
  }

  /** Returns a side with a row for each of its variables' values, and one row if it has none. */
  private Wide side(Pass.Side side) {
    if (side.pass().isPresent()) {
      return whereFound(select(compute(side.pass().get())), side);
    }
    Step step = side.step();
    Rows rows = sources.apply(step);
    Semiring semiring = step.semiring().equals(Semiring.BOOL) ? Semiring.INT : step.semiring();
    ValueType type = ValueType.of(semiring);
    RexNode value =
        rows.value().filter(unused -> step.isValued()).orElseGet(() -> scalars.one(semiring));
    List<RexNode> keys = new ArrayList<>();
    List<RexNode> written = new ArrayList<>();
    Streams.forEachPair(
        side.variables().stream(),
        rows.keys().stream(),
        (variable, key) -> (variable == Operation.NO_KEY ? written : keys).add(key));
    if (written.isEmpty() && !keys.isEmpty() && step.finish() != Step.Finish.BAG) {
      return whereFound(new Wide(rows.input(), keys, List.of(value)), side);
    }

    List<RexNode> columns = new ArrayList<>();
    for (List<Object> column : side.columns()) {
      List<RexNode> matches =
          Streams.zip(
                  written.stream(),
                  column.stream(),
                  (key, wanted) ->
                      scalars.test(
                          SqlStdOperatorTable.EQUALS,
                          key,
                          CellTranslator.constant(scalars, wanted)))
              .toList();
      columns.add(
          matches.isEmpty()
              ? value
              : scalars.cases(type, scalars.all(matches), value, scalars.nothing(type)));
    }
    return add(new Wide(rows.input(), keys, columns), type);
  }

  /** Makes the values of a side NULL where a left join finds no row, even if they are constants. */
  private Wide whereFound(Wide rows, Pass.Side side) {
    RexNode present = scalars.test(SqlStdOperatorTable.IS_NOT_NULL, rows.keys().get(0));
    ValueType type =
        side.step().semiring().equals(Semiring.BOOL)
            ? ValueType.INTEGER
            : ValueType.of(side.step().semiring());
    return side.required()
        ? rows
        : new Wide(
            rows.input(),
            rows.keys(),
            rows.values().stream()
                .map(value -> scalars.cases(type, present, value, scalars.nothing(type)))
                .toList());
  }

  /** Adds the rows that share their keys, column by column. */
  private Wide add(Wide rows, ValueType type) {
    int keys = rows.keys().size();
    boolean guards = scalars.hidesNaN(type);
    List<RexNode> terms = new ArrayList<>(rows.values());
    if (guards) {
      // Then a sum of NULL can only be NaN, unless it is of no rows.
      terms.replaceAll(
          term -> scalars.call(type, SqlStdOperatorTable.COALESCE, term, scalars.number(0)));
      terms.add(scalars.number(1));
    }
    terms.addAll(0, rows.keys());
    RelNode sums =
        relations.sums(
            relations.project(rows.input(), terms, names(keys, terms.size() - keys)), keys);
    Wide fields = fields(sums, keys);
    RexNode any =
        scalars.test(
            SqlStdOperatorTable.IS_NOT_NULL, Relations.field(sums, Relations.width(sums) - 1));
    return select(
        new Wide(
            sums,
            fields.keys(),
            fields.values().stream()
                .limit(rows.values().size())
                .map(sum -> scalars.total(type, sum))
                .map(
                    sum ->
                        guards
                            ? scalars.cases(
                                type,
                                any,
                                scalars.call(type, Primitive.NOT_NAN, sum),
                                scalars.nothing(type))
                            : sum)
                .toList()));
  }

  /** Returns a row for each entry, with the keys of the step and one value. */
  private Wide entries(Wide cells, Pass pass) {
    List<Cell.Key> layout = pass.entries().get(0).keys();
    RelNode input = cells.input();
    int place = Relations.width(input);
    RexNode value = cells.values().get(0);
    if (layout.stream().anyMatch(Cell.Known.class::isInstance)) {
      input = relations.join(input, places(pass), scalars.all(List.of()), JoinRelType.INNER);
      value =
          choose(
              cells.values(),
              Relations.field(input, place),
              0,
              ValueType.of(pass.cells().get(0).semiring()));
    }
    List<RexNode> keys = new ArrayList<>();
    for (Cell.Key key : layout) {
      keys.add(
          key instanceof Cell.Variable variable
              ? cells.keys().get(pass.output().indexOf(variable.number()))
              : Relations.field(input, ++place));
    }
    return new Wide(input, keys, List.of(value));
  }

  /** Finds a cell by its number, in halves. */
  private RexNode choose(List<RexNode> cells, RexNode number, int first, ValueType type) {
    int half = cells.size() / 2;
    return half == 0
        ? cells.get(0)
        : scalars.cases(
            type,
            scalars.test(
                SqlStdOperatorTable.LESS_THAN, number, scalars.number((long) first + half)),
            choose(cells.subList(0, half), number, first, type),
            choose(cells.subList(half, cells.size()), number, first + half, type));
  }

  /** Lists each entry as the number of its cell, and its keys that are written out. */
  private RelNode places(Pass pass) {
    List<List<Object>> rows =
        pass.entries().stream()
            .map(
                entry ->
                    Stream.concat(
                            Stream.<Object>of((long) entry.cell()),
                            entry.keys().stream()
                                .filter(Cell.Known.class::isInstance)
                                .map(key -> ((Cell.Known) key).key()))
                        .toList())
            .toList();
    List<Object> first = rows.get(0);
    return relations.derive(
        new DerivedScan.Constants(rows),
        TableName.of(target.column("places")),
        IntStream.range(0, first.size())
            .mapToObj(column -> target.column(column == 0 ? "cell" : "label" + column))
            .toList(),
        first.stream()
            .map(key -> scalars.type(key instanceof String ? ValueType.TEXT : ValueType.INTEGER))
            .toList());
  }

  private Wide select(Wide rows) {
    int keys = rows.keys().size();
    return fields(
        relations.seal(
            rows.input(),
            Stream.concat(rows.keys().stream(), rows.values().stream()).toList(),
            names(keys, rows.values().size())),
        keys);
  }

  private static Wide fields(RelNode input, int keys) {
    List<RexNode> fields =
        IntStream.range(0, Relations.width(input))
            .mapToObj(field -> Relations.field(input, field))
            .toList();
    return new Wide(input, fields.subList(0, keys), fields.subList(keys, fields.size()));
  }

  private List<String> names(int keys, int values) {
    return Stream.concat(
            IntStream.range(0, keys).mapToObj(Target::keyWord),
            IntStream.rangeClosed(1, values).mapToObj(place -> "val" + place))
        .map(target::column)
        .toList();
  }
}
