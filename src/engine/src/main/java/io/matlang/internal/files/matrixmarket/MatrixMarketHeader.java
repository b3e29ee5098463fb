package io.matlang.internal.files.matrixmarket;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader.Symmetry;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.TextInput;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The banner and the size line of a Matrix Market file.
 *
 * @param indices how many indices precede a value: none in an array, one in a vector, else two
 * @param entries how many lines of data follow
 */
record MatrixMarketHeader(
    int indices, boolean pattern, Symmetry symmetry, long rows, long cols, long entries) {

  private static final Pattern BANNER = Pattern.compile("(?i)%{1,2}\\s?MatrixMarket(\\s|$)");

  /** To take a damaged banner for a comment would lose its symmetry without a word. */
  private static final Pattern MEANT_AS_BANNER =
      Pattern.compile(
          "(?i)%%\\W?Matrix\\W?Market|%MatrixMarket"
              + "|%.{0,40}\\b(matrix|vector)\\W+(coordinate|array)\\W+\\w+\\W+(general|sym|skew|herm)");

  private static final String EXAMPLE =
      "a banner reads like %%MatrixMarket matrix coordinate real general";

  private record Banner(boolean vector, boolean array, boolean pattern, Symmetry symmetry) {}

  /** Whether the input has a banner among its first comments, or the name of such a file. */
  static boolean announces(TextInput input) {
    return input
        .head()
        .lines()
        .map(Words::normalize)
        .takeWhile(line -> line.isEmpty() || line.startsWith("%") || line.startsWith("#"))
        .anyMatch(MatrixMarketHeader::isBanner);
  }

  private static boolean isBanner(String line) {
    return MEANT_AS_BANNER.matcher(line).lookingAt();
  }

  static MatrixMarketHeader read(Words words) {
    Banner banner = null;
    while (words.nextLine()) {
      if (!words.isComment()) {
        // GraphBLAS leaves out the banner of a general real matrix.
        return size(
            words,
            banner != null
                ? banner
                : new Banner(false, words.count() == 2, false, Symmetry.GENERAL));
      }
      if (banner == null && isBanner(words.text())) {
        banner = banner(words.text(), words.place());
      }
    }
    throw words
        .place()
        .invalid(words.line() == 0 ? "the file is empty" : "the file ends before its size line");
  }

  private static Banner banner(String text, Place place) {
    Matcher start = BANNER.matcher(text);
    String[] words =
        start.lookingAt() ? text.substring(start.end()).strip().split("\\s+", 5) : null;
    if (words == null || words.length < 4) {
      throw place.invalid(Place.quote(text) + " is no Matrix Market banner", EXAMPLE);
    }
    String object = choice(words[0], "object", place, "matrix", "vector");
    String format = choice(words[1], "format", place, "coordinate", "array");
    if (words[2].equalsIgnoreCase("complex")) {
      throw place.error(
          MatlangException.Kind.UNSUPPORTED,
          "complex values are not supported",
          "save the real and the imaginary part as two matrices");
    }
    String field =
        choice(
            words[2], "field", place, "real", "double", "integer", "unsigned-integer", "pattern");
    Symmetry symmetry =
        switch (choice(
            words[3], "symmetry", place, "general", "symmetric", "skew-symmetric", "hermitian")) {
          case "general" -> Symmetry.GENERAL;
          case "skew-symmetric" -> Symmetry.SKEW;
          default -> Symmetry.SYMMETRIC;
        };
    Banner banner =
        new Banner(
            object.equals("vector"), format.equals("array"), field.equals("pattern"), symmetry);
    if (banner.array && banner.pattern) {
      throw place.invalid("an array lists values, so it cannot be a pattern");
    }
    if (banner.vector && symmetry != Symmetry.GENERAL) {
      throw place.invalid("a vector cannot be symmetric");
    }
    return banner;
  }

  private static String choice(String word, String what, Place place, String... known) {
    String choice = word.toLowerCase(Locale.ROOT);
    if (!List.of(known).contains(choice)) {
      throw place.invalid(
          "unknown " + what + " " + Place.quote(word) + " in the banner",
          "it is one of " + String.join(", ", known));
    }
    return choice;
  }

  private static MatrixMarketHeader size(Words words, Banner banner) {
    int dimensions = banner.vector ? 1 : 2;
    int numbers = dimensions + (banner.array ? 0 : 1);
    if (words.count() != numbers
        || IntStream.range(0, numbers).anyMatch(i -> words.natural(i) < 0)) {
      String expected =
          (banner.vector ? "length" : "rows columns") + (banner.array ? "" : " entries");
      throw words
          .place()
          .invalid(
              "expected the size line '" + expected + "', but found " + Place.quote(words.text()),
              "each is a whole number from 0 to " + Long.MAX_VALUE);
    }
    long rows = words.natural(0);
    long cols = banner.vector ? 1 : words.natural(1);
    long entries =
        banner.array
            ? cells(rows, cols, banner.symmetry, words.place())
            : words.natural(dimensions);
    return new MatrixMarketHeader(
        banner.array ? 0 : dimensions, banner.pattern, banner.symmetry, rows, cols, entries);
  }

  private static long cells(long rows, long cols, Symmetry symmetry, Place place) {
    try {
      long all = Math.multiplyExact(rows, cols);
      return switch (symmetry) {
        case GENERAL -> all;
        case SYMMETRIC -> (all - rows) / 2 + rows;
        case SKEW -> (all - rows) / 2;
      };
    } catch (ArithmeticException e) {
      throw place.invalid("no file can hold an array of " + rows + " × " + cols + " values");
    }
  }
}
