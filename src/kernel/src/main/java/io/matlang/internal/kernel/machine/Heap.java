package io.matlang.internal.kernel.machine;

/**
 * Tells whether the Java heap has room, which the application may have taken whatever the budget.
 */
final class Heap {
  /** How long a collection vouches for the room that it found. */
  private static final long TRUST_NANOS = 2_000_000_000L;

  private static long trustedUntil = System.nanoTime();
  private static long trustedHolding;

  private Heap() {}

  /** Whether some bytes, which the budget counts already, leave a tenth of the heap free. */
  static synchronized boolean hasRoomFor(long bytes) {
    if (bytes <= room()
        || (System.nanoTime() - trustedUntil < 0 && Budget.held() <= trustedHolding)) {
      return true;
    }
    // Only a collection tells garbage from data, and one is due when the heap is this full.
    System.gc();
    long slack = room() - bytes;
    trustedUntil = System.nanoTime() + TRUST_NANOS;
    trustedHolding = slack < 0 ? 0 : Budget.held() + slack / 2;
    return slack >= 0;
  }

  private static long room() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() / 10 * 9 - (runtime.totalMemory() - runtime.freeMemory());
  }
}
