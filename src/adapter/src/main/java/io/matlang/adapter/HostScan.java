package io.matlang.adapter;

import java.util.List;
import org.apache.calcite.adapter.jdbc.JdbcImplementor;
import org.apache.calcite.adapter.jdbc.JdbcRel;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rel.type.RelDataType;

/**
 * A leaf that the host reads: a table's name, or the compiler's plan as a derived table.
 *
 * <p>The plan stays closed, because Calcite would write a shared step once for each use, and its
 * rules would undo the order of the join tree.
 */
final class HostScan extends AbstractRelNode implements JdbcRel {
  /** What Calcite assumes of any table that has no statistics. */
  private static final double ROWS = 100;

  private final From from;

  HostScan(RelOptCluster cluster, RelTraitSet traits, RelDataType rowType, From from) {
    super(cluster, traits);
    this.rowType = rowType;
    this.from = from;
  }

  From from() {
    return from;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HostScan(getCluster(), traits, getRowType(), from);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return ROWS;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("from", from.sql());
  }

  @Override
  public SqlImplementor.Result implement(JdbcImplementor implementor) {
    return implementor.implement(this);
  }
}
