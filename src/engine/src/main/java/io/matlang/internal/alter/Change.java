package io.matlang.internal.alter;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.plan.Arithmetic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ALTER MATRIX} does to one entry.
 *
 * @param value what is added or set; null to remove the entry
 * @param run which of a batch's statements it belongs to
 */
record Change(Object row, Object col, @Nullable Object value, int run) {
  List<Object> position() {
    return List.of(row, col);
  }

  List<Object> entry() {
    return List.of(row, col, requireNonNull(value));
  }

  /** Returns the sum of another value and this one's. */
  Object addedTo(Object other, Matrix matrix) {
    try {
      return Arithmetic.add(matrix.semiring(), other, requireNonNull(value));
    } catch (ArithmeticException e) {
      throw overflow(matrix);
    }
  }

  MatlangException overflow(Matrix matrix) {
    return new MatlangException(
        MatlangException.Kind.OUT_OF_RANGE,
        "adding %s to the entry (%s, %s) of %s overflows %s"
            .formatted(value, row, col, Name.spell(matrix.name()), matrix.semiring()));
  }
}
