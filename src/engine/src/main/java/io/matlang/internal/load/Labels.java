package io.matlang.internal.load;

import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Values;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the labels on one side of a file into keys, of a size that exists or of a new one. */
sealed interface Labels {
  Labels UNIT = upTo(1);

  /**
   * Returns a {@link Long} for an integer, and else the text of the key.
   *
   * @param isText whether the label must not be taken for a number, where the size leaves a choice
   */
  Object key(String label, boolean isText);

  /** Returns a key in the type of its size, once all labels have been seen. */
  Object settle(Object key);

  boolean isNumbered();

  static Labels upTo(long count) {
    return new Of(new Size.Literal(count));
  }

  /** The labels that must be keys of a size. */
  record Of(Size size) implements Labels {
    @Override
    public Object key(String label, boolean isText) {
      if (size.keyType() != KeyType.INTEGER) {
        return Values.key(label, size, Span.NONE).toString();
      }
      return canonical(label) instanceof Long index
              && (!isNumbered() || (index >= 1 && index <= size.knownCount().orElseThrow()))
          ? index
          : Values.key(label, size, Span.NONE);
    }

    @Override
    public Object settle(Object key) {
      return key;
    }

    @Override
    public boolean isNumbered() {
      return !(size instanceof Size.Keyed);
    }
  }

  /** The labels that make a new size, whose keys are integers if all are whole numbers. */
  final class New implements Labels {
    private final String name;
    private boolean integers = true;
    private @Nullable Size size;

    New(String name) {
      this.name = name;
    }

    String name() {
      return name;
    }

    @Override
    public Object key(String label, boolean isText) {
      Object key = integers && !isText ? canonical(label) : label;
      integers =
          integers && !isText && (key instanceof Long || Numerals.wholeFloat(label).isPresent());
      return key;
    }

    @Override
    public Object settle(Object key) {
      if (!integers) {
        return key.toString();
      }
      return key instanceof String label
          ? Long.valueOf(Numerals.wholeFloat(label).orElseThrow())
          : key;
    }

    @Override
    public boolean isNumbered() {
      return false;
    }

    /** Returns the size, which is made at the first call. */
    Size size(Function<KeyType, Size> make) {
      if (size == null) {
        size = make.apply(integers ? KeyType.INTEGER : KeyType.TEXT);
      }
      return size;
    }
  }

  /** Returns a label as a number only if the number prints as that label, which 007 does not. */
  private static Object canonical(String label) {
    int first = label.startsWith("-") ? 1 : 0;
    int digits = label.length() - first;
    if (digits < 1 || digits > 19 || (label.charAt(first) == '0' && label.length() > 1)) {
      return label;
    }
    for (int i = first; i < label.length(); i++) {
      if (label.charAt(i) < '0' || label.charAt(i) > '9') {
        return label;
      }
    }
    try {
      return Long.valueOf(label);
    } catch (NumberFormatException tooLarge) {
      return label;
    }
  }
}
