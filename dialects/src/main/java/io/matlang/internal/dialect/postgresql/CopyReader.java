package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.VendorObject;
import io.matlang.internal.dialect.WordExport;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads rows through binary {@code COPY}, which streams without round trips and without digits. */
final class CopyReader implements WordExport {
  /** The signature, the flags and the length of an extension that is empty. */
  private static final int HEADER = 19;

  private final VendorObject connection;
  private final String select;
  private final long[] words;

  CopyReader(VendorObject connection, String select, int columns) {
    this.connection = connection;
    this.select = select;
    this.words = new long[columns];
  }

  @Override
  public void read(Consumer<long[]> rows) throws SQLException {
    VendorObject api = connection.get("getCopyAPI");
    Receiver receiver = new Receiver(rows);
    api.call(
        api.method("copyOut", String.class, OutputStream.class),
        "COPY (\n" + select + "\n) TO STDOUT BINARY",
        receiver);
    if (receiver.failure != null) {
      throw receiver.failure;
    }
  }

  @Override
  public void cancel() throws SQLException {
    connection.call(connection.method("cancelQuery"));
  }

  /**
   * Gets one message for each row. A failure waits for the last, or the connection would be lost.
   */
  private final class Receiver extends OutputStream {
    private final Consumer<long[]> rows;
    private int start = HEADER;
    private @Nullable RuntimeException failure;

    Receiver(Consumer<long[]> rows) {
      this.rows = rows;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      ByteBuffer message = ByteBuffer.wrap(bytes, offset + start, length - start);
      start = 0;
      if (failure == null && message.getShort() > 0) {
        for (int i = 0; i < words.length; i++) {
          words[i] = message.getInt() < 0 ? 0 : message.getLong();
        }
        try {
          rows.accept(words);
        } catch (RuntimeException e) {
          failure = e;
        }
      }
    }

    @Override
    public void write(int single) {
      throw new UnsupportedOperationException("the driver writes whole messages");
    }
  }
}
