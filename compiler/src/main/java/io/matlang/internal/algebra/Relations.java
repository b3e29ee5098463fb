package io.matlang.internal.algebra;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.TableName;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Builds relational operators exactly as they are given.
 *
 * <p>{@code RelBuilder} would simplify the guards of partial functions away, and would compile
 * metadata handlers, which takes longer than all the rest of a short run.
 */
final class Relations {
  /** Trino takes no greater limit. */
  private static final long NO_LIMIT = Integer.MAX_VALUE * 1_000_000L;

  private final RelOptCluster cluster;
  private final RelTraitSet traits;

  Relations(RelOptCluster cluster) {
    this.cluster = cluster;
    this.traits = cluster.traitSetOf(Convention.NONE);
  }

  private RelDataType rowType(List<String> names, List<RelDataType> types) {
    return cluster.getTypeFactory().createStructType(types, names);
  }

  static RexNode field(RelNode input, int index) {
    return RexInputRef.of(index, input.getRowType());
  }

  static int width(RelNode input) {
    return input.getRowType().getFieldCount();
  }

  RelNode scan(RowSource source, List<String> columns, List<RelDataType> types) {
    return source instanceof TableName name
        ? new LogicalTableScan(cluster, traits, List.of(), table(name, columns, types))
        : derive(new DerivedScan.Entries(source), source.table(), columns, types);
  }

  RelNode derive(
      DerivedScan.Content content, TableName name, List<String> columns, List<RelDataType> types) {
    return new DerivedScan(cluster, traits, table(name, columns, types), content);
  }

  private RelOptTable table(TableName name, List<String> columns, List<RelDataType> types) {
    return RelOptTableImpl.create(
        null,
        rowType(columns, types),
        name.parts(),
        (org.apache.calcite.linq4j.tree.Expression) null);
  }

  RelNode oneRow(RelDataType integer) {
    return new LogicalValues(
        cluster,
        traits,
        List.of(),
        rowType(List.of("one"), List.of(integer)),
        ImmutableList.of(
            ImmutableList.of(cluster.getRexBuilder().makeExactLiteral(BigDecimal.ONE, integer))));
  }

  LogicalJoin join(RelNode left, RelNode right, RexNode condition, JoinRelType type) {
    return new LogicalJoin(
        cluster,
        traits,
        List.of(),
        left,
        right,
        condition,
        Set.of(),
        type,
        false,
        ImmutableList.of());
  }

  RelNode orderedJoin(RelNode left, RelNode right, RexNode condition) {
    return join(left, right, condition, JoinRelType.INNER)
        .withHints(List.of(StepTranslator.ORDERED));
  }

  RelNode filter(RelNode input, RexNode condition) {
    return condition.isA(SqlKind.LITERAL) && condition.isAlwaysTrue()
        ? input
        : new LogicalFilter(
            cluster,
            traits,
            List.of(),
            input,
            RexUtil.flatten(cluster.getRexBuilder(), condition),
            ImmutableSet.of());
  }

  RelNode project(RelNode input, List<RexNode> fields, List<String> names) {
    RelDataType type = rowType(names, fields.stream().map(RexNode::getType).toList());
    return new LogicalProject(cluster, traits, List.of(), input, fields, type, Set.of());
  }

  /** Returns a projection whose expressions are not copied into what reads it. */
  RelNode seal(RelNode input, List<RexNode> fields, List<String> names) {
    return ((LogicalProject) project(input, fields, names))
        .withHints(List.of(StepTranslator.SEALED));
  }

  /**
   * Groups by the first fields, and adds one field for each function, of the last field or none.
   */
  RelNode aggregate(RelNode input, int keys, List<SqlAggFunction> functions) {
    return group(
        input,
        keys,
        functions.stream().map(function -> call(function, input, keys, width(input) - 1)));
  }

  /** Groups by the first fields, and takes the greatest of each other one. */
  RelNode maxima(RelNode input, int keys) {
    return each(SqlStdOperatorTable.MAX, input, keys);
  }

  RelNode sums(RelNode input, int keys) {
    return each(SqlStdOperatorTable.SUM, input, keys);
  }

  private RelNode each(SqlAggFunction function, RelNode input, int keys) {
    return group(
        input,
        keys,
        IntStream.range(keys, width(input)).mapToObj(field -> call(function, input, keys, field)));
  }

  private static AggregateCall call(SqlAggFunction function, RelNode input, int keys, int field) {
    List<Integer> arguments = function.getKind() == SqlKind.COUNT ? List.of() : List.of(field);
    return AggregateCall.create(
        SqlParserPos.ZERO,
        function,
        false,
        false,
        false,
        List.of(),
        arguments,
        -1,
        null,
        RelCollations.EMPTY,
        keys == 0,
        input,
        null,
        null);
  }

  private RelNode group(RelNode input, int keys, Stream<AggregateCall> calls) {
    return new LogicalAggregate(
        cluster, traits, List.of(), input, ImmutableBitSet.range(keys), null, calls.toList());
  }

  RelNode union(List<RelNode> inputs) {
    return new LogicalUnion(cluster, traits, List.of(), inputs, true);
  }

  /** Returns the rows that are lowest in the first field. */
  RelNode lowest(RelNode input, long count) {
    RexNode fetch = cluster.getRexBuilder().makeBigintLiteral(BigDecimal.valueOf(count));
    return LogicalSort.create(input, RelCollations.of(0), null, fetch);
  }

  /** Returns the same rows under a limit that none reaches, past which nothing is merged. */
  RelNode fence(RelNode input) {
    return limit(input, NO_LIMIT);
  }

  RelNode limit(RelNode input, long rows) {
    RexNode fetch = cluster.getRexBuilder().makeBigintLiteral(BigDecimal.valueOf(rows));
    return LogicalSort.create(input, RelCollations.EMPTY, null, fetch);
  }

  /** Returns the one value of a query that has one row. */
  RexNode scalar(RelNode query) {
    return RexSubQuery.scalar(query);
  }

  /** Returns each row's position within its partition. */
  RexNode rowNumber(RelDataType type, List<RexNode> partition, List<RexFieldCollation> order) {
    return cluster
        .getRexBuilder()
        .makeOver(
            type,
            SqlStdOperatorTable.ROW_NUMBER,
            List.of(),
            partition,
            ImmutableList.copyOf(order),
            RexWindowBounds.UNBOUNDED_PRECEDING,
            RexWindowBounds.CURRENT_ROW,
            true,
            true,
            false,
            false,
            false);
  }
}
