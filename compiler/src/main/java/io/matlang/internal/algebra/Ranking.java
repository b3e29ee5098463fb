package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Numbers rows in order: by a window function or, without those, by counting in a self-join. */
final class Ranking {
  private final Relations relations;
  private final Scalars scalars;
  private final Target target;

  Ranking(Relations relations, Scalars scalars, Target target) {
    this.relations = relations;
    this.scalars = scalars;
    this.target = target;
  }

  /** Returns each key with its position. */
  Rows positions(Step source, Supplier<Rows> reader) {
    RelNode ranked = rank(source, 0, reader);
    return new Rows(
        ranked, List.of(Relations.field(ranked, 0)), Optional.of(Relations.field(ranked, 1)));
  }

  Rows top(Operation.Top top, Supplier<Rows> reader) {
    Step source = top.source();
    RelNode ranked = rank(source, top.col(), reader);
    int keys = source.keys().size();
    RexNode position = Relations.field(ranked, Relations.width(ranked) - 1);
    RexNode few =
        scalars.test(
            SqlStdOperatorTable.LESS_THAN_OR_EQUAL, position, scalars.constant(top.count()));
    return new Rows(
        relations.filter(ranked, few),
        IntStream.range(0, keys).mapToObj(key -> Relations.field(ranked, key)).toList(),
        source.isValued() ? Optional.of(Relations.field(ranked, keys)) : Optional.empty());
  }

  /** Appends the position among rows that differ only in one key: by falling value, then by it. */
  private RelNode rank(Step source, int col, Supplier<Rows> reader) {
    Rows rows = reader.get();
    List<RexNode> fields = new ArrayList<>(rows.keys());
    rows.value().filter(unused -> source.isValued()).ifPresent(fields::add);
    List<String> names = new ArrayList<>(target.columns(source).subList(0, fields.size()));
    if (!target.hasWindowFunctions() && col != Operation.NO_KEY) {
      Rows other = reader.get().shifted(Relations.width(rows.input()));
      RelNode pairs =
          relations.join(
              rows.input(), other.input(), precedes(source, col, other, rows), JoinRelType.INNER);
      return relations.aggregate(
          relations.project(pairs, fields, names),
          fields.size(),
          List.of(SqlStdOperatorTable.COUNT));
    }
    fields.add(col == Operation.NO_KEY ? scalars.number(1) : rowNumber(source, col, rows));
    names.add(target.column("place"));
    return relations.project(rows.input(), fields, names);
  }

  private RexNode ordered(Step source, int col, Rows rows) {
    return scalars.inOrder(ValueType.of(source.keys().get(col)), rows.keys().get(col));
  }

  private RexNode rowNumber(Step source, int col, Rows rows) {
    List<RexNode> partition = new ArrayList<>(rows.keys());
    partition.remove(col);
    List<RexFieldCollation> order = new ArrayList<>();
    if (source.isValued()) {
      order.add(new RexFieldCollation(rows.value().orElseThrow(), Set.of(SqlKind.DESCENDING)));
    }
    order.add(new RexFieldCollation(ordered(source, col, rows), Set.of()));
    RexNode number = relations.rowNumber(scalars.type(ValueType.INTEGER), partition, order);
    return target.needs(Primitive.SIGNED)
        ? scalars.call(ValueType.INTEGER, Primitive.SIGNED, number)
        : number;
  }

  private RexNode precedes(Step source, int col, Rows first, Rows second) {
    List<RexNode> conditions = new ArrayList<>();
    for (int key = 0; key < source.keys().size(); key++) {
      if (key != col) {
        conditions.add(
            scalars.test(
                SqlStdOperatorTable.EQUALS, first.keys().get(key), second.keys().get(key)));
      }
    }
    RexNode earlier =
        scalars.test(
            SqlStdOperatorTable.LESS_THAN_OR_EQUAL,
            ordered(source, col, first),
            ordered(source, col, second));
    if (source.isValued()) {
      RexNode left = first.value().orElseThrow();
      RexNode right = second.value().orElseThrow();
      earlier =
          scalars.test(
              SqlStdOperatorTable.OR,
              scalars.test(SqlStdOperatorTable.GREATER_THAN, left, right),
              scalars.all(List.of(scalars.test(SqlStdOperatorTable.EQUALS, left, right), earlier)));
    }
    conditions.add(earlier);
    return scalars.all(conditions);
  }
}
