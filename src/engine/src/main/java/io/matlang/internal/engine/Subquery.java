package io.matlang.internal.engine;

import io.matlang.internal.types.Shape;
import java.util.List;

/**
 * An expression as one {@code SELECT} of {@code row, col, val}, with the values of its {@code ?}.
 */
record Subquery(String sql, List<Object> values, Shape shape) {
  /** Returns the query in brackets, on lines of their own since it may end in a comment. */
  String bracketed() {
    return "(\n" + sql + "\n)";
  }
}
