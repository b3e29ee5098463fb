package io.matlang.internal.files.format;

import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.Spool;
import io.matlang.semiring.Semiring;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.LongSupplier;

/** Reads numbered entries by way of a temporary file, where only their end shows the sizes. */
public final class SpooledReader extends EntryReader {
  private final Semiring.Domain domain;
  private final DataInputStream entries;
  private final Layout layout;
  private final long shift;
  private long remaining;
  private long line;

  /**
   * Reads a source to its end, and only then asks for its layout.
   *
   * @param shift what to add to the source's columns so that they count from 1
   */
  public SpooledReader(
      EntryReader source, Semiring semiring, ReadOptions options, LongSupplier shift) {
    super(source, options);
    domain = semiring.domain();
    try {
      Spool spool = new Spool();
      input.closeLater(spool);
      copy(source, new DataOutputStream(spool.out()));
      entries = new DataInputStream(spool.replay());
    } catch (IOException e) {
      throw input.place().cannot("make a temporary copy of", e);
    }
    source.finish();
    this.layout = source.layout();
    this.shift = shift.getAsLong();
  }

  private void copy(EntryReader source, DataOutputStream out) throws IOException {
    while (source.advance()) {
      if (!source.isAbsent()) {
        out.writeLong(source.line());
        out.writeLong(source.rowIndex());
        out.writeLong(source.colIndex());
        if (source.value() instanceof Double number) {
          out.writeDouble(number);
        } else if (source.value() instanceof Long number) {
          out.writeLong(number);
        } else if (source.value() instanceof BigDecimal number) {
          out.writeUTF(number.toString());
        }
        remaining++;
      }
    }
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
      long row = entries.readLong();
      long col = entries.readLong() + shift;
      Object value =
          switch (domain) {
            case DOUBLE -> Double.valueOf(entries.readDouble());
            case BIGINT -> Long.valueOf(entries.readLong());
            case BOOLEAN -> true;
            case DECIMAL -> new BigDecimal(entries.readUTF());
          };
      set(row, col, value);
      return true;
    } catch (IOException e) {
      throw input.place().cannot("read the temporary copy of", e);
    }
  }
}
