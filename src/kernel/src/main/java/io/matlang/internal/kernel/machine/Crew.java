package io.matlang.internal.kernel.machine;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the slices of one job between the calling thread and the common pool. The caller takes
 * every slice that nobody else has, so a busy pool never holds it up. A busy machine can, by
 * pausing a helper in mid-slice, and then short jobs are done alone for a while.
 */
final class Crew {
  /** Less work than this is done before another thread has woken. */
  private static final long WORK_PER_SLICE = 32_768;

  private static final int MAX_SLICES = 4_096;
  private static final int SPINS = 2_000;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private static final int SLICES_OF_A_SHORT_JOB = 512;
  private static final long LONGEST_SOLO_NANOS = 500_000_000;
  private static final long SOLO_PER_STALL = 50;

  private static volatile long soloUntil = System.nanoTime();

  private final int items;
  private final int slices;
  private final Supplier<Machine.Slice> workers;
  private final Runnable checkpoint;
  private final AtomicInteger next = new AtomicInteger();
  private final CountDownLatch open;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private Crew(int items, int slices, Supplier<Machine.Slice> workers, Runnable checkpoint) {
    this.items = items;
    this.slices = slices;
    this.workers = workers;
    this.checkpoint = checkpoint;
    this.open = new CountDownLatch(slices);
  }

  static void run(int items, long work, Supplier<Machine.Slice> workers, Runnable checkpoint) {
    int slices = (int) Math.min(Math.min(items, MAX_SLICES), work / WORK_PER_SLICE);
    if (slices < 4) {
      workers.get().run(0, items);
      return;
    }
    Crew crew = new Crew(items, slices, workers, checkpoint);
    long start = System.nanoTime();
    boolean alone = slices < SLICES_OF_A_SHORT_JOB && start - soloUntil < 0;
    for (int helper = 1; !alone && helper < Math.min(CORES, slices); helper++) {
      ForkJoinPool.commonPool().execute(crew::work);
    }
    crew.work();
    long done = System.nanoTime();
    crew.await();
    long stall = System.nanoTime() - done;
    if (stall > 2 * (done - start)) {
      soloUntil = done + Math.min(LONGEST_SOLO_NANOS, SOLO_PER_STALL * stall);
    }
  }

  private void work() {
    Machine.Slice worker = null;
    for (int slice = next.getAndIncrement(); slice < slices; slice = next.getAndIncrement()) {
      try {
        if (failure.get() == null) {
          checkpoint.run();
          worker = worker == null ? workers.get() : worker;
          worker.run(boundary(slice), boundary(slice + 1));
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        open.countDown();
      }
    }
  }

  private int boundary(int slice) {
    return (int) ((long) items * slice / slices);
  }

  private void await() {
    for (int spin = 0; spin < SPINS && open.getCount() > 0; spin++) {
      Thread.onSpinWait();
    }
    Uninterruptibles.awaitUninterruptibly(open);
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }
}
