package io.matlang.internal.types;

import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Span;
import java.util.function.Supplier;

/** Counts how deep and how often the checkers have descended, all together. */
final class Depth {
  private int depth;
  private int parts;

  <T> T descend(Span place, Supplier<T> work) {
    if (depth >= Limits.DEPTH) {
      throw Limits.tooDeep(place);
    }
    if (++parts > Limits.CHECKED_PARTS) {
      throw Limits.exceeded(
              "with its calls written out, the statement has", Limits.CHECKED_PARTS, "parts")
          .at(place)
          .error();
    }
    try {
      return DeepStack.call(++depth, work);
    } finally {
      depth--;
    }
  }
}
