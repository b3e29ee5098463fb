package io.matlang.internal.load;

/** Tells, in bounded memory, the positions that are certainly new from those that may not be. */
final class Positions {
  /** A blocked Bloom filter of 16 MB: among a million positions it suspects a handful. */
  private final long[] words = new long[1 << 21];

  /**
   * Positions that need no look-up, and are recorded together so that their cache misses overlap.
   */
  private final long[] batch = new long[1 << 10];

  private int batched;
  private boolean byRows = true;
  private boolean byColumns = true;
  private long lastRow = Long.MIN_VALUE;
  private long lastCol = Long.MIN_VALUE;

  /** Records a position, and returns whether it is certain not to have come before. */
  boolean isNew(Object row, Object col) {
    long hash = mix(mix(hash(row)) + hash(col));
    boolean sorted = staysSorted(row, col);
    if (!sorted || batched == batch.length) {
      for (int i = 0; i < batched; i++) {
        add(batch[i]);
      }
      batched = 0;
    }
    if (sorted) {
      batch[batched++] = hash;
    }
    return sorted || add(hash);
  }

  /** Whether all positions so far have risen strictly, by rows or by columns. */
  private boolean staysSorted(Object row, Object col) {
    if (!(row instanceof Long down && col instanceof Long across)) {
      byRows = false;
      byColumns = false;
      return false;
    }
    byRows &= down > lastRow || (down == lastRow && across > lastCol);
    byColumns &= across > lastCol || (across == lastCol && down > lastRow);
    lastRow = down;
    lastCol = across;
    return byRows || byColumns;
  }

  private boolean add(long hash) {
    long bits = 0;
    for (int shift = 22; shift < Long.SIZE; shift += 6) {
      bits |= 1L << (hash >>> shift);
    }
    int word = (int) hash & (words.length - 1);
    boolean fresh = (words[word] & bits) != bits;
    words[word] |= bits;
    return fresh;
  }

  private static long hash(Object key) {
    return key instanceof Long index ? index : key.hashCode();
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
