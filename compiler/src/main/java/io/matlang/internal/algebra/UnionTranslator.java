package io.matlang.internal.algebra;

import com.google.common.collect.Streams;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.product.Signs;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Translates a sum of steps: as a grouped union or, where that is faster, as an outer join. */
final class UnionTranslator {
  /** A longer sum is left to {@code SUM}. */
  private static final int MAX_ORDERED = 16;

  private final Relations relations;
  private final Scalars scalars;
  private final Grouping grouping;
  private final Target target;
  private final Function<Step, Rows> sources;

  UnionTranslator(
      Relations relations, Scalars scalars, Target target, Function<Step, Rows> sources) {
    this.relations = relations;
    this.scalars = scalars;
    this.grouping = new Grouping(relations, scalars);
    this.target = target;
    this.sources = sources;
  }

  Rows translate(Step step, Operation.Union union) {
    List<Step> terms = union.terms();
    boolean computed = terms.stream().anyMatch(term -> term.finish() != Step.Finish.CLEAN);
    if (target.addition() == Target.Addition.GROUPED_UNION
        || step.finish() == Step.Finish.BAG
        || terms.size() != 2
        || !terms.stream().allMatch(this::isReadByKey)) {
      boolean valued = terms.stream().anyMatch(Step::isValued);
      if (valued && needsOrder(step, terms)) {
        return grouping.finish(inOrder(step, terms), step, false, true);
      }
      return grouping.finish(
          union(step, terms.stream().map(sources).toList(), valued), step, true, computed);
    }
    Rows joined =
        target.addition() == Target.Addition.FULL_JOIN
            ? fullJoin(step, terms.get(0), terms.get(1))
            : union(
                step,
                List.of(
                    leftJoin(step, terms.get(0), terms.get(1)), rest(terms.get(1), terms.get(0))),
                true);
    return grouping.finish(joined, step, false, computed || !step.semiring().isIdempotent());
  }

  /**
   * {@code SUM} adds in any order, and on some databases in decimals that only come near the
   * doubles.
   */
  private boolean needsOrder(Step step, List<Step> terms) {
    return step.semiring().roundsSums()
        && step.finish() != Step.Finish.BAG
        && terms.size() <= MAX_ORDERED
        && (terms.size() > 2 || target.needs(Primitive.REAL_PAIR))
        && terms.stream().noneMatch(term -> term.finish() == Step.Finish.BAG)
        && new Signs().of(step, Operation.Role.FACTOR) == 0;
  }

  /** Gives each term a column of its own, and adds the columns from left to right. */
  private Rows inOrder(Step step, List<Step> terms) {
    int keys = step.keys().size();
    List<String> columns = new ArrayList<>(target.columns(step).subList(0, keys));
    IntStream.rangeClosed(1, terms.size())
        .forEach(term -> columns.add(target.column("term_" + term)));
    RexNode zero = scalars.constant(Constant.of(0.0));
    List<RelNode> sides = new ArrayList<>();
    for (Step term : terms) {
      Rows rows = sources.apply(term);
      List<RexNode> fields = new ArrayList<>(rows.keys());
      fields.addAll(Collections.nCopies(terms.size(), scalars.typedNothing(ValueType.REAL)));
      fields.set(keys + sides.size(), rows.value().orElseGet(() -> scalars.one(step.semiring())));
      sides.add(relations.project(rows.input(), fields, columns));
    }
    RelNode grouped = relations.maxima(relations.union(sides), keys);
    RexNode total =
        IntStream.range(keys, columns.size())
            .mapToObj(
                term ->
                    scalars.call(
                        ValueType.REAL,
                        SqlStdOperatorTable.COALESCE,
                        Relations.field(grouped, term),
                        zero))
            .reduce(
                (left, right) ->
                    scalars.careful(Primitive.REAL_PAIR, SqlStdOperatorTable.PLUS, left, right))
            .orElseThrow();
    return new Rows(
        grouped,
        IntStream.range(0, keys).mapToObj(key -> Relations.field(grouped, key)).toList(),
        Optional.of(
            scalars.needs(Primitive.NOT_NAN)
                ? scalars.call(ValueType.REAL, Primitive.NOT_NAN, total)
                : total));
  }

  /** Whether a term is a table with a unique key, at most transposed and scaled. */
  private boolean isReadByKey(Step term) {
    if (term.operation() instanceof Operation.Join join) {
      return target.location(term).isEmpty()
          && join.inputs().size() == 1
          && join.conditions().isEmpty()
          && join.inputs().get(0).role() == Operation.Role.FACTOR
          && join.inputs().get(0).step().keys().size() == Set.copyOf(join.output()).size()
          && !join.aggregates()
          && isReadByKey(join.inputs().get(0).step());
    }
    return term.isTable()
        && term.isValued()
        && term.finish() == Step.Finish.CLEAN
        && !term.keys().isEmpty();
  }

  private Rows union(Step step, List<Rows> terms, boolean valued) {
    int keys = step.keys().size();
    List<String> columns = target.columns(step).subList(0, valued || keys == 0 ? keys + 1 : keys);
    RelNode all =
        relations.union(
            terms.stream().map(term -> grouping.select(term, step.semiring(), columns)).toList());
    return new Rows(
        all,
        IntStream.range(0, keys).mapToObj(key -> Relations.field(all, key)).toList(),
        valued ? Optional.of(Relations.field(all, keys)) : Optional.empty());
  }

  /** Two terms over one relation, their outer join. */
  private record Sides(Rows left, Rows right) {}

  private Sides join(Step first, Step second, JoinRelType type) {
    Rows left = sources.apply(first);
    Rows right = sources.apply(second).shifted(Relations.width(left.input()));
    List<RexNode> matches =
        Streams.zip(
                left.keys().stream(),
                right.keys().stream(),
                (a, b) -> scalars.test(SqlStdOperatorTable.EQUALS, a, b))
            .toList();
    RelNode joined = relations.join(left.input(), right.input(), scalars.all(matches), type);
    return new Sides(left.on(joined), right.on(joined));
  }

  private RexNode isMissing(Rows side) {
    return scalars.test(SqlStdOperatorTable.IS_NULL, side.keys().get(0));
  }

  private Rows fullJoin(Step step, Step first, Step second) {
    Sides sides = join(first, second, JoinRelType.FULL);
    List<RexNode> keys = new ArrayList<>();
    for (int key = 0; key < step.keys().size(); key++) {
      keys.add(
          scalars.call(
              ValueType.of(step.keys().get(key)),
              SqlStdOperatorTable.COALESCE,
              sides.left.keys().get(key),
              sides.right.keys().get(key)));
    }
    RexNode left = sides.left.value().orElseThrow();
    RexNode right = sides.right.value().orElseThrow();
    RexNode value =
        scalars.cases(
            ValueType.of(step.semiring()),
            isMissing(sides.left),
            right,
            isMissing(sides.right),
            left,
            scalars.add(step.semiring(), left, right));
    return new Rows(sides.left.input(), keys, Optional.of(value));
  }

  private Rows leftJoin(Step step, Step first, Step second) {
    Sides sides = join(first, second, JoinRelType.LEFT);
    RexNode left = sides.left.value().orElseThrow();
    RexNode both = scalars.add(step.semiring(), left, sides.right.value().orElseThrow());
    return sides.left.withValue(
        Optional.of(
            scalars.cases(ValueType.of(step.semiring()), isMissing(sides.right), left, both)));
  }

  private Rows rest(Step term, Step other) {
    Sides sides = join(term, other, JoinRelType.LEFT);
    return sides.left.on(relations.filter(sides.left.input(), isMissing(sides.right)));
  }
}
