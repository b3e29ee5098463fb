package io.matlang.adapter;

import io.matlang.Result;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.function.Function2;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterImpl;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;

/** Sends everything below it to the host as one statement, and streams the rows. */
final class HostQuery extends ConverterImpl implements EnumerableRel {
  /** With no statistics, the plan with the fewest statements, and then the fewest rows, is best. */
  private static final double STATEMENT_COST = 1e9;

  private final HostConvention convention;

  HostQuery(RelTraitSet traits, RelNode input, HostConvention convention) {
    super(input.getCluster(), ConventionTraitDef.INSTANCE, traits, input);
    this.convention = convention;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HostQuery(traits, sole(inputs), convention);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return planner.getCostFactory().makeCost(STATEMENT_COST + metadata.getRowCount(this), 0, 0);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    HostSqlWriter.Written statement = new HostSqlWriter(convention).write(getInput());
    Hook.QUERY_PLAN.run(statement.sql());
    BlockBuilder block = new BlockBuilder();
    List<Expression> arguments =
        statement.markers().stream().map(marker -> value(marker, implementor, block)).toList();
    List<SqlTypeName> columns =
        getRowType().getFieldList().stream()
            .map(field -> field.getType().getSqlTypeName())
            .toList();
    Expression rows =
        Expressions.call(
            implementor.stash(runner(convention.pool, statement, columns), Function2.class),
            Types.lookupMethod(Function2.class, "apply", Object.class, Object.class),
            DataContext.ROOT,
            Expressions.newArrayInit(Object.class, arguments));
    block.add(Expressions.return_(null, Expressions.convert_(rows, Enumerable.class)));
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        block.toBlock());
  }

  private static Expression value(
      HostSqlWriter.Marker marker, EnumerableRelImplementor implementor, BlockBuilder block) {
    if (marker.correlation() == null) {
      return Expressions.call(
          DataContext.ROOT,
          BuiltInMethod.DATA_CONTEXT_GET.method,
          Expressions.constant("?" + marker.index()));
    }
    return Expressions.box(
        implementor
            .getCorrelVariableGetter(marker.correlation().getName())
            .field(block, marker.index(), null));
  }

  /** Returns what the generated code calls, as an interface that any class loader knows. */
  private static Function2<DataContext, @Nullable Object[], Enumerable<@Nullable Object>> runner(
      Pool pool, HostSqlWriter.Written statement, List<SqlTypeName> columns) {
    return (context, arguments) ->
        new AbstractEnumerable<>() {
          @Override
          public Enumerator<@Nullable Object> enumerator() {
            List<@Nullable Object> values = new ArrayList<>();
            for (HostSqlWriter.Marker marker : statement.markers()) {
              values.add(Cells.forHost(arguments[values.size()], marker.type()));
            }
            return HostEnumerator.open(pool, statement, values, columns, context);
          }
        };
  }
}
