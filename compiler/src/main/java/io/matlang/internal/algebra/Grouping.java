package io.matlang.internal.algebra;

import io.matlang.internal.plan.Step;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Adds the rows that share their keys, and drops what is no entry. */
final class Grouping {
  private final Relations relations;
  private final Scalars scalars;

  Grouping(Relations relations, Scalars scalars) {
    this.relations = relations;
    this.scalars = scalars;
  }

  /**
   * Brings rows to the finish of their step.
   *
   * @param repeats whether keys may come twice
   * @param computed whether the values come from arithmetic, and so may be zero or have overflowed
   */
  Rows finish(Rows rows, Step step, boolean repeats, boolean computed) {
    Semiring semiring = step.semiring();
    boolean groups = repeats && step.finish() != Step.Finish.BAG;
    boolean adds = groups && !semiring.isIdempotent();
    boolean tests =
        step.finish() == Step.Finish.CLEAN && rows.value().isPresent() && (computed || adds);
    Rows merged = groups ? group(rows, semiring) : rows;
    if (adds && !tests && rows.value().isPresent() && scalars.hidesNaN(ValueType.of(semiring))) {
      merged =
          merged.withValue(
              merged.value().map(total -> scalars.call(ValueType.REAL, Primitive.NOT_NAN, total)));
    }
    List<RexNode> conditions = new ArrayList<>();
    if (tests) {
      scalars
          .isEntry(semiring, merged.value().orElseThrow(), Scalars.isArithmetic(semiring))
          .ifPresent(conditions::add);
    }
    // Without keys, an aggregate makes a row out of nothing. A test for zero alone drops that too.
    if (groups
        && rows.keys().isEmpty()
        && (conditions.isEmpty() || scalars.checksOverflow(ValueType.of(semiring)))) {
      conditions.add(0, hasRows(merged.input()));
    }
    return merged.on(relations.filter(merged.input(), scalars.all(conditions)));
  }

  /** Returns rows as a relation with the given columns, of which the value may be the last. */
  RelNode select(Rows rows, Semiring semiring, List<String> columns) {
    List<RexNode> fields = new ArrayList<>(rows.keys());
    if (fields.size() < columns.size()) {
      fields.add(rows.value().orElseGet(() -> scalars.one(semiring)));
    }
    return relations.project(rows.input(), fields, columns);
  }

  private RexNode hasRows(RelNode aggregate) {
    RexNode count = Relations.field(aggregate, Relations.width(aggregate) - 1);
    return scalars.test(SqlStdOperatorTable.GREATER_THAN, count, scalars.number(0));
  }

  Rows group(Rows rows, Semiring semiring) {
    List<RexNode> distinct = rows.keys().stream().distinct().toList();
    List<RexNode> fields = new ArrayList<>(distinct);
    List<SqlAggFunction> functions = new ArrayList<>();
    if (rows.value().isPresent()) {
      fields.add(rows.value().get());
      functions.add(
          switch (semiring.addition()) {
            case SUM -> SqlStdOperatorTable.SUM;
            case MIN -> SqlStdOperatorTable.MIN;
            case MAX -> SqlStdOperatorTable.MAX;
          });
    }
    if (distinct.isEmpty() || (functions.isEmpty() && !semiring.isIdempotent())) {
      functions.add(SqlStdOperatorTable.COUNT);
    }
    List<String> names = IntStream.range(0, fields.size()).mapToObj(i -> "field" + i).toList();
    RelNode input =
        fields.isEmpty() ? rows.input() : relations.project(rows.input(), fields, names);
    RelNode aggregate = relations.aggregate(input, distinct.size(), functions);
    return new Rows(
        aggregate,
        rows.keys().stream().map(key -> Relations.field(aggregate, distinct.indexOf(key))).toList(),
        functions.isEmpty()
            ? Optional.empty()
            : Optional.of(total(aggregate, distinct.size(), semiring, rows.value().isEmpty())));
  }

  private RexNode total(RelNode aggregate, int position, Semiring semiring, boolean counted) {
    RexNode total = Relations.field(aggregate, position);
    ValueType type = ValueType.of(semiring);
    if (semiring.isIdempotent()) {
      // Some databases take HAVING only from a query that selects an aggregate.
      RexNode one = scalars.one(semiring);
      return counted ? scalars.cases(type, hasRows(aggregate), one, one) : total;
    } else if (counted) {
      return scalars.call(
          type,
          type == ValueType.REAL
              ? Primitive.TO_REAL
              : type == ValueType.DECIMAL ? Primitive.AS_DECIMAL : Primitive.COUNTED,
          total);
    }
    return scalars.total(type, total);
  }
}
