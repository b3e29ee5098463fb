package io.matlang.internal.load;

import com.google.common.collect.Iterators;
import io.matlang.Entry;
import io.matlang.Listener;
import io.matlang.internal.database.Cancellation;
import io.matlang.internal.files.text.Hint;
import java.util.Iterator;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Tells a listener how far a long loop over entries has come, and lets a cancel stop it. */
final class Progress implements AutoCloseable {
  private static final int STRIDE = 1 << 13;

  /** Who hears of progress and of doubts, and who can stop the work. */
  record Watcher(Listener listener, Cancellation cancellation, Consumer<String> warnings) {
    Watcher(Listener listener, Cancellation cancellation) {
      this(listener, cancellation, listener::warning);
    }

    /** Returns a watcher whose warnings suggest options for one input alone. */
    Watcher aimedAt(String input) {
      return new Watcher(
          listener, cancellation, warning -> warnings.accept(Hint.aim(warning, input)));
    }

    /** Takes a negative total for one that is unknown. */
    Progress begin(String task, long total) {
      return new Progress(this, task, total < 0 ? OptionalLong.empty() : OptionalLong.of(total));
    }
  }

  private final Watcher watcher;
  private final String task;
  private final OptionalLong total;
  private long steps;

  private Progress(Watcher watcher, String task, OptionalLong total) {
    this.watcher = watcher;
    this.task = task;
    this.total = total;
  }

  /** Returns the same entries, counting each as it is taken. */
  Iterator<Entry> over(Iterator<Entry> entries) {
    return Iterators.transform(
        entries,
        entry -> {
          step(steps);
          return entry;
        });
  }

  /** Counts an entry, where progress is measured in something else. */
  void step(long done) {
    if (steps++ % STRIDE == 0) {
      watcher.cancellation.check();
      watcher.listener.progress(task, done, total);
    }
  }

  @Override
  public void close() {
    watcher.listener.finished(task);
  }
}
