package io.matlang.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.Entry;
import io.matlang.error.MatlangException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.stream.Stream;

/** The entries of a file, kept on disk until its end has settled the types of the keys. */
final class EntrySpool implements AutoCloseable {
  private static final byte INTEGER = 0;
  private static final byte DOUBLE = 1;
  private static final byte TRUE = 2;
  private static final byte FALSE = 3;
  private static final byte TEXT = 4;

  private final FileChannel file;
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private long count;

  EntrySpool() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("matlang-", ".entries"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void add(Entry entry) {
    put(entry.row());
    put(entry.col());
    put(entry.value());
    count++;
  }

  long count() {
    return count;
  }

  private void put(Object cell) {
    if (cell instanceof Long number) {
      room(Long.BYTES).put(INTEGER).putLong(number);
    } else if (cell instanceof Double number) {
      room(Double.BYTES).put(DOUBLE).putDouble(number);
    } else if (cell instanceof Boolean truth) {
      room(0).put(truth ? TRUE : FALSE);
    } else {
      byte[] text = cell.toString().getBytes(UTF_8);
      room(Integer.BYTES + text.length).put(TEXT).putInt(text.length).put(text);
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

  Iterator<Entry> entries() {
    flush();
    Replay replay = new Replay();
    return Stream.generate(() -> new Entry(replay.cell(), replay.cell(), replay.cell()))
        .limit(count)
        .iterator();
  }

  private final class Replay {
    private final ByteBuffer bytes = ByteBuffer.allocate(buffer.capacity()).limit(0);
    private long position;

    Object cell() {
      byte tag = next(1).get();
      return switch (tag) {
        case INTEGER -> Long.valueOf(next(Long.BYTES).getLong());
        case DOUBLE -> Double.valueOf(next(Double.BYTES).getDouble());
        case TEXT -> {
          byte[] text = new byte[next(Integer.BYTES).getInt()];
          next(text.length).get(text);
          yield new String(text, UTF_8);
        }
        default -> tag == TRUE;
      };
    }

    private ByteBuffer next(int needed) {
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

  private static MatlangException failure(IOException cause) {
    return new MatlangException(
        MatlangException.Kind.IO,
        "cannot use a temporary file: " + cause.getMessage(),
        null,
        cause);
  }
}
