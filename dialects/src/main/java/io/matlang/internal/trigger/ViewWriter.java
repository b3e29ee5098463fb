package io.matlang.internal.trigger;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.matlang.internal.delta.Network;
import io.matlang.internal.delta.Node;
import io.matlang.internal.delta.Origin;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.sql.QueryWriter;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Writes all the SQL of one incremental view. */
public final class ViewWriter {
  private final MaintenanceSyntax syntax;
  private final Dialect dialect;
  private final NameSyntax naming;
  private final Network network;
  private final ViewNames names;
  private final NodeTables layout;
  private final Map<TableName, Maintenance.Log> logs = new LinkedHashMap<>();
  private final Lookahead lookahead;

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
    Map<TableName, Set<String>> read = new LinkedHashMap<>();
    Set<TableName> computed = new HashSet<>();
    for (Node node : network.nodes()) {
      if (node.origin() instanceof Origin.Table leaf && !leaf.isConstant()) {
        Binding binding = leaf.matrix().storage().binding();
        read.computeIfAbsent(binding.table(), unused -> new LinkedHashSet<>())
            .addAll(binding.reads());
        if (!binding.isPlain()) {
          computed.add(binding.table());
        }
      }
    }
    read.forEach(
        (table, columns) -> {
          int number = logs.size() + 1;
          logs.put(
              table,
              new Maintenance.Log(
                  number,
                  names.of("log" + number),
                  table,
                  List.copyOf(columns),
                  computed.contains(table)));
        });
    this.lookahead = new Lookahead(syntax, network, layout, names, logs);
  }

  /** Returns what keeps the view current, unless it reads nothing but the tables of its inputs. */
  public Optional<Maintenance> maintenance(Function<TableName, List<Set<String>>> uniqueKeys) {
    if (network.nodes().isEmpty()) {
      return Optional.empty();
    }
    Map<Table, String> queries =
        new Recomputation(
                syntax,
                network,
                layout,
                syntax::reference,
                table -> syntax.defers() ? folded(table) : whole(syntax.reference(table)))
            .queries();
    List<String> rebuild = new ArrayList<>();
    queries.forEach((table, select) -> rebuild.add(syntax.insert(table, select)));
    Propagation propagation = new Propagation(syntax, network, layout);
    List<Maintenance.Watch> watches =
        logs.values().stream()
            .map(log -> propagation.watch(log, uniqueKeys.apply(log.table())))
            .toList();
    List<Addition> views = new ArrayList<>();
    if (syntax.defers() && !recomputesWhileBehind()) {
      lookahead
          .views()
          .forEach(
              (name, select) ->
                  views.add(
                      Addition.of(
                          Addition.Type.VIEW, name, new Ddl(dialect).createView(name, select))));
    }
    return Optional.of(
        new Maintenance(
            names,
            List.copyOf(queries.keySet()),
            rebuild,
            watches,
            views,
            recomputesWhileBehind()));
  }

  private static Maintenance.Changed whole(String table) {
    return new Maintenance.Changed("t", Optional.of(table + " AS t"), "1");
  }

  /** Returns a table as it would be without the changes that its log still holds. */
  private Maintenance.Changed folded(TableName table) {
    Maintenance.Log log = requireNonNull(logs.get(table));
    String columns =
        log.columns().stream().map(column -> ", " + naming.quote(column)).collect(joining());
    return Maintenance.Changed.of(
        Select.nested(
            "SELECT 1 AS %1$s%2$s FROM %3$s AS watched\nUNION ALL\nSELECT -%1$s%2$s FROM %4$s AS unfolded"
                .formatted(
                    Maintenance.COPIES,
                    columns,
                    syntax.reference(table),
                    syntax.reference(log.name()))));
  }

  /**
   * Whether the view is too intricate to add a log to, so that it is computed anew until a fold.
   */
  public boolean recomputesWhileBehind() {
    return syntax.defers() && !lookahead.isFeasible();
  }

  /**
   * Returns the query of the SQL view.
   *
   * @param plain gives a query that computes the view from its inputs
   */
  public String select(Supplier<String> plain) {
    if (!syntax.defers() || network.nodes().isEmpty()) {
      return over(node -> layout.rows(node).name());
    } else if (!recomputesWhileBehind()) {
      return Select.of(
          List.of("*"),
          List.of(Select.nested(over(lookahead::current)) + " AS kept"),
          List.of(lookahead.isWhole()));
    }
    String kept = Select.nested(over(node -> layout.rows(node).name()));
    return "SELECT * FROM %s AS kept\nWHERE %s AND NOT %s\nUNION ALL\nSELECT * FROM %s AS fresh\nWHERE %3$s"
        .formatted(kept, lookahead.isWhole(), lookahead.isBehind(), Select.nested(plain.get()));
  }

  private String over(Function<Node, TableName> place) {
    Map<Step, TableName> stored = new HashMap<>();
    network.frontier().forEach((step, node) -> stored.put(step, place.apply(node)));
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
   *
   * @param view the SQL view as a relation with the usual columns
   */
  public String differences(String view) {
    UnaryOperator<TableName> fresh =
        table -> names.of("new" + table.simpleName().replaceAll("(?s).*_", ""));
    List<String> tables = new ArrayList<>();
    new Recomputation(
            syntax,
            network,
            layout,
            fresh.andThen(naming::quote),
            table -> whole(naming.quote(table)))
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
                "SELECT %s, %s AS val, 0 AS fresh FROM %s AS shown".formatted(keys, value, view),
                "SELECT %s, %s, 1 FROM %s AS t"
                    .formatted(
                        keys,
                        value,
                        Select.nested(
                            with(tables, over(node -> fresh.apply(layout.rows(node).name())))))));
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
