package io.matlang.internal.files.numpy;

import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.text.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says where each element of a sparse matrix's {@code data} belongs, in the order of that array.
 */
abstract class Placement {
  /** Both count from 0, and are not checked yet. */
  long row;

  long col;

  /** Moves to the place of the next element, and returns false if it is only padding. */
  abstract boolean next();

  /** Whether zeros are there to fill a block or a diagonal, and not as entries. */
  boolean isPadded() {
    return false;
  }

  static Placement of(
      String format, Archive archive, NumpyArray data, Layout.Numbered size, boolean vector) {
    List<Long> shape = data.shape();
    int dimensions = format.equals("bsr") ? 3 : format.equals("dia") ? 2 : 1;
    if (shape.size() != dimensions || (dimensions > 1 && data.isStoredByColumns())) {
      throw archive
          .input()
          .place()
          .invalid("the array 'data' is not as the format " + Place.quote(format) + " has it");
    }
    return switch (format) {
      case "csr" -> new Compressed(archive, vector, 1, 1);
      case "csc" -> new Compressed(archive, true, 1, 1);
      case "bsr" -> new Compressed(archive, false, shape.get(1), shape.get(2));
      case "coo" -> new Coordinates(archive, data.length(), vector);
      case "dia" -> new Diagonals(archive.open("offsets"), shape.get(1), size);
      default ->
          throw archive.input().place().invalid("unknown sparse format " + Place.quote(format));
    };
  }

  /** Compressed rows or columns, of elements or of dense blocks. */
  private static final class Compressed extends Placement {
    private final Place file;
    private final NumpyArray pointers;
    private final NumpyArray indices;
    private final boolean transposed;
    private final long height;
    private final long width;
    private long major = -1;
    private long minor;
    private long blocks;
    private long end;
    private long elements;

    Compressed(Archive archive, boolean transposed, long height, long width) {
      file = archive.input().place();
      pointers = archive.open("indptr");
      indices = archive.open("indices");
      this.transposed = transposed;
      this.height = height;
      this.width = width;
      if (pointers.nextInteger() != 0) {
        throw file.invalid("the array 'indptr' does not start with 0");
      }
    }

    @Override
    boolean next() {
      long within = elements++ % (height * width);
      if (within == 0) {
        while (blocks == end) {
          // SciPy lets the arrays go on past the last pointer.
          if (!pointers.hasNext()) {
            elements = 0;
            return false;
          }
          major++;
          end = pointers.nextInteger();
          if (end < blocks || end > indices.length()) {
            throw file.invalid("the array 'indptr' does not rise within the length of 'indices'");
          }
        }
        blocks++;
        minor = indices.nextInteger();
      }
      long across = major * height + within / width;
      long along =
          minor < 0 || minor > Long.MAX_VALUE / width - 1 ? -1 : minor * width + within % width;
      row = transposed ? along : across;
      col = transposed ? across : along;
      return true;
    }

    @Override
    boolean isPadded() {
      return height * width > 1;
    }
  }

  /** A row and a column for each element. */
  private static final class Coordinates extends Placement {
    private final NumpyArray rows;
    private final @Nullable NumpyArray cols;

    Coordinates(Archive archive, long count, boolean vector) {
      boolean stacked = archive.names().contains("coords");
      rows = archive.open(stacked ? "coords" : vector ? "col" : "row");
      cols = vector ? null : archive.open(stacked ? "coords" : "col");
      if (rows.length() != (stacked && !vector ? 2 * count : count)) {
        throw archive.input().place().invalid("the lengths of the arrays do not fit together");
      }
      for (long i = 0; stacked && cols != null && i < count; i++) {
        cols.nextInteger();
      }
    }

    @Override
    boolean next() {
      row = rows.nextInteger();
      col = cols == null ? 0 : cols.nextInteger();
      return true;
    }
  }

  /** A row of {@code data} for each diagonal, with an element for each column. */
  private static final class Diagonals extends Placement {
    private final NumpyArray offsets;
    private final long length;
    private final Layout.Numbered size;
    private long offset;
    private long elements;

    Diagonals(NumpyArray offsets, long length, Layout.Numbered size) {
      this.offsets = offsets;
      this.length = length;
      this.size = size;
    }

    @Override
    boolean next() {
      col = elements++ % length;
      offset = col == 0 ? offsets.nextInteger() : offset;
      row = col - offset;
      return row >= 0 && row < size.rows() && col < size.cols();
    }

    @Override
    boolean isPadded() {
      return true;
    }
  }
}
