package io.matlang.adapter;

import com.google.common.base.Suppliers;
import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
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
  private final Supplier<From> from;

  HostTable(
      HostConvention convention,
      TableType type,
      Supplier<List<HostColumn>> columns,
      Supplier<From> from) {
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

  List<String> columnNames() {
    return columns.get().stream().map(HostColumn::name).toList();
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
        new HostScan(cluster, cluster.traitSetOf(convention), stored, scanned()),
        List.of(),
        cluster.getRexBuilder().identityProjects(stored),
        getRowType(cluster.getTypeFactory()),
        Set.of());
  }

  /** A column that Calcite takes for a text must be one to the host's operators too. */
  private From scanned() {
    NameSyntax names = convention.host.names();
    ValueSyntax values = convention.host.values();
    List<String> stored = new ArrayList<>();
    List<String> selected = new ArrayList<>();
    for (HostColumn column : columns.get()) {
      String name = names.quote(column.storedName());
      stored.add(name);
      selected.add(
          Optional.ofNullable(column.type().shownAsText())
              .flatMap(type -> values.asPlainText(name, type))
              .map(text -> text + " AS " + name)
              .orElse(name));
    }
    From source = from.get();
    return selected.equals(stored)
        ? source
        : new From(
            "(SELECT %s FROM %s typed)".formatted(String.join(", ", selected), source.sql()),
            source.program());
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
