package io.matlang.internal.load;

import com.google.common.collect.Iterators;
import io.matlang.Entry;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** A file whose sizes are settled, and whose keys are checked while they are stored. */
final class Incoming implements AutoCloseable {
  private final Pending pending;
  private final SpellingCheck spelling;
  private final @Nullable Lookalikes rowLabels;
  private final @Nullable Lookalikes colLabels;
  private final @Nullable SharingCheck sharing;

  Incoming(
      MatrixFile file, Labels rows, Labels cols, SizePool pool, @Nullable SharingCheck sharing) {
    boolean exact = file.options().is(Option.KEYS, "exact");
    this.rowLabels = exact ? null : pool.lookalikes(rows);
    this.colLabels = exact ? null : pool.lookalikes(cols);
    this.spelling = new SpellingCheck(file);
    this.sharing = sharing;
    this.pending = Pending.read(file, rows, cols);
  }

  /** Whether the file has been read, and its entries wait for the types of their keys. */
  boolean isWaiting() {
    return pending instanceof Pending.Spooled;
  }

  /** Hands the shape and the entries to what stores them, and returns its count. */
  long store(Function<Labels, Size> sizes, ToLongBiFunction<Shape, Iterator<Entry>> store) {
    Iterator<Entry> entries = pending.entries();
    boolean checks = rowLabels != null || colLabels != null || sharing != null;
    long count =
        store.applyAsLong(
            pending.shape(sizes), checks ? Iterators.transform(entries, this::check) : entries);
    if (sharing != null) {
      sharing.report();
    }
    return count;
  }

  private Entry check(Entry entry) {
    Entry checked =
        entry.row() instanceof String || entry.col() instanceof String
            ? new Entry(
                spelling.key(entry.row(), rowLabels),
                spelling.key(entry.col(), colLabels),
                entry.value())
            : entry;
    if (sharing != null) {
      sharing.see(checked);
    }
    return checked;
  }

  @Override
  public void close() {
    pending.close();
  }
}
