package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Restriction;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Reads the tables of matrices and sizes, and enforces what their constraints do not prove. */
final class TableReader {
  private final Relations relations;
  private final Scalars scalars;
  private final Grouping grouping;

  TableReader(Relations relations, Scalars scalars, Grouping grouping) {
    this.relations = relations;
    this.scalars = scalars;
    this.grouping = grouping;
  }

  /** Scans columns, which need not be distinct: the keys, then the value if there is one. */
  Rows scan(RowSource table, List<String> columns, List<Size> keys, Semiring semiring) {
    List<String> names = columns.stream().distinct().toList();
    List<RelDataType> types = new ArrayList<>();
    for (String name : names) {
      int position = columns.indexOf(name);
      types.add(
          scalars.type(
              position < keys.size() ? ValueType.of(keys.get(position)) : ValueType.of(semiring)));
    }
    RelNode scan = relations.scan(table, names, types);
    List<RexNode> fields =
        columns.stream().map(name -> Relations.field(scan, names.indexOf(name))).toList();
    return new Rows(
        scan, fields.subList(0, keys.size()), fields.stream().skip(keys.size()).findFirst());
  }

  /** Returns the rows of a matrix's table as they are. */
  Rows stored(Step step, Matrix matrix) {
    Storage storage = matrix.storage();
    return scan(storage.source(), storage.columns(), step.keys(), matrix.semiring());
  }

  /** Returns the keys of a size. The function reads the masks of a restriction. */
  Rows keys(Step step, Operation.Keys keys, Function<Step, Rows> sources) {
    Size.Keyed size = keys.size();
    Rows rows = scan(size.source(), List.of(size.column()), step.keys(), Semiring.BOOL);
    if (step.isTable()) {
      return rows;
    }
    Restriction restriction = keys.restriction();
    rows = mask(rows, restriction, key -> false, sources);
    List<RexNode> conditions = fixed(restriction, rows.keys());
    if (restriction.isEmpty()) {
      conditions.add(scalars.test(SqlStdOperatorTable.IS_NOT_NULL, rows.keys().get(0)));
    }
    rows = rows.on(relations.filter(rows.input(), scalars.all(conditions)));
    return size.unique() ? rows : grouping.group(rows, Semiring.BOOL);
  }

  /** Joins the masks of a restriction, and takes from them the keys that they must spell. */
  private Rows mask(
      Rows rows, Restriction restriction, IntPredicate respelled, Function<Step, Rows> sources) {
    RelNode input = rows.input();
    List<RexNode> keys = new ArrayList<>(rows.keys());
    for (Operation.Input mask : restriction.masks()) {
      Rows listed = sources.apply(mask.step()).shifted(Relations.width(input));
      List<RexNode> matches = new ArrayList<>();
      for (int i = 0; i < mask.variables().size(); i++) {
        int key = mask.variables().get(i);
        matches.add(
            scalars.test(SqlStdOperatorTable.EQUALS, rows.keys().get(key), listed.keys().get(i)));
        if (respelled.test(key)) {
          keys.set(key, listed.keys().get(i));
        }
      }
      input = relations.join(input, listed.input(), scalars.all(matches), JoinRelType.INNER);
    }
    return new Rows(input, keys, rows.value());
  }

  private List<RexNode> fixed(Restriction restriction, List<RexNode> keys) {
    List<RexNode> conditions = new ArrayList<>();
    RexNode unit = scalars.number(1);
    for (Operation.Condition condition : restriction.conditions()) {
      conditions.add(
          new FormulaTranslator(scalars, keys.get(condition.row()), unit, unit)
              .translate(condition.formula()));
    }
    return conditions;
  }

  /** Returns a matrix's entries. The function reads the keys of a size or a mask. */
  Rows entries(Step step, Operation.Read read, Function<Step, Rows> sources) {
    Matrix matrix = read.matrix();
    Storage storage = matrix.storage();
    Restriction restriction = read.restriction();
    Rows rows =
        mask(stored(step, matrix), restriction, key -> !matrix.keysWithinSize(key), sources);
    RelNode input = rows.input();
    List<RexNode> keys = new ArrayList<>(rows.keys());
    List<RexNode> conditions = new ArrayList<>();
    Iterator<Step> keyed = read.sizeKeys().iterator();
    for (int i = 0; i < keys.size(); i++) {
      OptionalLong count = step.keys().get(i).knownCount();
      if (matrix.keysWithinSize(i) || restriction.lists(i)) {
        continue;
      }
      if (count.isPresent()) {
        conditions.addAll(isIndex(scalars, keys.get(i), count.getAsLong()));
      } else if (keyed.hasNext()) {
        // The size's spelling of a key is the one to show, where a collation equates several.
        Rows size = sources.apply(keyed.next()).shifted(Relations.width(input));
        RexNode match = scalars.test(SqlStdOperatorTable.EQUALS, keys.get(i), size.keys().get(0));
        input = relations.join(input, size.input(), match, JoinRelType.INNER);
        keys.set(i, size.keys().get(0));
      }
    }
    conditions.addAll(fixed(restriction, keys));
    rows.value()
        .filter(unused -> !read.hasOnlyEntries())
        .ifPresent(value -> conditions.add(isPresent(scalars, matrix, value)));
    boolean truth = step.semiring().domain() == Semiring.Domain.BOOLEAN;
    Optional<RexNode> value =
        rows.value().filter(unused -> !truth).map(field -> value(scalars, matrix, field));
    return grouping.finish(
        new Rows(relations.filter(input, scalars.all(conditions)), keys, value),
        step,
        !storage.has(Storage.Guarantee.UNIQUE_KEYS),
        false);
  }

  static RexNode isPresent(Scalars scalars, Matrix matrix, RexNode value) {
    Semiring semiring = matrix.semiring();
    if (semiring.domain() == Semiring.Domain.BOOLEAN
        && matrix.storage().has(Storage.Guarantee.TYPED_VALUES)) {
      return value;
    }
    return semiring.zero() == 0
        ? scalars.isNotZero(value)
        : scalars.test(SqlStdOperatorTable.IS_NOT_NULL, value);
  }

  static RexNode value(Scalars scalars, Matrix matrix, RexNode stored) {
    RexNode value = typed(scalars, matrix, stored);
    return matrix.storage().has(Storage.Guarantee.ENTRIES_ONLY)
        ? value
        : signed(
            scalars, matrix.semiring(), scalars.finite(ValueType.of(matrix.semiring()), value));
  }

  /** Returns a stored value in the type of its semiring. */
  static RexNode typed(Scalars scalars, Matrix matrix, RexNode stored) {
    ValueType type = ValueType.of(matrix.semiring());
    if (matrix.storage().has(Storage.Guarantee.TYPED_VALUES)) {
      return stored;
    }
    return type == ValueType.INTEGER
        ? FormulaTranslator.toInteger(scalars, stored)
        : scalars.call(
            type, type == ValueType.REAL ? Primitive.TO_REAL : Primitive.TO_DECIMAL, stored);
  }

  /** Makes a negative value an error in a semiring that has none. */
  static RexNode signed(Scalars scalars, Semiring semiring, RexNode value) {
    return semiring.signed()
        ? value
        : FormulaTranslator.notNegative(scalars, ValueType.of(semiring), value);
  }

  /** Returns the conditions that a key is an index of a numbered size. */
  static List<RexNode> isIndex(Scalars scalars, RexNode key, long count) {
    return List.of(
        scalars.test(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, key, scalars.number(1)),
        scalars.test(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, key, scalars.number(count)));
  }
}
