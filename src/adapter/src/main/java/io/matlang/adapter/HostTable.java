package io.matlang.adapter;

import com.google.common.base.Suppliers;
import io.matlang.error.MatlangException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.adapter.java.AbstractQueryableTable;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.linq4j.Queryable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableModify;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.ModifiableTable;
import org.apache.calcite.schema.Schema.TableType;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.TranslatableTable;
import org.jspecify.annotations.Nullable;

/** Anything that the host can have after {@code FROM}: a table, a matrix or an expression. */
final class HostTable extends AbstractQueryableTable implements TranslatableTable, ModifiableTable {
  private final HostConvention convention;
  private final TableType type;
  private final Supplier<List<HostColumn>> columns;
  private final Supplier<String> from;

  HostTable(
      HostConvention convention,
      TableType type,
      Supplier<List<HostColumn>> columns,
      Supplier<String> from) {
    super(Object[].class);
    this.convention = convention;
    this.type = type;
    this.columns = Suppliers.memoize(columns::get);
    this.from = from;
  }

  @Override
  public TableType getJdbcTableType() {
    return type;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    return rowType(types, HostColumn::name);
  }

  private RelDataType rowType(RelDataTypeFactory types, Function<HostColumn, String> naming) {
    RelDataTypeFactory.Builder row = types.builder();
    for (HostColumn column : columns.get()) {
      row.add(naming.apply(column), column.type().in(types)).nullable(column.nullable());
    }
    return row.build();
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    RelOptCluster cluster = context.getCluster();
    RelDataType stored = rowType(cluster.getTypeFactory(), HostColumn::storedName);
    return LogicalProject.create(
        new HostScan(cluster, cluster.traitSetOf(convention), stored, from.get()),
        List.of(),
        cluster.getRexBuilder().identityProjects(stored),
        getRowType(cluster.getTypeFactory()),
        Set.of());
  }

  /** Refuses in words, where the planner would only say that it found no plan. */
  @Override
  public TableModify toModificationRel(
      RelOptCluster cluster,
      RelOptTable table,
      Prepare.CatalogReader catalog,
      RelNode input,
      TableModify.Operation operation,
      @Nullable List<String> updatedColumns,
      @Nullable List<RexNode> sources,
      boolean flattened) {
    throw onlyReads();
  }

  /** Calcite asks for this only to change the table's rows. */
  @Override
  @SuppressWarnings("rawtypes") // As Calcite declares it.
  public Expression getExpression(SchemaPlus schema, String name, Class type) {
    throw onlyReads();
  }

  private static MatlangException onlyReads() {
    return new MatlangException(
        MatlangException.Kind.UNSUPPORTED,
        "the adapter only reads: send changes through the database's driver");
  }

  @Override
  public @Nullable Collection<?> getModifiableCollection() {
    return null;
  }

  @Override
  public <T> Queryable<T> asQueryable(QueryProvider provider, SchemaPlus schema, String name) {
    throw new UnsupportedOperationException("the adapter is queried in SQL");
  }
}
