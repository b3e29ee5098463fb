package io.matlang.internal.syntax;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Moves deep recursion to a thread with room for it.
 *
 * <p>The caller's stack may be small or half used, and a compiled frame can take a kilobyte, so the
 * {@link Limits} alone do not rule out an overflow.
 */
public final class DeepStack {
  /** Levels that any thread has room for. Everyday queries stay below it. */
  private static final int SHALLOW = 32;

  /** Address space, of which only the part that is used becomes memory. */
  private static final long BYTES = 64L << 20;

  private static final class Worker extends Thread {
    Worker(Runnable work) {
      super(null, work, "matlang-compiler", BYTES);
      setDaemon(true);
    }
  }

  private DeepStack() {}

  /** Runs work that never blocks, and that has reached, or may reach, some depth. */
  public static <T> T call(int depth, Supplier<T> work) {
    if (depth <= SHALLOW || Thread.currentThread() instanceof Worker) {
      return work.get();
    }
    try {
      return CompletableFuture.supplyAsync(work, task -> new Worker(task).start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
