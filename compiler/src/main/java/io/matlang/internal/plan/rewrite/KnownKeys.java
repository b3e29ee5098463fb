package io.matlang.internal.plan.rewrite;

import io.matlang.internal.plan.Cell;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides a comparison of keys that are written out, so that what fails it needs no SQL. */
final class KnownKeys {
  private KnownKeys() {}

  static Optional<Boolean> decide(Formula formula, Cell.Key row, Cell.Key col) {
    if (!(formula instanceof Formula.Apply apply) || apply.operands().size() != 2) {
      return Optional.empty();
    }
    Object left = value(apply.operands().get(0), row, col);
    Object right = value(apply.operands().get(1), row, col);
    int order;
    if (left instanceof Long first && right instanceof Long second) {
      order = first.compareTo(second);
    } else if (left instanceof String first && right instanceof String second) {
      order = Arrays.compare(first.codePoints().toArray(), second.codePoints().toArray());
    } else {
      return Optional.empty();
    }
    return switch (apply.function()) {
      case EQUAL -> Optional.of(order == 0);
      case NOT_EQUAL -> Optional.of(order != 0);
      case LESS -> Optional.of(order < 0);
      case LESS_OR_EQUAL -> Optional.of(order <= 0);
      case GREATER -> Optional.of(order > 0);
      case GREATER_OR_EQUAL -> Optional.of(order >= 0);
      default -> Optional.empty();
    };
  }

  private static @Nullable Object value(Formula formula, Cell.Key row, Cell.Key col) {
    if (formula instanceof Formula.Key key
        && (key.isRow() ? row : col) instanceof Cell.Known known) {
      return known.key();
    }
    return formula instanceof Formula.Fixed fixed
            && fixed.constant() instanceof Constant.Literal literal
        ? literal.value()
        : null;
  }
}
