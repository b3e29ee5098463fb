package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Translates the two steps of a triangle join that is oriented by degree. */
final class TriangleTranslator {
  /** The ways to put three variables on the corners, which are numbered by rising degree. */
  private static final int[][] PLACEMENTS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private final Relations relations;
  private final Scalars scalars;
  private final Target target;
  private final Function<Step, Rows> sources;

  TriangleTranslator(
      Relations relations, Scalars scalars, Target target, Function<Step, Rows> sources) {
    this.target = target;
    this.relations = relations;
    this.scalars = scalars;
    this.sources = sources;
  }

  private RexNode equal(RexNode left, RexNode right) {
    return scalars.test(SqlStdOperatorTable.EQUALS, left, right);
  }

  private static ValueType valueType(Step step) {
    return step.isValued() ? ValueType.of(step.semiring()) : ValueType.INTEGER;
  }

  RelNode edges(Operation.Edges edges, List<String> columns) {
    List<RelNode> parts =
        edges.matrices().stream().map(matrix -> oriented(edges, matrix, columns)).toList();
    RelNode all = parts.size() == 1 ? parts.get(0) : relations.union(parts);
    RelNode merged = relations.maxima(all, 2);
    return relations.project(
        merged,
        IntStream.range(0, columns.size()).mapToObj(i -> Relations.field(merged, i)).toList(),
        columns);
  }

  private RelNode oriented(Operation.Edges edges, Step matrix, List<String> columns) {
    Rows entries = sources.apply(matrix);
    RelNode joined = entries.input();
    List<RexNode> degrees = new ArrayList<>();
    for (RexNode end : entries.keys()) {
      Rows degree = sources.apply(edges.degrees()).shifted(Relations.width(joined));
      joined =
          relations.join(
              joined, degree.input(), equal(degree.keys().get(0), end), JoinRelType.INNER);
      degrees.add(degree.value().orElseThrow());
    }
    RexNode row = entries.keys().get(0);
    RexNode col = entries.keys().get(1);
    RexNode rises =
        scalars.test(
            SqlStdOperatorTable.OR,
            scalars.test(SqlStdOperatorTable.LESS_THAN, degrees.get(0), degrees.get(1)),
            scalars.all(
                List.of(
                    equal(degrees.get(0), degrees.get(1)),
                    scalars.test(SqlStdOperatorTable.LESS_THAN, row, col))));
    ValueType key = ValueType.of(matrix.keys().get(0));
    List<RexNode> fields =
        new ArrayList<>(
            List.of(scalars.cases(key, rises, row, col), scalars.cases(key, rises, col, row)));
    for (Step other : edges.matrices()) {
      ValueType type = valueType(other);
      RexNode value = matrix.isValued() ? entries.value().orElseThrow() : scalars.number(1);
      RexNode none = scalars.nothing(type);
      fields.add(
          other == matrix ? scalars.cases(type, rises, value, none) : scalars.typedNothing(type));
      fields.add(
          other == matrix ? scalars.cases(type, rises, none, value) : scalars.typedNothing(type));
    }
    RexNode offDiagonal = scalars.test(SqlStdOperatorTable.NOT_EQUALS, row, col);
    return relations.project(relations.filter(joined, offDiagonal), fields, columns);
  }

  /** Returns rows that add up to the triangles' values. The supplier scans the edges. */
  Rows triangles(Step step, Operation.Triangles triangles, Supplier<RelNode> edges) {
    // The edges 0-1, 0-2 and 1-2, in this order.
    RelNode first = edges.get();
    int width = Relations.width(first);
    IntFunction<RexNode> field =
        index -> RexUtil.shift(Relations.field(first, index % width), index - index % width);
    List<RexNode> corners = List.of(field.apply(0), field.apply(1), field.apply(width + 1));
    RexNode forks =
        scalars.all(
            List.of(
                equal(corners.get(0), field.apply(width)),
                scalars.test(SqlStdOperatorTable.NOT_EQUALS, corners.get(1), corners.get(2))));
    RelNode fork = relations.join(first, edges.get(), forks, JoinRelType.INNER);
    // Each end of the last edge names both others, or a database might first pair the edges that
    // point to one hub.
    ValueType key = ValueType.of(triangles.edges().keys().get(0));
    IntFunction<RexNode> meets =
        end ->
            equal(
                field.apply(2 * width + end),
                scalars.call(
                    key, SqlStdOperatorTable.COALESCE, corners.get(1 + end), corners.get(2 - end)));
    RexNode closes = scalars.all(List.of(meets.apply(0), meets.apply(1)));
    RelNode joined = relations.join(fork, edges.get(), closes, JoinRelType.INNER);
    ValueType type = valueType(step);
    Function<int[], RexNode> term =
        placement ->
            term(step, triangles, placement, (edge, column) -> field.apply(edge * width + column));
    if (triangles.placements().isEmpty()) {
      RexNode total =
          Stream.of(PLACEMENTS)
              .map(
                  placement ->
                      scalars.call(
                          type,
                          SqlStdOperatorTable.COALESCE,
                          term.apply(placement),
                          scalars.number(0)))
              .reduce((left, right) -> scalars.call(type, SqlStdOperatorTable.PLUS, left, right))
              .orElseThrow();
      return new Rows(joined, List.of(), Optional.of(total));
    }
    Rows numbers = sources.apply(triangles.placements().get()).shifted(Relations.width(joined));
    RexNode number = numbers.keys().get(0);
    RexNode value = choose(type, number, term);
    RexNode present = scalars.test(SqlStdOperatorTable.IS_NOT_NULL, value);
    // Started at the six numbers, a join by look-ups would search for the triangles six times.
    RelNode placed =
        target.ordersJoins()
            ? relations.orderedJoin(joined, numbers.input(), present)
            : relations.filter(
                relations.join(joined, numbers.input(), scalars.all(List.of()), JoinRelType.INNER),
                present);
    return new Rows(
        placed,
        triangles.output().stream()
            .map(
                variable ->
                    choose(
                        ValueType.of(step.keys().get(0)),
                        number,
                        placement -> corners.get(placement[variable])))
            .toList(),
        Optional.of(value).filter(unused -> step.isValued()));
  }

  private RexNode choose(ValueType type, RexNode number, Function<int[], RexNode> choice) {
    List<RexNode> operands = new ArrayList<>();
    for (int i = 0; i < PLACEMENTS.length; i++) {
      if (i < PLACEMENTS.length - 1) {
        operands.add(equal(number, scalars.number(i + 1L)));
      }
      operands.add(choice.apply(PLACEMENTS[i]));
    }
    return scalars.cases(type, operands.toArray(RexNode[]::new));
  }

  /** Returns the product for one placement, or NULL if a side has no entry there. */
  private RexNode term(
      Step step,
      Operation.Triangles triangles,
      int[] placement,
      BiFunction<Integer, Integer, RexNode> fields) {
    Semiring semiring = step.semiring();
    List<Step> matrices = ((Operation.Edges) triangles.edges().operation()).matrices();
    List<RexNode> present = new ArrayList<>();
    List<RexNode> factors = new ArrayList<>();
    for (Operation.Input side : triangles.sides()) {
      int from = placement[side.variables().get(0)];
      int to = placement[side.variables().get(1)];
      int edge = from + to - 1;
      RexNode value =
          fields.apply(edge, 2 + 2 * matrices.indexOf(side.step()) + (from < to ? 0 : 1));
      if (side.bringsValue()) {
        factors.add(value);
      }
      // Arithmetic passes NULL on, but LEAST may skip it.
      if (!side.bringsValue() || !Scalars.isArithmetic(semiring)) {
        present.add(scalars.test(SqlStdOperatorTable.IS_NOT_NULL, value));
      }
    }
    RexNode product =
        factors.stream()
            .reduce((left, right) -> scalars.multiply(semiring, left, right))
            .orElseGet(() -> step.isValued() ? scalars.one(semiring) : scalars.number(1));
    ValueType type = valueType(step);
    return present.isEmpty()
        ? product
        : scalars.cases(type, scalars.all(present), product, scalars.nothing(type));
  }
}
