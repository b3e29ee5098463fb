package io.matlang.internal.algebra;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Translates one join: its inputs in the planned order, its conditions, and its product. */
final class JoinTranslator {
  private final Relations relations;
  private final Scalars scalars;
  private final Semiring semiring;
  private final Optional<Operation.Input> leader;
  private final Map<Integer, RexNode> variables = new HashMap<>();
  private final List<RexNode> conditions = new ArrayList<>();
  private final List<RexNode> factors = new ArrayList<>();
  private final List<RexNode> divisors = new ArrayList<>();

  JoinTranslator(
      Relations relations, Scalars scalars, Semiring semiring, Optional<Operation.Input> leader) {
    this.leader = leader;
    this.relations = relations;
    this.scalars = scalars;
    this.semiring = semiring;
  }

  /** Returns the joined rows, not yet grouped. */
  Rows translate(Operation.Join join, Function<Step, Rows> sources) {
    boolean bare = join.inputs().stream().allMatch(input -> input.role() == Operation.Role.ABSENT);
    RelNode joined = bare ? relations.oneRow(scalars.type(ValueType.INTEGER)) : null;
    List<Operation.Input> inputs = new ArrayList<>(join.reads());
    leader.ifPresent(first -> inputs.add(0, inputs.remove(inputs.indexOf(first))));
    for (Operation.Input input : inputs) {
      int uses = Collections.frequency(join.inputs(), input) / Collections.frequency(inputs, input);
      joined = add(joined, input, sources.apply(input.step()), uses);
    }
    RexNode unit = scalars.number(1);
    for (Operation.Condition condition : join.conditions()) {
      RexNode row = variables.getOrDefault(condition.row(), unit);
      RexNode col = variables.getOrDefault(condition.col(), unit);
      RexNode test = new FormulaTranslator(scalars, row, col, unit).translate(condition.formula());
      conditions.add(
          join.spans(condition)
              ? scalars.call(ValueType.BOOLEAN, Primitive.AFTER_JOIN, test)
              : test);
    }
    return new Rows(
        relations.filter(requireNonNull(joined), scalars.all(conditions)),
        join.output().stream().map(variable -> requireNonNull(variables.get(variable))).toList(),
        scalars.product(semiring, factors, divisors, join.weights()));
  }

  private RelNode add(@Nullable RelNode left, Operation.Input input, Rows source, int uses) {
    int offset = left == null ? 0 : Relations.width(left);
    Rows rows = source.shifted(offset);
    List<RexNode> matches = left == null ? conditions : new ArrayList<>();
    for (int i = 0; i < input.variables().size(); i++) {
      RexNode known = variables.putIfAbsent(input.variables().get(i), rows.keys().get(i));
      if (known != null) {
        matches.add(scalars.test(SqlStdOperatorTable.EQUALS, rows.keys().get(i), known));
      }
    }
    if (input.bringsValue()) {
      (input.role() == Operation.Role.DIVISOR ? divisors : factors)
          .addAll(Collections.nCopies(uses, rows.value().orElseThrow()));
    }
    if (left == null) {
      return rows.input();
    } else if (input.role() != Operation.Role.ABSENT) {
      RexNode condition = scalars.all(matches);
      return leader.isPresent()
          ? relations.orderedJoin(left, rows.input(), condition)
          : relations.join(left, rows.input(), condition, JoinRelType.INNER);
    }
    RelNode outer = relations.join(left, rows.input(), scalars.all(matches), JoinRelType.LEFT);
    conditions.add(scalars.test(SqlStdOperatorTable.IS_NULL, Relations.field(outer, offset)));
    return outer;
  }
}
