package io.matlang.internal.trigger;

import io.matlang.internal.delta.Network;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.sql.QueryWriter;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Writes all the SQL of one incremental view. */
public final class ViewWriter {
  private final MaintenanceSyntax syntax;
  private final Dialect dialect;
  private final NameSyntax naming;
  private final Network network;
  private final ViewNames names;
  private final NodeTables layout;

  /**
   * Prepares the SQL.
   *
   * @param keyColumns gives a column of some name for the keys of a size
   */
  public ViewWriter(
      MaintenanceSyntax syntax,
      Network network,
      TableName view,
      BiFunction<String, Size, Table.Column> keyColumns) {
    this.syntax = syntax;
    this.dialect = syntax.dialect();
    this.naming = dialect.names();
    this.network = network;
    this.names = new ViewNames(dialect, view);
    this.layout =
        new NodeTables(
            network,
            names,
            keyColumns.andThen(
                column ->
                    column instanceof Table.Typed typed
                            && typed.type().equals(dialect.values().labelType())
                        ? new Table.Typed(typed.name(), syntax.labelType())
                        : column));
  }

  /** Returns what keeps the view current, unless it reads nothing but the tables of its inputs. */
  public Optional<Maintenance> maintenance(Function<TableName, List<Set<String>>> uniqueKeys) {
    if (network.nodes().isEmpty()) {
      return Optional.empty();
    }
    Map<Table, String> queries =
        new Recomputation(syntax, network, layout, UnaryOperator.identity(), syntax::latest)
            .queries();
    List<String> rebuild = new ArrayList<>();
    queries.forEach(
        (table, select) ->
            rebuild.add(new Dml(dialect).insertFrom(table.name(), table.columnNames(), select)));
    Propagation propagation = new Propagation(syntax, network, layout);
    List<Maintenance.Watch> watches = new ArrayList<>();
    for (TableName table :
        network.nodes().stream().flatMap(node -> node.tables().stream()).distinct().toList()) {
      watches.add(propagation.watch(watches.size() + 1, table, uniqueKeys.apply(table)));
    }
    return Optional.of(new Maintenance(names, List.copyOf(queries.keySet()), rebuild, watches));
  }

  /** Returns the query of the SQL view. */
  public String select() {
    return select(UnaryOperator.identity());
  }

  private String select(UnaryOperator<TableName> place) {
    Map<Step, TableName> stored = new HashMap<>();
    network
        .frontier()
        .forEach((step, node) -> stored.put(step, place.apply(layout.rows(node).name())));
    Plan plan = network.plan();
    return new QueryWriter(dialect.queries(), List.of(plan.result()))
        .entries(plan.result(), plan.shape(), plan.semiring(), stored, false)
        .text();
  }

  /**
   * Returns a query for the positions at which the view differs from a recomputation: the keys,
   * then the value that it has and the one that it should have.
   *
   * <p>The recomputation adds as the view does, so that sums which nearly cancel agree.
   */
  public String differences() {
    UnaryOperator<TableName> fresh =
        table -> names.of("new" + table.simpleName().replaceAll("(?s).*_", ""));
    List<String> tables = new ArrayList<>();
    new Recomputation(syntax, network, layout, fresh, UnaryOperator.identity())
        .queries()
        .forEach(
            (table, select) ->
                tables.add(
                    naming.quote(fresh.apply(table.name())) + " AS " + Select.nested(select)));
    Semiring.Domain domain = network.plan().semiring().domain();
    String keys = naming.quote(naming.entryColumns().subList(0, 2));
    String value = domain == Semiring.Domain.BOOLEAN ? "1" : "val";
    String both =
        Select.all(
            List.of(
                "SELECT %s, %s AS val, 0 AS fresh FROM %s"
                    .formatted(keys, value, naming.quote(names.view())),
                "SELECT %s, %s, 1 FROM %s AS t"
                    .formatted(keys, value, Select.nested(with(tables, select(fresh))))));
    String differ =
        domain == Semiring.Domain.DOUBLE
            ? "MAX(val) / 2 - MIN(val) / 2 > ABS(MAX(val)) / 2E9"
            : "MAX(val) <> MIN(val)";
    return """
        SELECT %1$s, MAX(CASE WHEN fresh = 0 THEN val END), MAX(CASE WHEN fresh = 1 THEN val END)
        FROM %2$s
        GROUP BY %1$s
        HAVING COUNT(*) <> 2 OR %3$s
        ORDER BY 1, 2\
        """
        .formatted(keys, both, differ);
  }

  /** Adds to the query's own {@code WITH}, since from inside one MariaDB sees no outer one. */
  private static String with(List<String> tables, String query) {
    if (tables.isEmpty()) {
      return query;
    }
    String rest =
        query.startsWith("WITH ") ? ",\n" + query.substring("WITH ".length()) : "\n" + query;
    return "WITH " + String.join(",\n", tables) + rest;
  }
}
