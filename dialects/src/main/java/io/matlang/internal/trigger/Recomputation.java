package io.matlang.internal.trigger;

import io.matlang.internal.delta.Network;
import io.matlang.internal.delta.Node;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.types.TableName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes the queries that compute the tables of a view from nothing. */
final class Recomputation implements Reading {
  private final MaintenanceSyntax syntax;
  private final Network network;
  private final NodeTables layout;
  private final Function<TableName, String> place;
  private final Function<TableName, Maintenance.Changed> source;
  private final TermWriter terms;

  /**
   * Prepares the queries.
   *
   * @param place where the result for one of the view's tables is read from
   * @param source gives the rows of a watched table
   */
  Recomputation(
      MaintenanceSyntax syntax,
      Network network,
      NodeTables layout,
      Function<TableName, String> place,
      Function<TableName, Maintenance.Changed> source) {
    this.syntax = syntax;
    this.network = network;
    this.layout = layout;
    this.place = place;
    this.source = source;
    this.terms = new TermWriter(syntax, layout, this);
  }

  /** Returns each table with its query, after those that the query reads. */
  Map<Table, String> queries() {
    Map<Table, String> queries = new LinkedHashMap<>();
    for (Node node : network.nodes()) {
      if (node.adds()) {
        Tally tally = new Tally(syntax, layout, node);
        queries.put(layout.tally(node), tally.counters(terms.whole(node)));
        queries.put(layout.rows(node), tally.entries(tally.groups(tally(node)), this));
      } else if (network.isStored(node)) {
        queries.put(layout.rows(node), layout.merged(node, terms.whole(node)));
      }
    }
    return queries;
  }

  @Override
  public String rows(Node node) {
    if (network.isStored(node)) {
      return place.apply(layout.rows(node).name());
    }
    return Select.nested(
        Select.of(List.of("*"), List.of(Select.all(terms.whole(node))), Tally.isEntry(node)));
  }

  @Override
  public String tally(Node node) {
    return place.apply(layout.tally(node).name());
  }

  @Override
  public Maintenance.Changed table(TableName table) {
    return source.apply(table);
  }
}
