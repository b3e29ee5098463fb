package io.matlang.internal.files.format;

import io.matlang.internal.files.text.Numerals;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which sides of a matrix have keys. */
public enum Form {
  MATRIX("matrix"),
  COLUMN("column vector"),
  ROW("row vector");

  private final String words;

  Form(String words) {
    this.words = words;
  }

  /** Returns the form that a saved file names. */
  public static Optional<Form> named(String words) {
    return Stream.of(values()).filter(form -> form.words.equals(words)).findFirst();
  }

  /**
   * Guesses the form of a saved file that names none, from the keys of its first entries. A side
   * that holds only 1 is the unit if the other has words, or if it is the columns of several rows.
   */
  public static Form shownBy(List<String> rows, List<String> cols) {
    if (isUnit(cols)
        && (rows.size() > 1 || areWords(rows))
        && Set.copyOf(rows).size() == rows.size()) {
      return COLUMN;
    }
    return isUnit(rows) && areWords(cols) ? ROW : MATRIX;
  }

  private static boolean isUnit(List<String> keys) {
    return !keys.isEmpty() && keys.stream().allMatch(EntryReader.UNIT::equals);
  }

  private static boolean areWords(List<String> keys) {
    return !Numerals.isPlain(keys.get(0));
  }

  public String words() {
    return words;
  }
}
