package io.matlang.internal.algebra;

import io.matlang.internal.types.RowSource;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.core.TableScan;

/** Reads a relation that is no table, and whose SQL only a dialect can write. */
public final class DerivedScan extends TableScan {
  private final RowSource source;

  DerivedScan(RelOptCluster cluster, RelTraitSet traits, RelOptTable table, RowSource source) {
    super(cluster, traits, List.of(), table);
    this.source = source;
  }

  public RowSource source() {
    return source;
  }
}
