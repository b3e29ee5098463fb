package io.matlang.internal.algebra;

import io.matlang.internal.types.Binding;
import io.matlang.internal.types.RowSource;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.core.TableScan;

/** Reads rows that are no table, and whose SQL only a dialect can write. */
public final class DerivedScan extends TableScan {
  /** What the rows are. */
  public sealed interface Content {}

  public record Entries(RowSource source) implements Content {}

  /** A row of a wide table: its key, and then {@code val1} and so on. */
  public record Columns(Binding binding) implements Content {}

  /** Rows of labels and integers. */
  public record Constants(List<List<Object>> rows) implements Content {}

  private final Content content;

  DerivedScan(RelOptCluster cluster, RelTraitSet traits, RelOptTable table, Content content) {
    super(cluster, traits, List.of(), table);
    this.content = content;
  }

  public Content content() {
    return content;
  }
}
