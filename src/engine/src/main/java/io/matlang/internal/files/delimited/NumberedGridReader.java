package io.matlang.internal.files.delimited;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.Spool;
import io.matlang.semiring.Semiring;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Reads a grid without labels, which has to be read to its end before its size is known. */
final class NumberedGridReader extends EntryReader {
  private final Semiring.Domain domain;
  private final Spool spool;
  private final DataInputStream entries;
  private final Layout.Numbered layout;
  private long remaining;
  private long line;

  /** Keeps the entries of the grid in a temporary file. */
  NumberedGridReader(GridReader grid, Semiring semiring, ReadOptions options, int cols) {
    super(grid, options);
    domain = semiring.domain();
    try {
      spool = new Spool();
      try {
        layout = new Layout.Numbered(copy(grid, new DataOutputStream(spool.out())) / cols, cols);
        entries = new DataInputStream(spool.replay());
      } catch (IOException | RuntimeException e) {
        spool.close();
        throw e;
      }
    } catch (IOException e) {
      throw input.place().cannot("make a temporary copy of", e);
    }
  }

  /** Writes the entries that are present, and returns the number of all cells. */
  private long copy(GridReader grid, DataOutputStream out) throws IOException {
    long cells = 0;
    for (; grid.advance(); cells++) {
      if (!grid.isAbsent()) {
        out.writeLong(grid.line());
        out.writeLong(cells);
        if (grid.value() instanceof Double number) {
          out.writeDouble(number);
        } else if (grid.value() instanceof Long number) {
          out.writeLong(number);
        }
        remaining++;
      }
    }
    return cells;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  protected boolean advance() {
    if (remaining == 0) {
      return false;
    }
    remaining--;
    try {
      line = entries.readLong();
      long cell = entries.readLong();
      long cols = layout.cols();
      Object value =
          switch (domain) {
            case DOUBLE -> Double.valueOf(entries.readDouble());
            case BIGINT -> Long.valueOf(entries.readLong());
            case BOOLEAN -> true;
          };
      set(cell / cols + 1, cell % cols + 1, value);
      return true;
    } catch (IOException e) {
      throw input.place().cannot("read the temporary copy of", e);
    }
  }

  @Override
  public void close() {
    try (spool) {
      super.close();
    } catch (IOException e) {
      throw input.place().cannot("close", e);
    }
  }
}
