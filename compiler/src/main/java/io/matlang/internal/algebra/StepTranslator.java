package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.hint.RelHint;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;

/**
 * Builds the {@link RelNode} of a step, which reads the other steps where its target keeps them.
 */
public final class StepTranslator {
  /** Marks a join whose left side must be read first. */
  public static final RelHint ORDERED = RelHint.builder("ORDERED").build();

  /** Marks a projection that must stay a query of its own. */
  public static final RelHint SEALED = RelHint.builder("SEALED").build();

  private final Target target;
  private final Relations relations;
  private final Scalars scalars;
  private final Grouping grouping;
  private final TableReader tables;

  public StepTranslator(RelOptCluster cluster, Target target) {
    this.target = target;
    this.relations = new Relations(cluster);
    this.scalars = new Scalars(cluster.getRexBuilder(), target::needs);
    this.grouping = new Grouping(relations, scalars);
    this.tables = new TableReader(relations, scalars, grouping);
  }

  /** Returns a cluster for algebra that is only written out, never optimised. */
  public static RelOptCluster newCluster() {
    return RelOptCluster.create(
        new HepPlanner(HepProgram.builder().build()),
        new RexBuilder(new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT)));
  }

  /** Returns a step with the columns that {@link Target#columns} names. A range has no algebra. */
  public RelNode relation(Step step) {
    return step.operation() instanceof Operation.Edges edges
        ? new TriangleTranslator(relations, scalars, target, this::source)
            .edges(edges, target.columns(step))
        : grouping.select(compute(step), step.semiring(), target.columns(step));
  }

  /** Returns a step as a matrix, with the columns {@code row}, {@code col} and {@code val}. */
  public RelNode entries(Step step, Shape shape, Semiring semiring) {
    Rows rows = target.location(step).isPresent() ? source(step) : compute(step);
    Iterator<RexNode> keys = rows.keys().iterator();
    List<RexNode> both = new ArrayList<>();
    for (Size size : List.of(shape.rows(), shape.cols())) {
      both.add(size.isUnit() ? scalars.number(1) : keys.next());
    }
    return grouping.select(
        new Rows(
            rows.input(),
            both,
            rows.value().filter(unused -> step.isValued() || step.keys().isEmpty())),
        semiring,
        Stream.of("row", "col", "val").map(target::column).toList());
  }

  /** Reads a step from its table, or computes it in place if it has none. */
  private Rows source(Step step) {
    Optional<TableName> location = target.location(step);
    return location.isPresent()
        ? tables.scan(location.get(), target.columns(step), step.keys(), step.semiring())
        : compute(step);
  }

  private Rows compute(Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Read read) {
      return read(step, read);
    } else if (operation instanceof Operation.Keys keys) {
      return tables.keys(step, keys, this::source);
    } else if (operation instanceof Operation.Point point) {
      return point(point);
    } else if (operation instanceof Operation.First first) {
      return first(first);
    } else if (operation instanceof Operation.Join join) {
      Rows joined =
          new JoinTranslator(relations, scalars, step.semiring(), target.leader(join))
              .translate(join, this::source);
      return grouping.finish(joined, step, join.aggregates(), !join.copiesEntries());
    } else if (operation instanceof Operation.Triangles triangles) {
      Rows found =
          new TriangleTranslator(relations, scalars, target, this::source)
              .triangles(step, triangles, () -> edges(triangles.edges(), step.semiring()));
      return grouping.finish(found, step, true, true);
    } else if (operation instanceof Operation.Sweep sweep) {
      return new SweepTranslator(relations, scalars, target, this::source)
          .translate(step, sweep.pass());
    } else if (operation instanceof Operation.Union union) {
      return new UnionTranslator(relations, scalars, target, this::source).translate(step, union);
    } else if (operation instanceof Operation.Transform transform) {
      return transform(step, transform);
    } else if (operation instanceof Operation.Ranks ranks) {
      return new Ranking(relations, scalars, target)
          .positions(ranks.source(), () -> source(ranks.source()));
    } else if (operation instanceof Operation.Top top) {
      return new Ranking(relations, scalars, target).top(top, () -> source(top.source()));
    }
    throw new IllegalArgumentException("a range is written by the dialect");
  }

  private RelNode edges(Step edges, Semiring semiring) {
    return target
        .location(edges)
        .map(table -> tables.scan(table, target.columns(edges), edges.keys(), semiring).input())
        .orElseGet(() -> relation(edges));
  }

  private Rows read(Step step, Operation.Read read) {
    if (!step.isTable()) {
      return tables.entries(step, read, this::source);
    }
    Rows rows = tables.stored(step, read.matrix());
    return step.isValued() ? rows : rows.withValue(Optional.empty());
  }

  private Rows point(Operation.Point point) {
    if (point.keys().isEmpty()) {
      RelNode one = relations.oneRow(scalars.type(ValueType.INTEGER));
      return new Rows(one, List.of(scalars.typed(point.key())), Optional.empty());
    }
    Rows keys = source(point.keys().get());
    RexNode match =
        scalars.test(SqlStdOperatorTable.EQUALS, keys.keys().get(0), scalars.constant(point.key()));
    return keys.on(relations.filter(keys.input(), match));
  }

  private Rows first(Operation.First first) {
    Rows rows = source(first.source());
    Rows key = new Rows(rows.input(), List.of(rows.keys().get(first.key())), Optional.empty());
    RelNode distinct =
        grouping.select(
            grouping.group(key, Semiring.BOOL), Semiring.BOOL, List.of(target.column("row")));
    RelNode lowest = relations.lowest(distinct, first.count());
    return new Rows(lowest, List.of(Relations.field(lowest, 0)), Optional.empty());
  }

  private Rows transform(Step step, Operation.Transform transform) {
    Rows rows = source(transform.source());
    List<RexNode> operands = new ArrayList<>();
    for (Operation.Lookup lookup : transform.lookups()) {
      rows = lookUp(rows, lookup, operands);
    }
    RexNode unit = scalars.number(1);
    RexNode value = rows.value().orElseGet(() -> scalars.one(transform.source().semiring()));
    RexNode formula =
        new FormulaTranslator(
                scalars,
                rows.key(transform.row(), unit),
                rows.key(transform.col(), unit),
                value,
                operands)
            .translate(transform.formula());
    if (transform.filters()) {
      return rows.on(relations.filter(rows.input(), formula))
          .withValue(rows.value().filter(unused -> step.isValued()));
    }
    boolean drops = step.finish() == Step.Finish.CLEAN && step.semiring().zero() == 0;
    RelNode kept =
        drops ? relations.filter(rows.input(), scalars.isNotZero(formula)) : rows.input();
    return new Rows(kept, rows.keys(), Optional.of(formula));
  }

  /** Joins a lookup to some rows, and adds its value to the operands. */
  private Rows lookUp(Rows rows, Operation.Lookup lookup, List<RexNode> operands) {
    Step step = lookup.step();
    Rows found = selected(step).shifted(Relations.width(rows.input()));
    List<RexNode> matches = new ArrayList<>();
    for (int key = 0; key < lookup.keys().size(); key++) {
      matches.add(
          scalars.test(
              SqlStdOperatorTable.EQUALS,
              found.keys().get(key),
              rows.keys().get(lookup.keys().get(key))));
    }
    if (matches.isEmpty()) {
      matches.add(scalars.test(SqlStdOperatorTable.EQUALS, scalars.number(1), scalars.number(1)));
    }
    RexNode witness = found.value().orElseGet(() -> found.keys().get(0));
    RexNode present = scalars.test(SqlStdOperatorTable.IS_NOT_NULL, witness);
    ValueType type = ValueType.of(step.semiring());
    RexNode zero =
        scalars.typed(
            type == ValueType.REAL
                ? Constant.of(0.0)
                : type == ValueType.DECIMAL
                    ? new Constant.Literal(BigDecimal.ZERO, type)
                    : Constant.of(0));
    operands.add(
        type == ValueType.BOOLEAN
            ? present
            : scalars.cases(
                type, present, step.isValued() ? witness : scalars.one(step.semiring()), zero));
    return rows.on(
        relations.join(rows.input(), found.input(), scalars.all(matches), JoinRelType.LEFT));
  }

  /** Reads a step as plain columns, so that an outer join makes even a constant value NULL. */
  private Rows selected(Step step) {
    Rows rows = source(step);
    if (target.location(step).isPresent()) {
      return rows;
    }
    RelNode table = grouping.select(rows, step.semiring(), target.columns(step));
    List<RexNode> fields =
        IntStream.range(0, Relations.width(table))
            .mapToObj(field -> Relations.field(table, field))
            .toList();
    int keys = step.keys().size();
    return new Rows(table, fields.subList(0, keys), fields.stream().skip(keys).findFirst());
  }
}
