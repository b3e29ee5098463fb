package io.matlang.internal.query;

import com.google.common.collect.Iterators;
import io.matlang.Entry;
import io.matlang.internal.files.EntrySpool;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A vector that the database computed. What exceeds a few megabytes waits in a temporary file. */
final class SpooledVector implements Vector {
  private static final int IN_MEMORY = 50_000;

  private final List<Entry> head;
  private final @Nullable EntrySpool tail;

  private SpooledVector(List<Entry> head, @Nullable EntrySpool tail) {
    this.head = head;
    this.tail = tail;
  }

  static SpooledVector of(Iterator<Entry> entries) {
    List<Entry> head = new ArrayList<>();
    Iterators.addAll(head, Iterators.limit(entries, IN_MEMORY));
    if (!entries.hasNext()) {
      return new SpooledVector(head, null);
    }
    EntrySpool tail = new EntrySpool();
    try {
      entries.forEachRemaining(tail::add);
      return new SpooledVector(head, tail);
    } catch (RuntimeException e) {
      tail.close();
      throw e;
    }
  }

  @Override
  public long count() {
    return head.size() + (tail == null ? 0 : tail.count());
  }

  @Override
  public Iterator<Entry> iterator() {
    return tail == null ? head.iterator() : Iterators.concat(head.iterator(), tail.entries());
  }

  @Override
  public void close() {
    if (tail != null) {
      tail.close();
    }
  }
}
