package io.matlang.internal.kernel.machine;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds up the memory that some values hold, counting once what they share. */
public final class Census {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private long bytes;

  Census() {}

  /** Counts an object, and returns whether it was new. */
  public boolean add(Object held, long size) {
    boolean unseen = seen.add(held);
    bytes += unseen ? size : 0;
    return unseen;
  }

  public void add(int @Nullable [] array) {
    if (array != null) {
      add(array, (long) Integer.BYTES * array.length);
    }
  }

  public void add(long @Nullable [] array) {
    if (array != null) {
      add(array, (long) Long.BYTES * array.length);
    }
  }

  long bytes() {
    return bytes;
  }
}
