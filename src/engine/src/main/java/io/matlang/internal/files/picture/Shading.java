package io.matlang.internal.files.picture;

import io.matlang.Sparsity;
import io.matlang.internal.files.text.Numerals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * How dark each block of a drawing is: by its value in a small matrix, and else by how full it is.
 */
public final class Shading {
  /** Keeps the shades of a very sparse matrix apart. */
  private static final double MOST_HEADROOM = 30;

  private final Sparsity sparsity;
  private final int blockHeight;
  private final int blockWidth;
  private final Sparsity.@Nullable Detail detail;
  private final double least;
  private final double greatest;

  /** Takes the cells of the grid that make one block, which for a small matrix is one cell. */
  public Shading(Sparsity sparsity, int blockHeight, int blockWidth) {
    this.sparsity = sparsity;
    this.blockHeight = blockHeight;
    this.blockWidth = blockWidth;
    this.detail = sparsity.detail().orElse(null);
    DoubleSummaryStatistics found = new DoubleSummaryStatistics();
    for (int row = 0; row < sparsity.height(); row += blockHeight) {
      for (int col = 0; col < sparsity.width(); col += blockWidth) {
        if (density(row, col) > 0) {
          found.accept(measure(row, col));
        }
      }
    }
    // An even spread is as dark as it is full, and a hub is the darkest.
    double even = Math.min(Math.sqrt(found.getAverage()), MOST_HEADROOM * found.getAverage());
    least = detail == null ? 0 : found.getMin();
    greatest = detail == null ? Math.max(found.getMax(), even) : found.getMax();
  }

  /** Returns the share of the positions that have an entry, in the block that starts at a cell. */
  public double density(int top, int left) {
    double entries = 0;
    double positions = 0;
    for (int row = top; row < Math.min(top + blockHeight, sparsity.height()); row++) {
      for (int col = left; col < Math.min(left + blockWidth, sparsity.width()); col++) {
        entries += sparsity.count(row, col);
        positions += (double) sparsity.rowsIn(row) * sparsity.colsIn(col);
      }
    }
    return entries == 0 ? 0 : Math.min(1, entries / positions);
  }

  private double measure(int row, int col) {
    return detail == null ? density(row, col) : detail.value(row, col);
  }

  /** Whether the entries differ in their shades at all. */
  public boolean varies() {
    return least < greatest;
  }

  /** Returns the shade, from 0 to 1, of a block that has entries. */
  public double depth(int row, int col) {
    double share = varies() ? (measure(row, col) / 2 - least / 2) / (greatest / 2 - least / 2) : 1;
    return detail == null ? Math.sqrt(share) : share;
  }

  /** Says what a shade stands for, in three digits. */
  public String describe(double depth) {
    return detail == null
        ? rounded(100 * greatest * depth * depth) + "%"
        : rounded(least * (1 - depth) + greatest * depth);
  }

  static String rounded(double value) {
    return Numerals.format(new BigDecimal(value).round(new MathContext(3)).doubleValue());
  }

  /** Returns a key as a short label that cannot upset a terminal. */
  public static String label(Object key) {
    String text = Numerals.format(key).replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    int most = 16;
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }
}
