package io.matlang.internal.trigger;

import io.matlang.internal.algebra.Target;
import io.matlang.internal.delta.Network;
import io.matlang.internal.delta.Node;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The tables of a view's nodes. A row has the keys, the value if there is one, and its copies. */
final class NodeTables {
  private final Network network;
  private final ViewNames names;
  private final NameSyntax naming;
  private final ValueSyntax valueSyntax;
  private final BiFunction<String, Size, Table.Column> keyColumns;

  NodeTables(Network network, ViewNames names, BiFunction<String, Size, Table.Column> keyColumns) {
    this.network = network;
    this.names = names;
    this.naming = names.dialect().names();
    this.valueSyntax = names.dialect().values();
    this.keyColumns = keyColumns;
  }

  private List<Table.Column> keyColumns(Node node) {
    return IntStream.range(0, node.keys().size())
        .mapToObj(
            key ->
                keyColumns.apply(
                    key == 0 ? naming.rowColumn() : naming.fold(Target.keyWord(key)),
                    node.keys().get(key)))
        .toList();
  }

  /** Returns the key columns, as SQL. */
  List<String> keys(Node node) {
    return keyColumns(node).stream().map(column -> naming.quote(column.name())).toList();
  }

  /** Returns those and the value column. */
  List<String> columns(Node node) {
    return node.isValued() ? Select.with(keys(node), "val") : keys(node);
  }

  /** Whether a node's table is keyed without the value, which only a sum is sure to allow. */
  static boolean changesInPlace(Node node) {
    return node.adds() && node.isValued() && !node.keys().isEmpty();
  }

  Table rows(Node node) {
    List<Table.Column> keys = keyColumns(node);
    List<Table.Column> columns = new ArrayList<>(keys);
    if (node.isValued()) {
      columns.add(value(node));
    }
    columns.add(integer("copies"));
    List<List<String>> indexes = new ArrayList<>();
    for (List<Integer> positions : network.indexes(node)) {
      List<String> index = positions.stream().map(key -> keys.get(key).name()).toList();
      indexes.add(
          node.isValued() && !changesInPlace(node)
              ? Select.with(index, naming.valueColumn())
              : index);
    }
    return new Table(
        names.of("rows" + node.id()),
        columns,
        indexes.get(0),
        List.of(),
        indexes.subList(1, indexes.size()));
  }

  /** Returns the table from which a node that adds derives its entries. See {@link Tally}. */
  Table tally(Node node) {
    List<Table.Column> columns = new ArrayList<>(keyColumns(node));
    if (Tally.isSum(node)) {
      columns.add(integer("exponent"));
    } else if (node.isValued()) {
      columns.add(value(node));
    }
    List<String> key = columns.stream().map(Table.Column::name).toList();
    (Tally.isSum(node) ? List.of("high", "low") : List.of("copies"))
        .forEach(
            counter ->
                columns.add(
                    counter.equals("high") && Tally.isDecimal(node)
                        ? new Table.Typed(
                            naming.fold(counter), valueSyntax.valueType(Semiring.Domain.DECIMAL))
                        : integer(counter)));
    return new Table(names.of("tally" + node.id()), columns, key, List.of(), List.of());
  }

  Maintenance.Delta rowsDelta(Node node) {
    return delta("drows" + node.id(), rows(node), network.isStored(node));
  }

  Maintenance.Delta tallyDelta(Node node) {
    return delta("dtally" + node.id(), tally(node), true);
  }

  private Maintenance.Delta delta(String role, Table table, boolean stored) {
    return new Maintenance.Delta(
        role,
        Table.heap(names.of(role), table.columns()),
        stored ? Optional.of(table.name()) : Optional.empty());
  }

  private Table.Column value(Node node) {
    return new Table.Typed(naming.valueColumn(), valueSyntax.valueType(node.semiring().domain()));
  }

  private Table.Column integer(String name) {
    return new Table.Typed(naming.fold(name), valueSyntax.indexType());
  }

  /** Returns the rows of some terms as a node's table holds them: each once, and none a zero. */
  String merged(Node node, List<String> terms) {
    return Select.sums(
        columns(node), Map.of("copies", "t.copies"), Select.all(terms), Tally.isEntry(node));
  }
}
