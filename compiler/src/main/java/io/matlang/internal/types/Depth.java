package io.matlang.internal.types;

import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Span;
import java.util.function.Supplier;

/** Counts how deep the checkers have descended, all together. */
final class Depth {
  private int depth;

  <T> T descend(Span place, Supplier<T> work) {
    if (++depth > Limits.DEPTH) {
      throw Limits.tooDeep(place);
    }
    T result = DeepStack.call(depth, work);
    depth--;
    return result;
  }
}
