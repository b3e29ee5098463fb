package io.matlang.internal.trigger;

import io.matlang.internal.algebra.RowScalars;
import io.matlang.internal.delta.JoinTerm;
import io.matlang.internal.delta.Node;
import io.matlang.internal.delta.Origin;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.sql.ScalarWriter;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexNode;

/**
 * Writes the queries whose rows add up to a node, or to its change. Their columns are those of
 * {@link NodeTables#rows}, but a key may come twice and a value may be zero.
 */
final class TermWriter {
  private final MaintenanceSyntax syntax;
  private final NameSyntax naming;
  private final NodeTables layout;
  private final Reading reading;
  private final ScalarWriter writer;
  private final RowScalars scalars;

  TermWriter(MaintenanceSyntax syntax, NodeTables layout, Reading reading) {
    this.syntax = syntax;
    this.naming = syntax.dialect().names();
    this.layout = layout;
    this.reading = reading;
    this.writer = new ScalarWriter(syntax.queries());
    this.scalars = writer.scalars();
  }

  List<String> whole(Node node) {
    Origin origin = node.origin();
    if (origin instanceof Origin.Table table && table.isConstant()) {
      String keys = syntax.dialect().bindings().source(table.matrix().storage().source()) + " AS t";
      return List.of(entries(node, new Maintenance.Changed("t", Optional.of(keys), "1")));
    } else if (origin instanceof Origin.Table table) {
      return List.of(
          reading.finish(entries(node, reading.table(table.matrix().storage().table()))));
    } else if (origin instanceof Origin.Range range) {
      String numbers = Select.nested(syntax.queries().range(range.count())) + " AS t";
      return List.of(
          select(
              node,
              Select.qualified("t", layout.keys(node)),
              one(node),
              "1",
              List.of(numbers),
              List.of()));
    } else if (origin instanceof Origin.Point point) {
      return List.of(
          select(
              node,
              List.of(writer.write(scalars.constant(point.key()))),
              one(node),
              "1",
              List.of(),
              List.of()));
    } else if (origin instanceof Origin.Join join) {
      return List.of(join(node, JoinTerm.whole(join)));
    }
    return origin.inputs().stream()
        .map(input -> reading.finish(passed(node, input, reading.rows(input))))
        .toList();
  }

  /** Returns the change to a node, given the deltas of those inputs that have changed. */
  List<String> change(Node node, Predicate<Node> changed) {
    if (node.origin() instanceof Origin.Join join) {
      return JoinTerm.of(join, changed).stream().map(term -> join(node, term)).toList();
    }
    return node.origin().inputs().stream()
        .filter(changed)
        .map(input -> passed(node, input, reading.change(input)))
        .toList();
  }

  /** Returns the entries among some rows of a node's table. */
  String entries(Node node, Maintenance.Changed changed) {
    Matrix matrix = ((Origin.Table) node.origin()).matrix();
    Maintenance.Changed rows =
        matrix.storage().source() instanceof Binding binding ? computed(binding, changed) : changed;
    UnaryOperator<String> column = name -> rows.alias() + "." + naming.quote(name);
    List<String> keys = matrix.keyColumns().stream().map(column).toList();
    List<String> conditions = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      OptionalLong count = node.keys().get(i).knownCount();
      if (!matrix.keysWithinSize(i)) {
        conditions.add(
            keys.get(i)
                + (count.isPresent() ? " BETWEEN 1 AND " + count.getAsLong() : " IS NOT NULL"));
      }
    }
    RexNode value = one(node);
    String valueColumn = matrix.storage().valueColumn();
    if (valueColumn != null) {
      RexNode stored = writer.operand(column.apply(valueColumn), ValueType.of(matrix.semiring()));
      conditions.add(writer.writeCondition(scalars.isPresent(matrix, stored)));
      value =
          matrix.semiring().domain() == Semiring.Domain.BOOLEAN
              ? value
              : scalars.value(matrix, stored);
    }
    List<String> from = List.of(rows.from().orElseGet(this::oneRow));
    return select(node, keys, value, rows.copies(), from, conditions);
  }

  /** Returns what a binding computes from some rows, which get the name of its table. */
  private Maintenance.Changed computed(Binding binding, Maintenance.Changed rows) {
    List<String> columns =
        Select.with(
            binding.reads().stream()
                .map(naming::quote)
                .map(column -> rows.alias() + "." + column + " AS " + column)
                .toList(),
            rows.copies() + " AS " + Maintenance.COPIES);
    String from =
        Select.nested(Select.of(columns, List.of(rows.from().orElseGet(this::oneRow)), List.of()))
            + " AS "
            + naming.quote(binding.table().simpleName());
    return Maintenance.Changed.of(
        Select.nested(
            syntax
                .dialect()
                .bindings()
                .entries(binding, from, List.of(naming.fold(Maintenance.COPIES)))));
  }

  /** Returns the rows of one input of a union or a transform. */
  private String passed(Node node, Node input, String relation) {
    List<String> keys = Select.qualified("t", layout.keys(input));
    RexNode value = value(input, "t");
    List<String> conditions = new ArrayList<>();
    if (node.origin() instanceof Origin.Transform transform) {
      RexNode formula =
          scalars.formula(
              transform.formula(),
              key(input, keys, transform.row()),
              key(input, keys, transform.col()),
              value);
      if (transform.filters()) {
        conditions.add(writer.writeCondition(formula));
      } else {
        value = formula;
      }
    }
    boolean converts = !input.isValued() || node.semiring().domain() == Semiring.Domain.BOOLEAN;
    boolean maps = node.origin() instanceof Origin.Transform transform && !transform.filters();
    return select(
        node,
        keys,
        converts && !maps ? one(node) : value,
        "t.copies",
        List.of(relation + " AS t"),
        conditions);
  }

  private RexNode key(Node node, List<String> keys, int position) {
    return position == Operation.NO_KEY
        ? unit()
        : writer.operand(keys.get(position), ValueType.of(node.keys().get(position)));
  }

  private String join(Node node, JoinTerm term) {
    List<Origin.Operand> operands = term.join().operands();
    Map<Integer, String> known = new HashMap<>();
    List<String> from = new ArrayList<>();
    List<String> conditions = new ArrayList<>();
    List<String> copies = new ArrayList<>();
    for (int position : term.order()) {
      Origin.Operand operand = operands.get(position);
      String alias = alias(position);
      List<String> matches = matches(operand, alias, known);
      String condition = String.join(" AND ", matches);
      boolean isDelta = term.changes().contains(position);
      String relation = isDelta ? reading.change(operand.node()) : reading.rows(operand.node());
      if (operand.isAbsent() && !isDelta) {
        conditions.add(
            "NOT EXISTS "
                + reading.subquery(
                    syntax.once(
                        Select.of(List.of("1"), List.of(relation + " AS " + alias), matches))));
        continue;
      }
      copies.add(alias + ".copies");
      if (from.isEmpty()) {
        from.add(relation + " AS " + alias);
        conditions.addAll(matches);
      } else {
        from.add(
            isDelta
                ? syntax.join(relation, alias, condition)
                : reading.join(relation, alias, condition));
      }
    }
    for (Operation.Condition test : term.join().conditions()) {
      conditions.add(
          writer.writeCondition(
              scalars.formula(
                  test.formula(), variable(term, test.row()), variable(term, test.col()), unit())));
    }
    String select =
        select(
            node,
            term.join().output().stream()
                .map(variable -> writer.write(variable(term, variable)))
                .toList(),
            product(node, term.join()),
            (term.isNegative(reading.isBeforeChange()) ? "-" : "")
                + (copies.isEmpty() ? "1" : String.join(" * ", copies)),
            from.isEmpty() ? List.of(oneRow()) : from,
            conditions);
    return term.changes().size() < operands.size() ? reading.finish(select) : select;
  }

  /** Equates an operand's keys with the variables that are known, and makes the others known. */
  private List<String> matches(Origin.Operand operand, String alias, Map<Integer, String> known) {
    List<String> keys = Select.qualified(alias, layout.keys(operand.node()));
    List<String> matches = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      String equal = known.putIfAbsent(operand.variables().get(i), keys.get(i));
      if (equal != null) {
        matches.add(keys.get(i) + " = " + equal);
      }
    }
    return matches;
  }

  private RexNode variable(JoinTerm term, int variable) {
    List<Origin.Operand> operands = term.join().operands();
    for (int i = 0; i < operands.size(); i++) {
      Origin.Operand operand = operands.get(i);
      if (!operand.isAbsent() && operand.variables().contains(variable)) {
        return key(
            operand.node(),
            Select.qualified(alias(i), layout.keys(operand.node())),
            operand.variables().indexOf(variable));
      }
    }
    return unit();
  }

  /**
   * Every term multiplies in the same order, so that a row leaves with the value that it came with.
   */
  private RexNode product(Node node, Origin.Join join) {
    List<RexNode> factors = new ArrayList<>();
    List<RexNode> divisors = new ArrayList<>();
    for (int i = 0; i < join.operands().size(); i++) {
      Origin.Operand operand = join.operands().get(i);
      if (operand.bringsValue()) {
        (operand.role() == Operation.Role.DIVISOR ? divisors : factors)
            .add(value(operand.node(), alias(i)));
      }
    }
    return scalars.product(node.semiring(), factors, divisors, join.weights());
  }

  private static String alias(int position) {
    return "t" + (position + 1);
  }

  private RexNode value(Node node, String alias) {
    return node.isValued()
        ? writer.operand(alias + ".val", ValueType.of(node.semiring()))
        : one(node);
  }

  private RexNode one(Node node) {
    return scalars.one(node.semiring());
  }

  private RexNode unit() {
    return scalars.constant(Constant.of(1));
  }

  private String oneRow() {
    return syntax.queries().oneRow() + " AS one";
  }

  private String select(
      Node node,
      List<String> keys,
      RexNode value,
      String copies,
      List<String> from,
      List<String> conditions) {
    List<String> values =
        Select.with(node.isValued() ? Select.with(keys, writer.write(value)) : keys, copies);
    List<String> names = Select.with(layout.columns(node), "copies");
    List<String> columns =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    values.get(i).matches("\\w+\\." + Pattern.quote(names.get(i)))
                        ? values.get(i)
                        : values.get(i) + " AS " + names.get(i))
            .toList();
    return Select.of(columns, from, conditions);
  }
}
