package io.matlang.internal.trigger;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.delta.JoinTerm;
import io.matlang.internal.delta.Network;
import io.matlang.internal.delta.Node;
import io.matlang.internal.delta.Origin;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Writes the SQL views that give the nodes as they will be once the logs are folded. So a reader
 * gets the view of the data in its snapshot, and does work in proportion to the logs alone.
 */
final class Lookahead implements Reading {
  /** A database plans a view anew for each mention, and nests only so many. */
  private static final int MAX_MENTIONS = 100;

  private static final int MAX_DEPTH = 10;

  private final MaintenanceSyntax syntax;
  private final NameSyntax naming;
  private final Network network;
  private final NodeTables layout;
  private final ViewNames names;
  private final Map<TableName, Maintenance.Log> logs;
  private final TermWriter terms;

  Lookahead(
      MaintenanceSyntax syntax,
      Network network,
      NodeTables layout,
      ViewNames names,
      Map<TableName, Maintenance.Log> logs) {
    this.syntax = syntax;
    this.naming = syntax.dialect().names();
    this.network = network;
    this.layout = layout;
    this.names = names;
    this.logs = logs;
    this.terms = new TermWriter(syntax, layout, this);
  }

  private static boolean changes(Node node) {
    return !node.tables().isEmpty();
  }

  /** Whether a database can be expected to plan the views. */
  boolean isFeasible() {
    Map<Node, Double> mentions = new HashMap<>();
    Map<Node, Integer> depths = new HashMap<>();
    for (Node node : network.nodes()) {
      List<Node> read =
          node.origin() instanceof Origin.Join join
              ? JoinTerm.of(join, Lookahead::changes).stream()
                  .flatMap(term -> term.changes().stream())
                  .map(join.inputs()::get)
                  .toList()
              : node.origin().inputs().stream().filter(Lookahead::changes).toList();
      double total =
          Math.max(1, read.stream().mapToDouble(input -> mentions.getOrDefault(input, 0.0)).sum());
      mentions.put(node, isLeast(node) ? 2 * total : total);
      depths.put(
          node,
          (node.adds() ? 2 : 1)
              + read.stream().mapToInt(input -> depths.getOrDefault(input, 0)).max().orElse(0));
    }
    Collection<Node> shown = network.frontier().values();
    return syntax.sharesSteps()
        || (2 * shown.stream().mapToDouble(node -> mentions.getOrDefault(node, 0.0)).sum()
                <= MAX_MENTIONS
            && depths.values().stream().allMatch(depth -> depth <= MAX_DEPTH));
  }

  private static boolean isLeast(Node node) {
    return node.adds()
        && !Tally.isSum(node)
        && node.isValued()
        && node.semiring().domain() != Semiring.Domain.BOOLEAN;
  }

  /** Returns the view or the table that has the entries of a node on the frontier. */
  TableName current(Node node) {
    return changes(node) ? names.of("now" + node.id()) : layout.rows(node).name();
  }

  /** Returns each view with its query, after those that the query reads. */
  Map<TableName, String> views() {
    Map<TableName, String> views = new LinkedHashMap<>();
    for (Node node : network.nodes().stream().filter(Lookahead::changes).toList()) {
      if (!syntax.sharesSteps()) {
        views.putAll(steps(node));
      }
      if (network.frontier().containsValue(node)) {
        views.put(current(node), (syntax.sharesSteps() ? with(node) : "") + now(node));
      }
    }
    return views;
  }

  /** Returns the steps of a node and of all beneath it, as common table expressions. */
  private String with(Node top) {
    Set<Node> needed = new HashSet<>(Set.of(top));
    for (Node node : Lists.reverse(network.nodes())) {
      if (needed.contains(node)) {
        needed.addAll(node.origin().inputs());
      }
    }
    return network.nodes().stream()
        .filter(node -> needed.contains(node) && changes(node))
        .flatMap(node -> steps(node).entrySet().stream())
        .map(step -> naming.quote(step.getKey()) + " AS " + Select.nested(step.getValue()))
        .collect(joining(",\n", "WITH ", "\n"));
  }

  /** Returns the queries, by name, that end in the change to a node. */
  private Map<TableName, String> steps(Node node) {
    Map<TableName, String> steps = new LinkedHashMap<>();
    UnaryOperator<String> few = select -> syntax.few(layout.rowsDelta(node), select);
    String change = few.apply(arrivals(node));
    if (node.adds()) {
      steps.put(termsOf(node), change);
      change =
          Tally.isSum(node)
              ? changeOfSum(node)
              : isLeast(node) ? changeOfLeast(node) : changeOfPresence(node);
      // A reader's test of a key should reach into the last step.
      boolean last =
          network.frontier().containsValue(node)
              && !node.keys().isEmpty()
              && !network.feedsWhatCanFail(node);
      change = last ? change : few.apply(change);
    }
    steps.put(
        names.of("change" + node.id()),
        network.feedsWhatCanFail(node) ? syntax.once(change) : change);
    return steps;
  }

  private TableName termsOf(Node node) {
    return names.of("terms" + node.id());
  }

  /** Returns the rows that come and go, before those with the same keys are added. */
  private String arrivals(Node node) {
    if (node.origin() instanceof Origin.Table leaf) {
      Maintenance.Log log = requireNonNull(logs.get(leaf.matrix().storage().table()));
      String entries = terms.entries(node, syntax.net(log, syntax.pending(names, log)));
      return layout.merged(node, List.of(entries));
    }
    return layout.merged(node, terms.change(node, Lookahead::changes));
  }

  /**
   * Each group is read on three sides: for its new counters, its stored ones and its stored entry.
   * So the terms are mentioned once.
   */
  private String changeOfSum(Node node) {
    Tally tally = new Tally(syntax, layout, node);
    List<String> keys = layout.keys(node);
    List<String> group = Select.qualified("d", keys);
    List<String> sums = Select.with(keys, "exponent");
    List<String> columns = new ArrayList<>(sums);
    tally.halves().forEach((name, half) -> columns.add("SUM(" + half + ") AS " + name));
    String digits = tally.digits(naming.quote(termsOf(node)) + " AS t", UnaryOperator.identity());
    String added = Select.grouped(columns, List.of(digits), sums);

    String exponent = "COALESCE(s.exponent, d.exponent)";
    UnaryOperator<String> counter =
        name ->
            tally.counter(
                    name, "SUM(d.%1$s * side.adds) + COALESCE(MAX(s.%1$s), 0)".formatted(name))
                + " AS "
                + name;
    String counters =
        Select.grouped(
            Select.with(
                group,
                "side.copies",
                exponent + " AS exponent",
                counter.apply("high"),
                counter.apply("low"),
                "MAX(r.val) AS was"),
            List.of(
                Select.nested(added) + " AS d",
                "CROSS JOIN (SELECT 1 AS copies, 1 AS adds UNION ALL SELECT 1, 0 UNION ALL SELECT -1, 0) AS side",
                syntax.lookUpIfAny(
                    tally(node), "s", same("s", keys, "side.copies > side.adds"), Tally.EXPONENTS),
                syntax.lookUpIfAny(rows(node), "r", same("r", keys, "side.copies < 0"), 1)),
            Select.with(group, "side.copies", exponent));
    List<String> sides = Select.qualified("s", keys);
    String value = "CASE WHEN s.copies < 0 THEN MAX(s.was) ELSE " + tally.sum() + " END AS val";
    String entries =
        Select.grouped(
            Select.with(sides, value, "s.copies"),
            List.of(Select.nested(counters) + " AS s"),
            Select.with(sides, "s.copies"));
    return Select.of(List.of("*"), List.of(Select.all(List.of(entries))), List.of("t.val <> 0"));
  }

  /** The new least value is one whose count changes, or else the least of the others. */
  private String changeOfLeast(Node node) {
    Tally tally = new Tally(syntax, layout, node);
    List<String> keys = layout.keys(node);
    List<String> columns = layout.columns(node);
    String counted =
        Select.nested(tally.counters(List.of("SELECT * FROM " + naming.quote(termsOf(node)))))
            + " AS d";
    String came =
        Select.grouped(
                Select.with(
                    Select.qualified("d", keys),
                    "MIN(CASE WHEN d.copies + COALESCE(s.copies, 0) > 0 THEN d.val END) AS came"),
                List.of(counted, syntax.lookUpIfAny(tally(node), "s", same("s", columns), 1)),
                Select.qualified("d", keys))
            + (keys.isEmpty() ? "\nHAVING COUNT(*) > 0" : "");
    String stays = tally.least(this, List.of(notAmong("s", columns, counted)));
    String was =
        subquery(Select.of(List.of("s.val"), List.of(rows(node) + " AS s"), tally.inGroup()));
    String candidates =
        syntax.once(
            Select.of(
                Select.with(
                    Select.qualified("k", keys), "k.came", stays + " AS stays", was + " AS was"),
                List.of(Select.nested(came) + " AS k"),
                List.of()));
    String least = tally.valueOf("CASE WHEN came IS NULL OR stays < came THEN stays ELSE came END");
    String entries =
        Select.of(
            Select.with(
                keys,
                "CASE WHEN side.copies < 0 THEN was ELSE " + least + " END AS val",
                "side.copies"),
            List.of(
                Select.all(List.of(candidates)),
                "CROSS JOIN (SELECT 1 AS copies UNION ALL SELECT -1) AS side"),
            List.of());
    return Select.of(
        List.of("*"), List.of(Select.all(List.of(entries))), List.of("t.val IS NOT NULL"));
  }

  private String changeOfPresence(Node node) {
    List<String> columns = layout.columns(node);
    String was = "COALESCE(s.copies, 0)";
    return Select.of(
        Select.with(
            Select.qualified("d", columns), "CASE WHEN d.copies > 0 THEN 1 ELSE -1 END AS copies"),
        List.of(
            naming.quote(termsOf(node)) + " AS d",
            syntax.lookUpIfAny(tally(node), "s", same("s", columns), 1)),
        List.of("(%1$s > 0) <> (%1$s + d.copies > 0)".formatted(was)));
  }

  /** Returns the stored rows that the logs leave alone, and then the others. */
  private String now(Node node) {
    List<String> columns = layout.columns(node);
    String change = change(node) + " AS d";
    boolean replaces = node.adds() && (Tally.isSum(node) || isLeast(node));
    String untouched =
        replaces
            ? notAmong("s", layout.keys(node), naming.quote(termsOf(node)) + " AS d")
            : notAmong("s", columns, change);
    return String.join(
        "\nUNION ALL\n",
        List.of(
            Select.of(
                Select.qualified("s", columns),
                List.of(rows(node) + " AS s"),
                node.adds() ? List.of(untouched) : List.of("s.copies > 0", untouched)),
            Select.of(
                Select.qualified("d", columns),
                node.adds()
                    ? List.of(change)
                    : List.of(change, syntax.lookUpIfAny(rows(node), "s", same("s", columns), 1)),
                List.of(node.adds() ? "d.copies > 0" : "d.copies + COALESCE(s.copies, 0) > 0"))));
  }

  /** Returns a condition that holds, or fails if the logs may lack a change. */
  String isWhole() {
    String doubt =
        "EXISTS (SELECT 1 FROM %s) OR NOT EXISTS (SELECT 1 FROM %s WHERE turn <> 0)"
                .formatted(names.quoted(ViewNames.STALE), names.quoted(ViewNames.FOLD))
            + logs.values().stream()
                .flatMap(log -> syntax.isUnwatched(names, log).stream())
                .map(test -> "\nOR " + test)
                .collect(joining());
    String failure =
        syntax
            .queries()
            .failure(
                "an incremental view has missed a change: run REFRESH MATRIX VIEW"
                    + Primitive.FAILURE_END,
                "COUNT(*)");
    return Select.nested(
            Select.of(
                List.of("CASE WHEN COUNT(*) > 0 THEN " + failure + " END"),
                List.of(syntax.queries().oneRow() + " AS one"),
                List.of(doubt)))
        + " IS NULL";
  }

  /** Returns the condition that some log has a row. */
  String isBehind() {
    return logs.values().stream()
        .map(log -> "EXISTS (SELECT 1 FROM " + syntax.pending(names, log) + " AS l)")
        .collect(joining(" OR ", "(", ")"));
  }

  /** Returns the condition that no row of a relation called {@code d} agrees in some columns. */
  private String notAmong(String alias, List<String> columns, String relation) {
    return columns.isEmpty() || !syntax.hashesNotIn()
        ? "NOT EXISTS (SELECT 1 FROM "
            + relation
            + (columns.isEmpty() ? "" : " WHERE " + same(alias, columns))
            + ")"
        : "(%s) NOT IN (SELECT %s FROM %s)"
            .formatted(
                String.join(", ", Select.qualified(alias, columns)),
                String.join(", ", Select.qualified("d", columns)),
                relation);
  }

  private static String same(String alias, List<String> columns, String... more) {
    return String.join(
        " AND ",
        Select.with(
            columns.stream().map(column -> alias + "." + column + " = d." + column).toList(),
            more));
  }

  @Override
  public String rows(Node node) {
    return naming.quote(layout.rows(node).name());
  }

  @Override
  public String tally(Node node) {
    return naming.quote(layout.tally(node).name());
  }

  @Override
  public String change(Node node) {
    return names.quoted("change" + node.id());
  }

  @Override
  public boolean isBeforeChange() {
    return true;
  }

  @Override
  public String join(String relation, String alias, String condition) {
    return syntax.lookUp(relation, alias, condition);
  }
}
