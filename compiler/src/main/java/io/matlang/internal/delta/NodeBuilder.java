package io.matlang.internal.delta;

import io.matlang.error.MatlangException;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepNames;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds the nodes that keep steps current. */
final class NodeBuilder {
  private final StepNames names;
  private final Map<Step, Node> ofSteps = new HashMap<>();
  private final Map<Node.Definition, Node> known = new LinkedHashMap<>();

  NodeBuilder(StepNames names) {
    this.names = names;
  }

  /** Returns the nodes so far, inputs first. */
  List<Node> nodes() {
    return List.copyOf(known.values());
  }

  Node node(Step step) {
    Node node = ofSteps.get(step);
    if (node == null) {
      node = build(step);
      ofSteps.put(step, node);
    }
    return node;
  }

  private Node build(Step step) {
    Operation operation = step.operation();
    boolean merges = step.finish() != Step.Finish.BAG;
    if (operation instanceof Operation.Read read) {
      return read(
          step, read, merges && !read.matrix().storage().has(Storage.Guarantee.UNIQUE_KEYS));
    } else if (operation instanceof Operation.Keys keys) {
      return intern(step, new Origin.Table(Matrix.ofKeys(keys.size())), !keys.size().unique());
    } else if (operation instanceof Operation.Range range) {
      return intern(step, new Origin.Range(range.count()), false);
    } else if (operation instanceof Operation.Point point) {
      return intern(step, point(point), false);
    } else if (operation instanceof Operation.Union union) {
      return intern(
          step, new Origin.Union(union.terms().stream().map(this::node).toList()), merges);
    } else if (operation instanceof Operation.Transform transform) {
      if (!transform.lookups().isEmpty()) {
        throw Diagnostic.of(
                MatlangException.Kind.UNSUPPORTED,
                "an incremental view cannot maintain a sum over a formula that reads several matrices")
            .help(
                "keep the operands in incremental views, and apply the formula in a plain view over them")
            .error();
      }
      Node source = node(transform.source());
      return intern(
          step,
          new Origin.Transform(source, transform.formula(), transform.row(), transform.col()),
          false);
    }
    Operation.Join join = (Operation.Join) operation;
    List<Origin.Operand> operands = join.inputs().stream().map(this::operand).toList();
    return intern(
        step,
        new Origin.Join(operands, join.weights(), join.conditions(), join.output()),
        join.aggregates());
  }

  private Origin point(Operation.Point point) {
    if (point.keys().isEmpty()) {
      return new Origin.Point(point.key());
    }
    Formula chosen =
        Formula.compare(
            ScalarFunction.EQUAL,
            new Formula.Key(true, point.size()),
            new Formula.Fixed(point.key()));
    return new Origin.Transform(node(point.keys().get()), chosen, 0, Operation.NO_KEY);
  }

  /** Absence is one less presence, which needs a key to be there once even in mid-statement. */
  private Origin.Operand operand(Operation.Input input) {
    Node node = node(input.step());
    if (input.role() == Operation.Role.ABSENT && !node.adds()) {
      Origin once = new Origin.Union(List.of(node));
      node =
          intern(
              once,
              node.keys(),
              Semiring.BOOL,
              false,
              true,
              "where there is " + node.description());
    }
    return new Origin.Operand(node, input.variables(), input.role(), input.bringsValue());
  }

  /** A row outside a keyed size is kept, because it becomes an entry when its key arrives. */
  private Node read(Step step, Operation.Read read, boolean adds) {
    Matrix matrix = read.matrix();
    if (read.sizeKeys().isEmpty()) {
      return intern(step, new Origin.Table(matrix), adds);
    }
    Storage storage = matrix.storage();
    List<Size> keys = new ArrayList<>(step.keys());
    List<Origin.Operand> operands = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i) instanceof Size.Keyed size && !matrix.keysWithinSize(i)) {
        Node sizeKeys = node(read.sizeKeys().get(operands.size()));
        operands.add(new Origin.Operand(sizeKeys, List.of(i), Operation.Role.MASK, false));
        keys.set(
            i,
            new Size.Keyed(
                size.name(), storage.source(), matrix.keyColumns().get(i), size.keyType(), false));
      }
    }
    boolean valued =
        storage.valueColumn() != null && matrix.semiring().domain() != Semiring.Domain.BOOLEAN;
    Node rows =
        intern(
            new Origin.Table(matrix),
            List.copyOf(keys),
            matrix.semiring(),
            valued,
            false,
            matrix.name());
    List<Integer> all = IntStream.range(0, keys.size()).boxed().toList();
    operands.add(new Origin.Operand(rows, all, Operation.Role.FACTOR, valued));
    return intern(step, new Origin.Join(List.copyOf(operands), List.of(), List.of(), all), adds);
  }

  private Node intern(Step step, Origin origin, boolean adds) {
    return intern(
        origin, step.keys(), step.semiring(), step.isValued(), adds, names.description(step));
  }

  private Node intern(
      Origin origin,
      List<Size> keys,
      Semiring semiring,
      boolean valued,
      boolean adds,
      String description) {
    int id = known.size() + 1;
    return known.computeIfAbsent(
        new Node.Definition(origin, keys, semiring, valued || keys.isEmpty(), adds),
        definition -> new Node(id, definition, description));
  }
}
