package io.matlang.internal.placement;

import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.kernel.machine.Machine;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keys of a size, numbered from 0 in the order in which formulas compare them. */
sealed interface Numbering {
  /** About what a label takes, with its place in the map. */
  int BYTES_PER_LABEL = 128;

  int extent();

  /** Returns the key with a number, as a result shows it. */
  Object key(int number);

  /** Returns the number of a key that is spelled as the size spells it, or -1. */
  int number(Object key);

  long bytes();

  /** Integer keys, which need no boxes. */
  sealed interface OfIntegers extends Numbering {
    long integer(int number);

    int numberOf(long key);

    @Override
    default Object key(int number) {
      return integer(number);
    }

    @Override
    default int number(Object key) {
      return numberOf((Long) key);
    }
  }

  /** Numbers integers that are distinct and sorted. */
  static OfIntegers of(long[] keys, Machine machine) {
    boolean gapless = keys.length == 0 || keys[keys.length - 1] - keys[0] == keys.length - 1;
    return gapless
        ? new Run(keys.length == 0 ? 1 : keys[0], keys.length)
        : new Integers(keys, machine);
  }

  /** Integers without a gap. */
  record Run(long first, int extent) implements OfIntegers {
    @Override
    public long integer(int number) {
      return first + number;
    }

    @Override
    public int numberOf(long key) {
      return Long.compareUnsigned(key - first, extent) < 0 ? (int) (key - first) : -1;
    }

    @Override
    public long bytes() {
      return 0;
    }
  }

  /** Any integers, in a hash table with open addressing. */
  final class Integers implements OfIntegers {
    private final long[] keys;

    /** One more than the number of a key, or 0. */
    private final int[] table;

    private Integers(long[] keys, Machine machine) {
      this.keys = keys;
      this.table = machine.ints(4L * Integer.highestOneBit(keys.length));
      for (int number = 0; number < keys.length; number++) {
        table[place(keys[number])] = number + 1;
      }
    }

    private int place(long key) {
      int place = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
      while (table[place] != 0 && keys[table[place] - 1] != key) {
        place = (place + 1) & (table.length - 1);
      }
      return place;
    }

    @Override
    public int extent() {
      return keys.length;
    }

    @Override
    public long integer(int number) {
      return keys[number];
    }

    @Override
    public int numberOf(long key) {
      return table[place(key)] - 1;
    }

    @Override
    public long bytes() {
      return (long) Long.BYTES * keys.length + (long) Integer.BYTES * table.length;
    }
  }

  /** Keys of any other type, in the order in which the database gave them. */
  final class Labels implements Numbering {
    private final List<Object> keys = new ArrayList<>();
    private final Map<Object, Integer> numbers = new HashMap<>();
    private long bytes;

    void add(Object key, Machine machine) {
      if (numbers.putIfAbsent(comparable(key), keys.size()) != null) {
        throw new Declined(
            "the driver gives the same value for keys that the database tells apart");
      }
      long size = BYTES_PER_LABEL + (key instanceof String text ? 2L * text.length() : 0);
      machine.charge(size);
      bytes += size;
      keys.add(key);
    }

    private static Object comparable(Object key) {
      return key instanceof byte[] binary ? ByteBuffer.wrap(binary) : key;
    }

    @Override
    public int extent() {
      return keys.size();
    }

    @Override
    public Object key(int number) {
      return keys.get(number);
    }

    @Override
    public int number(Object key) {
      return numbers.getOrDefault(comparable(key), -1);
    }

    @Override
    public long bytes() {
      return bytes;
    }
  }
}
