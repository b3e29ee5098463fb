package io.matlang.cli;

import static java.util.stream.Collectors.joining;

import io.matlang.Sparsity;
import io.matlang.internal.files.display.TextTable;
import io.matlang.internal.files.picture.Shading;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Draws a matrix as text: a small one by its values, a large one by how full its parts are. */
final class SparsityPlot {
  private static final String SHADES = "░▒▓█";

  /** The depth up to which each shade reaches. */
  private static final double[] BY_VALUE = {0.25, 0.5, 0.75, 1};

  private static final double[] BY_DENSITY = {0.45, 0.65, 0.9, 1};

  /** A character of a large matrix has these cells, each of which is one dot in Braille. */
  private static final int[][] BRAILLE_DOTS = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};

  private static final int BLANK_BRAILLE = 0x2800;

  /** Labels that need more room side by side are written downwards. */
  private static final int LINE_WIDTH = 100;

  private final Sparsity sparsity;

  SparsityPlot(Sparsity sparsity) {
    this.sparsity = sparsity;
  }

  String text() {
    long total =
        IntStream.range(0, sparsity.height() * sparsity.width())
            .mapToLong(cell -> sparsity.count(cell / sparsity.width(), cell % sparsity.width()))
            .sum();
    return sparsity.detail().map(this::small).orElseGet(this::large)
        + String.format(Locale.ROOT, "%,d %s\n", total, total == 1 ? "entry" : "entries");
  }

  String json() {
    return IntStream.range(0, sparsity.height())
        .mapToObj(
            row ->
                IntStream.range(0, sparsity.width())
                    .mapToObj(col -> Long.toString(sparsity.count(row, col)))
                    .collect(joining(", ", "[", "]")))
        .collect(joining(", ", "{\"sparsity\": [", "]}\n"));
  }

  private String small(Sparsity.Detail detail) {
    Shading shading = new Shading(sparsity, 1, 1);
    List<String> rows = detail.rowKeys().stream().map(Shading::label).toList();
    List<String> cols = detail.colKeys().stream().map(Shading::label).toList();
    int widest = cols.stream().mapToInt(TextTable::width).max().orElse(1);
    int cell = (widest + 1) * cols.size() <= LINE_WIDTH ? Math.max(1, widest) : 1;
    int margin = rows.stream().mapToInt(label -> TextTable.width(label) + 1).max().orElse(0);
    List<String> lines =
        IntStream.range(0, sparsity.height())
            .mapToObj(
                row ->
                    IntStream.range(0, sparsity.width())
                        .mapToObj(
                            col ->
                                sparsity.count(row, col) == 0
                                    ? pad("·", cell)
                                    : shading.varies()
                                        ? shade(shading.depth(row, col), BY_VALUE).repeat(cell)
                                        : pad("■", cell))
                        .collect(joining(" ", " ", " ")))
            .toList();
    StringBuilder text = new StringBuilder();
    for (List<String> header : headers(cols, cell < widest)) {
      String line = header.stream().map(label -> pad(label, cell)).collect(joining(" "));
      text.append((" ".repeat(margin + 2) + line).stripTrailing()).append('\n');
    }
    return text
        + frame(lines, (cell + 1) * sparsity.width() + 1, rows, margin)
        + (shading.varies()
            ? "from " + shading.describe(0) + " " + SHADES + " to " + shading.describe(1) + "\n"
            : "");
  }

  private static List<List<String>> headers(List<String> labels, boolean downwards) {
    if (!downwards) {
      return labels.isEmpty() ? List.of() : List.of(labels);
    }
    List<int[]> letters = labels.stream().map(label -> label.codePoints().toArray()).toList();
    int longest = letters.stream().mapToInt(word -> word.length).max().orElse(0);
    return IntStream.range(0, longest)
        .mapToObj(
            line ->
                letters.stream()
                    .map(
                        word ->
                            line < longest - word.length
                                ? " "
                                : Character.toString(word[line - longest + word.length]))
                    .toList())
        .toList();
  }

  private String large() {
    Shading shading = new Shading(sparsity, BRAILLE_DOTS.length, 2);
    boolean exact =
        IntStream.range(0, sparsity.height()).allMatch(row -> sparsity.rowsIn(row) == 1)
            && IntStream.range(0, sparsity.width()).allMatch(col -> sparsity.colsIn(col) == 1);
    List<String> lines = new ArrayList<>();
    boolean shaded = false;
    for (int row = 0; row < sparsity.height(); row += BRAILLE_DOTS.length) {
      StringBuilder line = new StringBuilder();
      for (int col = 0; col < sparsity.width(); col += 2) {
        int dots = dots(row, col);
        // Dots show a thin line or a lone entry better than the lightest shade.
        if (exact
            || dots == 0
            || (Integer.bitCount(dots) <= 4 && shading.depth(row, col) <= BY_DENSITY[0])) {
          line.append((char) (BLANK_BRAILLE + dots));
        } else {
          line.append(shade(shading.depth(row, col), BY_DENSITY));
          shaded = true;
        }
      }
      lines.add(line.toString());
    }
    String legend =
        IntStream.range(0, SHADES.length())
            .mapToObj(level -> SHADES.charAt(level) + " " + shading.describe(BY_DENSITY[level]))
            .collect(joining("  ", "up to ", " full\n"));
    return frame(lines, (sparsity.width() + 1) / 2, List.of(), 0) + (shaded ? legend : "");
  }

  private int dots(int top, int left) {
    int dots = 0;
    for (int row = top; row < Math.min(top + BRAILLE_DOTS.length, sparsity.height()); row++) {
      for (int col = left; col < Math.min(left + 2, sparsity.width()); col++) {
        dots |= sparsity.count(row, col) > 0 ? BRAILLE_DOTS[row - top][col - left] : 0;
      }
    }
    return dots;
  }

  private static String shade(double depth, double[] limits) {
    int level = 0;
    while (level < limits.length - 1 && depth > limits[level]) {
      level++;
    }
    return SHADES.substring(level, level + 1);
  }

  private static String frame(List<String> lines, int width, List<String> labels, int margin) {
    String indent = " ".repeat(margin);
    StringBuilder text = new StringBuilder(indent + "┌" + "─".repeat(width) + "┐\n");
    for (int i = 0; i < lines.size(); i++) {
      text.append(i < labels.size() ? pad(labels.get(i), margin) : indent)
          .append('│')
          .append(lines.get(i))
          .append("│\n");
    }
    return text + indent + "└" + "─".repeat(width) + "┘\n";
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - TextTable.width(text)));
  }
}
