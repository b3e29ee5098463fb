package io.matlang.internal.files.picture;

import io.matlang.Sparsity;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Draws a matrix as a PNG picture: a large one by its density, a small one with keys and values.
 */
public final class Picture {
  /** The longer side of the matrix, in pixels. */
  public static final int PIXELS = 800;

  private static final int FONT_SIZE = 14;
  private static final int GAP = 8;
  private static final int LEGEND_WIDTH = 200;

  /** From this size on, a cell has room for its value. */
  private static final int ROOMY_CELL = 64;

  private static final Color LIGHT = new Color(0xc6dbef);
  private static final Color DARK = new Color(0x08306b);

  private final Sparsity sparsity;
  private final Shading shading;
  private final int scale;

  private Picture(Sparsity sparsity) {
    this.sparsity = sparsity;
    this.shading = new Shading(sparsity, 1, 1);
    this.scale = Math.max(1, PIXELS / Math.max(1, Math.max(sparsity.height(), sparsity.width())));
  }

  public static void write(Sparsity sparsity, OutputStream out, Consumer<String> warnings)
      throws IOException {
    Picture picture = new Picture(sparsity);
    BufferedImage image = picture.cells();
    if (sparsity.detail().isPresent()) {
      try {
        image = picture.labelled(image, sparsity.detail().get());
      } catch (InternalError | LinkageError | RuntimeException noFonts) {
        warnings.accept(
            "the picture has no labels, as Java finds no font\nhelp: install fontconfig and a font");
      }
    }
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  private BufferedImage cells() {
    BufferedImage image = blank(sparsity.width() * scale, sparsity.height() * scale);
    Graphics2D pen = image.createGraphics();
    for (int row = 0; row < sparsity.height(); row++) {
      for (int col = 0; col < sparsity.width(); col++) {
        if (sparsity.count(row, col) > 0) {
          pen.setColor(colour(shading.depth(row, col)));
          pen.fillRect(col * scale, row * scale, scale, scale);
        }
      }
    }
    pen.dispose();
    return image;
  }

  private BufferedImage labelled(BufferedImage cells, Sparsity.Detail detail) {
    List<String> rows = labels(detail.rowKeys(), sparsity.height());
    List<String> cols = labels(detail.colKeys(), sparsity.width());
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE);
    ToIntFunction<String> width = cells.createGraphics().getFontMetrics(font)::stringWidth;
    int widest = cols.stream().mapToInt(width).max().orElse(0);
    boolean upright = widest <= scale - GAP;
    int left = rows.stream().mapToInt(width).max().orElse(0) + 2 * GAP;
    int top = (upright ? FONT_SIZE : widest) + 2 * GAP;
    int bottom = top + cells.getHeight();

    BufferedImage image =
        blank(
            left + Math.max(cells.getWidth(), 2 * LEGEND_WIDTH) + GAP,
            bottom + FONT_SIZE + 3 * GAP);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.drawImage(cells, left, top, null);
    pen.setColor(Color.GRAY);
    pen.drawRect(left - 1, top - 1, cells.getWidth() + 1, cells.getHeight() + 1);
    pen.setColor(Color.BLACK);
    pen.setFont(upright ? font : font.deriveFont(AffineTransform.getQuadrantRotateInstance(-1)));
    for (int col = 0; col < cols.size(); col++) {
      int shift = upright ? -width.applyAsInt(cols.get(col)) / 2 : FONT_SIZE / 3;
      pen.drawString(cols.get(col), left + middle(col) + shift, top - GAP);
    }
    pen.setFont(font);
    for (int row = 0; row < rows.size(); row++) {
      int baseline = top + middle(row) + FONT_SIZE / 3;
      pen.setColor(Color.BLACK);
      pen.drawString(rows.get(row), left - GAP - width.applyAsInt(rows.get(row)), baseline);
      for (int col = 0; scale >= ROOMY_CELL && col < cols.size(); col++) {
        if (sparsity.count(row, col) > 0) {
          String value = Shading.rounded(detail.value(row, col));
          pen.setColor(shading.depth(row, col) > 0.4 ? Color.WHITE : Color.BLACK);
          pen.drawString(value, left + middle(col) - width.applyAsInt(value) / 2, baseline);
        }
      }
    }
    if (shading.varies()) {
      drawLegend(pen, left, bottom + 2 * GAP);
    }
    pen.dispose();
    return image;
  }

  private void drawLegend(Graphics2D pen, int left, int top) {
    int start = left + pen.getFontMetrics().stringWidth(shading.describe(0)) + GAP;
    for (int x = 0; x < LEGEND_WIDTH; x++) {
      pen.setColor(colour((double) x / LEGEND_WIDTH));
      pen.fillRect(start + x, top, 1, FONT_SIZE);
    }
    pen.setColor(Color.BLACK);
    pen.drawString(shading.describe(0), left, top + FONT_SIZE - 2);
    pen.drawString(shading.describe(1), start + LEGEND_WIDTH + GAP, top + FONT_SIZE - 2);
  }

  private int middle(int cell) {
    return cell * scale + scale / 2;
  }

  private static List<String> labels(List<Object> keys, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> i < keys.size() ? Shading.label(keys.get(i)) : Integer.toString(i + 1))
        .toList();
  }

  private static BufferedImage blank(int width, int height) {
    BufferedImage image =
        new BufferedImage(Math.max(1, width), Math.max(1, height), BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    pen.dispose();
    return image;
  }

  private static Color colour(double depth) {
    return new Color(
        mix(LIGHT.getRed(), DARK.getRed(), depth),
        mix(LIGHT.getGreen(), DARK.getGreen(), depth),
        mix(LIGHT.getBlue(), DARK.getBlue(), depth));
  }

  private static int mix(int light, int dark, double depth) {
    return (int) Math.round(light + (dark - light) * depth);
  }
}
