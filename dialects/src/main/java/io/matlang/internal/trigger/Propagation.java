package io.matlang.internal.trigger;

import io.matlang.internal.delta.Network;
import io.matlang.internal.delta.Node;
import io.matlang.internal.delta.Origin;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Writes the statements that carry a change to one table through the nodes, inputs first. */
final class Propagation implements Reading {
  private final MaintenanceSyntax syntax;
  private final Network network;
  private final NodeTables layout;
  private final TermWriter terms;

  Propagation(MaintenanceSyntax syntax, Network network, NodeTables layout) {
    this.syntax = syntax;
    this.network = network;
    this.layout = layout;
    this.terms = new TermWriter(syntax, layout, this);
  }

  Maintenance.Watch watch(Maintenance.Log log, List<Set<String>> uniqueKeys) {
    Predicate<Node> changed = node -> node.tables().contains(log.table());
    List<Node> leaves = new ArrayList<>();

    List<Maintenance.Delta> deltas = new ArrayList<>();
    List<String> statements = new ArrayList<>();
    for (Node node : network.nodes().stream().filter(changed).toList()) {
      if (node.origin() instanceof Origin.Table) {
        leaves.add(node);
      } else {
        statements.add(receive(node, terms.change(node, changed)));
      }
      if (node.adds()) {
        deltas.add(layout.tallyDelta(node));
        statements.addAll(syntax.add(layout.tally(node), layout.tallyDelta(node)));
        statements.add(syntax.write(layout.rowsDelta(node), changeOfEntries(node)));
      }
      deltas.add(layout.rowsDelta(node));
      if (NodeTables.changesInPlace(node)) {
        statements.addAll(syntax.replace(layout.rows(node), layout.rowsDelta(node)));
      } else if (network.isStored(node)) {
        statements.addAll(syntax.add(layout.rows(node), layout.rowsDelta(node)));
      }
    }
    deltas.forEach(delta -> statements.addAll(syntax.clear(delta)));
    return new Maintenance.Watch(
        log,
        uniqueKeys,
        deltas,
        rows ->
            leaves.stream()
                .map(
                    leaf ->
                        receive(
                            leaf, rows.stream().map(each -> terms.entries(leaf, each)).toList()))
                .toList(),
        statements);
  }

  /** Returns the statement that sets the first delta of a node. */
  private String receive(Node node, List<String> change) {
    return syntax.dialect().values().comment(node.description())
        + "\n"
        + (node.adds()
            ? syntax.write(
                layout.tallyDelta(node), new Tally(syntax, layout, node).counters(change))
            : syntax.write(layout.rowsDelta(node), layout.merged(node, change)));
  }

  /** In each group whose counters have changed, the new entry replaces the old one. */
  private String changeOfEntries(Node node) {
    Tally tally = new Tally(syntax, layout, node);
    String groups = tally.groups(syntax.read(layout.tallyDelta(node)));
    String old =
        Select.of(
            Select.with(Select.qualified("s", layout.columns(node)), "-1"),
            List.of(groups, join(rows(node), "s", String.join(" AND ", tally.inGroup()))),
            List.of());
    return layout.merged(node, List.of(tally.entries(groups, this), finish(old)));
  }

  @Override
  public String rows(Node node) {
    return syntax.reference(layout.rows(node).name());
  }

  @Override
  public String tally(Node node) {
    return syntax.reference(layout.tally(node).name());
  }

  @Override
  public String change(Node node) {
    return syntax.read(layout.rowsDelta(node));
  }

  @Override
  public String join(String relation, String alias, String condition) {
    return syntax.lookUp(relation, alias, condition);
  }

  @Override
  public String finish(String select) {
    return syntax.latest(select);
  }
}
