package io.matlang.internal.query;

import io.matlang.Entry;
import java.util.Iterator;
import java.util.stream.LongStream;

/**
 * One side of a factorised result, which can be read many times. Its keys are its entries' rows.
 */
sealed interface Vector extends Iterable<Entry>, AutoCloseable
    permits Vector.Counted, SpooledVector {
  long count();

  @Override
  void close();

  /** The same value at the keys from 1 to {@code count}, which are never stored. */
  record Counted(long count, Object value) implements Vector {
    @Override
    public Iterator<Entry> iterator() {
      return LongStream.rangeClosed(1, count).mapToObj(key -> new Entry(key, 1L, value)).iterator();
    }

    @Override
    public void close() {}
  }
}
