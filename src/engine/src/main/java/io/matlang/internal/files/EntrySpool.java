package io.matlang.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.AbstractIterator;
import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.text.Spool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Entries that wait in a temporary file, to be read any number of times once all are added. */
public final class EntrySpool implements AutoCloseable {
  private static final byte INTEGER = 0;
  private static final byte DOUBLE = 1;
  private static final byte TRUE = 2;
  private static final byte FALSE = 3;
  private static final byte TEXT = 4;
  private static final byte UNIQUE_ID = 5;
  private static final byte OBJECT = 6;

  private final FileChannel file;
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private long count;

  public EntrySpool() {
    try {
      file = Spool.temporaryFile(".entries");
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void add(Entry entry) {
    put(entry.row());
    put(entry.col());
    put(entry.value());
    count++;
  }

  public long count() {
    return count;
  }

  private void put(Object cell) {
    if (cell instanceof Long number) {
      room(Long.BYTES).put(INTEGER).putLong(number);
    } else if (cell instanceof Double number) {
      room(Double.BYTES).put(DOUBLE).putDouble(number);
    } else if (cell instanceof Boolean truth) {
      room(0).put(truth ? TRUE : FALSE);
    } else if (cell instanceof UUID id) {
      room(2 * Long.BYTES)
          .put(UNIQUE_ID)
          .putLong(id.getMostSignificantBits())
          .putLong(id.getLeastSignificantBits());
    } else if (cell instanceof String || !(cell instanceof Serializable)) {
      put(TEXT, cell.toString().getBytes(UTF_8));
    } else {
      put(OBJECT, serialize(cell));
    }
  }

  private void put(byte tag, byte[] bytes) {
    room(Integer.BYTES + bytes.length).put(tag).putInt(bytes.length).put(bytes);
  }

  private static byte[] serialize(Object key) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(key);
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw failure(e);
    }
  }

  /** Makes room for a tag and some bytes. */
  private ByteBuffer room(int bytes) {
    if (buffer.remaining() <= bytes) {
      flush();
      if (buffer.capacity() <= bytes) {
        buffer = ByteBuffer.allocate(bytes + 1);
      }
    }
    return buffer;
  }

  private void flush() {
    try {
      for (buffer.flip(); buffer.hasRemaining(); ) {
        file.write(buffer);
      }
      buffer.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public Iterator<Entry> entries() {
    flush();
    return new Replay();
  }

  private final class Replay extends AbstractIterator<Entry> {
    private final ByteBuffer bytes = ByteBuffer.allocate(buffer.capacity()).limit(0);
    private long position;
    private long left = count;

    @Override
    protected @Nullable Entry computeNext() {
      return left-- == 0 ? endOfData() : new Entry(cell(), cell(), cell());
    }

    private Object cell() {
      byte tag = ahead(1).get();
      return switch (tag) {
        case INTEGER -> Long.valueOf(ahead(Long.BYTES).getLong());
        case DOUBLE -> Double.valueOf(ahead(Double.BYTES).getDouble());
        case UNIQUE_ID -> new UUID(ahead(Long.BYTES).getLong(), ahead(Long.BYTES).getLong());
        case TEXT -> new String(counted(), UTF_8);
        case OBJECT -> deserialize(counted());
        default -> tag == TRUE;
      };
    }

    private byte[] counted() {
      byte[] content = new byte[ahead(Integer.BYTES).getInt()];
      ahead(content.length).get(content);
      return content;
    }

    private ByteBuffer ahead(int needed) {
      try {
        while (bytes.remaining() < needed) {
          int read = file.read(bytes.compact(), position);
          if (read < 0) {
            throw new EOFException("it has been cut short");
          }
          position += read;
          bytes.flip();
        }
        return bytes;
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static MatlangException failure(Exception cause) {
    return new MatlangException(
        MatlangException.Kind.IO,
        "cannot use a temporary file: " + cause.getMessage(),
        null,
        cause);
  }
}
