package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/**
 * A relation under construction: what to read, and the expressions over it that will be selected.
 *
 * @param value absent where every value is one
 */
record Rows(RelNode input, List<RexNode> keys, Optional<RexNode> value) {
  /** Returns the key at a position, or the given stand-in for a unit dimension. */
  RexNode key(int position, RexNode unit) {
    return position == Operation.NO_KEY ? unit : keys.get(position);
  }

  Rows on(RelNode filtered) {
    return new Rows(filtered, keys, value);
  }

  Rows withValue(Optional<RexNode> other) {
    return new Rows(input, keys, other);
  }

  /** Returns the same expressions over the right side of a join. */
  Rows shifted(int offset) {
    return new Rows(
        input,
        keys.stream().map(key -> RexUtil.shift(key, offset)).toList(),
        value.map(field -> RexUtil.shift(field, offset)));
  }
}
