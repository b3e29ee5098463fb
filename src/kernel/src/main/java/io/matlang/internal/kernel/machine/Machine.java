package io.matlang.internal.kernel.machine;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * One session's share of the memory and the cores.
 *
 * <p>Every array is charged to the budget before it is made. Nothing is given back one by one:
 * between steps, a census of what is still in use replaces the charges.
 */
public final class Machine {
  /** Work on the items from {@code from} up to, but not including, {@code to}. */
  public interface Slice {
    void run(int from, int to);
  }

  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;
  private static final long BYTES_BETWEEN_HEAP_CHECKS = 4 << 20;

  private final Budget budget;
  private final Runnable checkpoint;
  private final Consumer<Census> inUse;
  private long charged;
  private long counted;
  private long pinned;
  private long unchecked;

  /**
   * Opens an empty account.
   *
   * @param checkpoint throws if the work is to stop; any thread may call it
   * @param inUse counts what must be kept between steps
   */
  public Machine(Budget budget, Runnable checkpoint, Consumer<Census> inUse) {
    this.budget = budget;
    this.checkpoint = checkpoint;
    this.inUse = inUse;
  }

  public Budget budget() {
    return budget;
  }

  /** Throws if the statement was cancelled or has timed out. */
  public void checkpoint() {
    checkpoint.run();
  }

  public int[] ints(long length) {
    return allocate(length, Integer.BYTES, int[]::new);
  }

  public long[] words(long length) {
    return allocate(length, Long.BYTES, long[]::new);
  }

  public double[] doubles(long length) {
    return allocate(length, Double.BYTES, double[]::new);
  }

  public boolean[] flags(long length) {
    return allocate(length, 1, boolean[]::new);
  }

  /** Returns the length of an array of so many items, if Java has such arrays. */
  public static int length(double items) {
    if (items > MAX_LENGTH) {
      throw new Declined(
          String.format(Locale.ROOT, "it needs an array of %.3g items, which is too long", items));
    }
    return (int) items;
  }

  private <T> T allocate(long items, int width, IntFunction<T> maker) {
    int length = length((double) items);
    charge(items * width);
    try {
      return maker.apply(length);
    } catch (OutOfMemoryError e) {
      // The heap had the bytes, but not in one piece.
      throw heapIsFull();
    }
  }

  /** Accounts for memory that is about to be taken in another way. */
  public synchronized void charge(long bytes) {
    budget.take(bytes);
    charged += bytes;
    unchecked += bytes;
    if (unchecked >= BYTES_BETWEEN_HEAP_CHECKS) {
      unchecked = 0;
      if (!Heap.hasRoomFor(bytes)) {
        throw heapIsFull();
      }
    }
  }

  /** Gives back the charge for something that nothing refers to any more. */
  public synchronized void refund(long bytes) {
    budget.correct(-bytes);
    charged -= bytes;
  }

  private static Declined heapIsFull() {
    return new Declined("the Java heap has no room for it");
  }

  /** Runs work that holds some memory which no census finds. */
  public <T> T holding(long bytes, Supplier<T> work) {
    charge(bytes);
    pinned += bytes;
    try {
      return work.get();
    } finally {
      pinned -= bytes;
      refund(bytes);
    }
  }

  /** Takes a census, if enough was charged since the last for that to be worth its time. */
  public void tidy() {
    if (charged - counted > Math.min(budget.limit() / 64, 8 << 20)) {
      recount();
    }
  }

  /** Gives back everything that is no longer in use. */
  public synchronized void recount() {
    Census census = new Census();
    inUse.accept(census);
    counted = census.bytes() + pinned;
    budget.correct(counted - charged);
    charged = counted;
  }

  /**
   * Does some work on all cores, if there is enough of it.
   *
   * @param work about how many entries all items touch together
   */
  public void inParallel(int items, long work, Slice slice) {
    inParallel(items, work, () -> slice);
  }

  /** The same, where each thread needs scratch space of its own. */
  public void inParallel(int items, long work, Supplier<Slice> workers) {
    Crew.run(items, work, workers, checkpoint);
  }
}
