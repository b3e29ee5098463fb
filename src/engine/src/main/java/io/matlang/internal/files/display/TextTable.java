package io.matlang.internal.files.display;

import io.matlang.internal.files.text.Numerals;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines up cells in columns, numbers to the right and text to the left. */
public final class TextTable {
  private static final String GAP = "  ";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

  /** Fifteen digits hide the rounding noise in a sum such as 0.1 + 0.2. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** Stands for an entry that is not there, and suits a column of either alignment. */
  static final Object ABSENT = new Object();

  private final List<List<String>> lines = new ArrayList<>();
  private final int[] widths;
  private final boolean[] holdsText;

  TextTable(List<?> header) {
    widths = new int[header.size()];
    holdsText = new boolean[header.size()];
    add(header);
    Arrays.fill(holdsText, false);
  }

  void add(List<?> cells) {
    List<String> line = new ArrayList<>();
    for (Object cell : cells) {
      int column = line.size();
      line.add(spell(cell));
      widths[column] = Math.max(widths[column], width(line.get(column)));
      holdsText[column] |= !(cell == null || ABSENT.equals(cell) || cell instanceof Number);
    }
    lines.add(line);
  }

  static String spell(@Nullable Object cell) {
    if (cell == null) {
      return "NULL";
    }
    if (ABSENT.equals(cell)) {
      return ".";
    }
    if (cell instanceof Double number && Double.isFinite(number) && number != Math.rint(number)) {
      return Numerals.format(new BigDecimal(number).round(SHOWN_DIGITS).doubleValue());
    }
    // A label must not move the cursor or recolour the terminal.
    return CONTROL
        .matcher(Numerals.format(cell))
        .replaceAll(found -> String.format("\\\\u%04x", (int) found.group().charAt(0)));
  }

  int lineWidth() {
    return IntStream.of(widths).sum() + GAP.length() * (widths.length - 1);
  }

  /** Returns the number of a terminal's columns that a text takes. */
  public static int width(String text) {
    return text.codePoints().map(TextTable::columns).sum();
  }

  private static int columns(int codePoint) {
    if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return switch (Character.UnicodeScript.of(codePoint)) {
      case HAN, HANGUL, HIRAGANA, KATAKANA -> 2;
      default -> 1;
    };
  }

  void write(Writer out) throws IOException {
    for (List<String> line : lines) {
      StringJoiner text = new StringJoiner(GAP);
      for (int column = 0; column < line.size(); column++) {
        String cell = line.get(column);
        String padding = " ".repeat(widths[column] - width(cell));
        text.add(holdsText[column] ? cell + padding : padding + cell);
      }
      out.write(text.toString().stripTrailing() + "\n");
    }
  }
}
