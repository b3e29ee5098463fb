package io.matlang.internal.load;

/** Tells, in bounded memory, the positions that are certainly new from those that may not be. */
final class Positions {
  /** A blocked Bloom filter of 16 MB: among a million positions it suspects a handful. */
  private final long[] words = new long[1 << 21];

  /** Records a position, and returns whether it is certain not to have come before. */
  boolean isNew(Object row, Object col) {
    long hash = mix(mix(hash(row)) + hash(col));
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
