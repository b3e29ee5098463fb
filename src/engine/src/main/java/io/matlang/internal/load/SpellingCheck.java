package io.matlang.internal.load;

import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import org.jspecify.annotations.Nullable;

/** Warns of a key that one file spells in two ways, or joins the spellings if it is told to. */
final class SpellingCheck {
  private final MatrixFile file;
  private final boolean joins;
  private boolean warned;

  SpellingCheck(MatrixFile file) {
    this.file = file;
    this.joins = file.options().is(Option.KEYS, "loose");
  }

  Object key(Object key, @Nullable Lookalikes seen) {
    if (seen == null || warned || !(key instanceof String label)) {
      return key;
    }
    String first = seen.first(label, joins);
    if (!joins && !first.equals(label)) {
      warned = true;
      file.warn(
          Place.quote(first)
              + " and "
              + Place.quote(label)
              + " are read as two keys, but may be two spellings of one",
          "to join such keys, add "
              + Option.KEYS.hint("loose")
              + "; to keep them apart, set it to exact");
    }
    return joins ? first : key;
  }
}
