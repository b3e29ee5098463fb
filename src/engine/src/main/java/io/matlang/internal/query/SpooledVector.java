package io.matlang.internal.query;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.types.KeyType;
import io.matlang.semiring.Semiring;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A vector that the database computed. What exceeds a few megabytes waits in a temporary file. */
final class SpooledVector implements Vector {
  private static final int IN_MEMORY = 50_000;

  private final KeyType keys;
  private final Semiring.Domain domain;
  private final List<Entry> head = new ArrayList<>();
  private @Nullable FileChannel tail;
  private long count;

  private SpooledVector(KeyType keys, Semiring.Domain domain) {
    this.keys = keys;
    this.domain = domain;
  }

  static SpooledVector of(Iterator<Entry> entries, KeyType keys, Semiring semiring) {
    SpooledVector vector = new SpooledVector(keys, semiring.domain());
    try {
      vector.write(entries);
      return vector;
    } catch (IOException e) {
      vector.close();
      throw failure(e);
    } catch (RuntimeException e) {
      vector.close();
      throw e;
    }
  }

  private void write(Iterator<Entry> entries) throws IOException {
    for (; count < IN_MEMORY && entries.hasNext(); count++) {
      head.add(entries.next());
    }
    if (!entries.hasNext()) {
      return;
    }
    tail =
        FileChannel.open(Files.createTempFile("matlang", ".vector"), READ, WRITE, DELETE_ON_CLOSE);
    ObjectOutputStream out =
        new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(tail), 1 << 16));
    for (; entries.hasNext(); count++) {
      Entry entry = entries.next();
      if (keys == KeyType.INTEGER) {
        out.writeLong((Long) entry.row());
      } else {
        out.writeObject(entry.row() instanceof Serializable ? entry.row() : entry.row().toString());
        // The stream would otherwise remember every key.
        if (count % 1_024 == 0) {
          out.reset();
        }
      }
      if (entry.value() instanceof Double real) {
        out.writeDouble(real);
      } else if (entry.value() instanceof Long integer) {
        out.writeLong(integer);
      }
    }
    out.flush();
  }

  @Override
  public long count() {
    return count;
  }

  /** A new iterator ends the one before. */
  @Override
  public Iterator<Entry> iterator() {
    return tail == null ? head.iterator() : Iterators.concat(head.iterator(), new Tail(tail));
  }

  private final class Tail extends AbstractIterator<Entry> {
    private final ObjectInputStream in;
    private long left = count - head.size();

    Tail(FileChannel file) {
      try {
        in =
            new ObjectInputStream(
                new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16));
      } catch (IOException e) {
        throw failure(e);
      }
    }

    @Override
    protected @Nullable Entry computeNext() {
      if (left-- == 0) {
        return endOfData();
      }
      try {
        Object key = keys == KeyType.INTEGER ? Long.valueOf(in.readLong()) : in.readObject();
        Object value =
            switch (domain) {
              case DOUBLE -> Double.valueOf(in.readDouble());
              case BIGINT -> Long.valueOf(in.readLong());
              case BOOLEAN -> true;
            };
        return new Entry(key, 1L, value);
      } catch (IOException | ClassNotFoundException e) {
        throw failure(e);
      }
    }
  }

  @Override
  public void close() {
    try {
      if (tail != null) {
        tail.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static MatlangException failure(Exception cause) {
    return new MatlangException(
        MatlangException.Kind.IO,
        "cannot keep a factor in a temporary file: " + cause.getMessage(),
        null,
        cause);
  }
}
