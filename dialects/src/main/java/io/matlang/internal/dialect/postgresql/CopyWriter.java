package io.matlang.internal.dialect.postgresql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.VendorObject;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Objects;

/** Loads rows through PostgreSQL's binary {@code COPY}, which spares both sides the digits. */
final class CopyWriter implements RowWriter {
  private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', -1, '\r', '\n', 0};

  private final VendorObject copy;
  private final Method writeToCopy;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  CopyWriter(VendorObject connection, String target) throws SQLException {
    copy = connection.get("getCopyAPI").get("copyIn", "COPY " + target + " FROM STDIN BINARY");
    writeToCopy = copy.method("writeToCopy", byte[].class, int.class, int.class);
    // No flags and no header extension follow the signature.
    buffer.put(SIGNATURE).putInt(0).putInt(0);
  }

  @Override
  public void write(Object... row) throws SQLException {
    room(Short.BYTES).putShort((short) row.length);
    for (Object value : row) {
      ByteBuffer field = room(Integer.BYTES + Long.BYTES);
      if (value instanceof Long number) {
        field.putInt(Long.BYTES).putLong(number);
      } else if (value instanceof Double number) {
        field.putInt(Double.BYTES).putDouble(number);
      } else if (value instanceof BigDecimal decimal) {
        text(numeric(decimal));
      } else if (value instanceof Boolean truth) {
        field.putInt(1).put((byte) (truth ? 1 : 0));
      } else {
        text(value.toString().getBytes(UTF_8));
      }
    }
  }

  /** A header, and then digits in base 10,000 with the point between two of them. */
  private static byte[] numeric(BigDecimal decimal) {
    int scale = Math.max(0, decimal.scale());
    int fraction = (scale + 3) / 4;
    String unscaled = decimal.abs().setScale(4 * fraction).unscaledValue().toString();
    String digits = "0".repeat(Math.floorMod(-unscaled.length(), 4)) + unscaled;
    int count = digits.length() / 4;
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * (4 + count));
    bytes
        .putShort((short) count)
        .putShort((short) (count - fraction - 1))
        .putShort((short) (decimal.signum() < 0 ? 0x4000 : 0))
        .putShort((short) scale);
    for (int start = 0; start < digits.length(); start += 4) {
      bytes.putShort(Short.parseShort(digits.substring(start, start + 4)));
    }
    return bytes.array();
  }

  private void text(byte[] bytes) throws SQLException {
    buffer.putInt(bytes.length);
    if (room(bytes.length).remaining() >= bytes.length) {
      buffer.put(bytes);
    } else {
      copy.call(writeToCopy, bytes, 0, bytes.length);
    }
  }

  private ByteBuffer room(int bytes) throws SQLException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  private void flush() throws SQLException {
    copy.call(writeToCopy, buffer.array(), 0, buffer.position());
    buffer.clear();
  }

  @Override
  public void finish() throws SQLException {
    room(Short.BYTES).putShort((short) -1);
    flush();
    copy.call(copy.method("endCopy"));
  }

  @Override
  public void close() throws SQLException {
    if (Objects.equals(copy.call(copy.method("isActive")), true)) {
      copy.call(copy.method("cancelCopy"));
    }
  }
}
