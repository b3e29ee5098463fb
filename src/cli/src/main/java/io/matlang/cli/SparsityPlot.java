package io.matlang.cli;

import static java.util.stream.Collectors.joining;

import io.matlang.Sparsity;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws where a matrix has entries, as text or as a picture. */
final class SparsityPlot {
  /** The longer side of a picture, in pixels. */
  static final int PIXELS = 800;

  /** Up to this many cells a side, each is one character. Beyond, it is one Braille dot. */
  private static final int SMALL = 36;

  private static final int[][] BRAILLE_DOTS = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
  private static final int BLANK_BRAILLE = 0x2800;
  private static final int WHITE = 0xffffff;

  private final Sparsity sparsity;
  private final LongSummaryStatistics counts;

  SparsityPlot(Sparsity sparsity) {
    this.sparsity = sparsity;
    this.counts =
        IntStream.range(0, sparsity.height() * sparsity.width())
            .mapToLong(cell -> sparsity.count(cell / sparsity.width(), cell % sparsity.width()))
            .summaryStatistics();
  }

  String text() {
    boolean small = Math.max(sparsity.height(), sparsity.width()) <= SMALL;
    int across = small ? 2 * sparsity.width() + 1 : (sparsity.width() + 1) / 2;
    StringBuilder text = new StringBuilder("┌" + "─".repeat(across) + "┐\n");
    for (int row = 0; row < sparsity.height(); row += small ? 1 : BRAILLE_DOTS.length) {
      text.append('│').append(small ? markLine(row) : brailleLine(row)).append("│\n");
    }
    text.append("└").append("─".repeat(across)).append("┘\n");
    long total = counts.getSum();
    return text + String.format(Locale.ROOT, "%,d %s\n", total, total == 1 ? "entry" : "entries");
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

  private String markLine(int row) {
    return IntStream.range(0, sparsity.width())
        .mapToObj(col -> sparsity.count(row, col) > 0 ? "■" : "·")
        .collect(joining(" ", " ", " "));
  }

  private String brailleLine(int top) {
    char[] line = new char[(sparsity.width() + 1) / 2];
    Arrays.fill(line, (char) BLANK_BRAILLE);
    for (int row = top; row < Math.min(top + BRAILLE_DOTS.length, sparsity.height()); row++) {
      for (int col = 0; col < sparsity.width(); col++) {
        if (sparsity.count(row, col) > 0) {
          line[col / 2] |= (char) BRAILLE_DOTS[row - top][col % 2];
        }
      }
    }
    return new String(line);
  }

  void writePng(OutputStream out) throws IOException {
    int scale = Math.max(1, PIXELS / Math.max(1, Math.max(sparsity.height(), sparsity.width())));
    BufferedImage image =
        new BufferedImage(
            Math.max(1, sparsity.width() * scale),
            Math.max(1, sparsity.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        image.setRGB(
            x, y, counts.getSum() == 0 ? WHITE : colour(sparsity.count(y / scale, x / scale)));
      }
    }
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  /** From a middle blue to navy, on a logarithmic scale so that a lone entry shows beside a hub. */
  private int colour(long count) {
    if (count == 0) {
      return WHITE;
    }
    double depth =
        counts.getMax() == 1 ? 1 : Math.log((double) count) / Math.log((double) counts.getMax());
    return (mix(0x6b, 0x08, depth) << 16) | (mix(0xae, 0x30, depth) << 8) | mix(0xd6, 0x6b, depth);
  }

  private static int mix(int light, int dark, double depth) {
    return (int) Math.round(light + (dark - light) * depth);
  }
}
