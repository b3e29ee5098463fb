package io.matlang.internal.engine;

import io.matlang.Dimension;
import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Result;
import io.matlang.Rows;
import io.matlang.internal.database.Cancellation;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.query.ResultEntries;
import io.matlang.semiring.Semiring;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each statement its deadline, and keeps track of the results that are still open. */
final class Operations {
  private final Database database;
  private final Cancellation cancellation;
  private final Set<Operation> open = new LinkedHashSet<>();
  private @Nullable Operation latest;

  Operations(Database database) {
    this.database = database;
    this.cancellation = database.cancellation();
  }

  Operation begin(Duration timeout) {
    if (!open.isEmpty()) {
      // An earlier result is still being read, and this statement must not join its snapshot.
      cancellation.shielded(database::settle);
    }
    Operation operation = new Operation();
    operation.onClose(database::settle);
    cancellation.start(timeout);
    open.add(operation);
    latest = operation;
    return operation;
  }

  void closeAll() {
    List.copyOf(open).forEach(Operation::close);
  }

  /** One statement, from its start until its result is closed. */
  final class Operation implements AutoCloseable {
    private final Deque<Runnable> cleanUps = new ArrayDeque<>();
    private boolean exhausted;

    /** Runs an action when the operation ends, before those that were named earlier. */
    void onClose(Runnable cleanUp) {
      cleanUps.push(cleanUp);
    }

    /** Does the work, and ends with it unless its result is still to be read. */
    Result produce(Supplier<Result> work) {
      Result result;
      try {
        result = work.get();
        releaseEarly(result);
      } catch (RuntimeException | Error failure) {
        try (Operation unused = this) {
          throw failure;
        }
      }
      onClose(result::close);
      if (result instanceof Entries entries) {
        return new OpenEntries(entries, this);
      } else if (result instanceof Rows rows) {
        return new OpenRows(rows, this);
      }
      close();
      return result;
    }

    /** Gives the connection back before a result is read, if the result can do without. */
    private void releaseEarly(Result result) {
      try {
        if (result instanceof ResultEntries entries && entries.fetched()) {
          cancellation.shielded(this::cleanUp);
        } else if (database.holdsSnapshot()
            && database.dialect().supports(Capability.STREAMING_PAST_COMMIT)) {
          cancellation.shielded(database::settle);
        }
      } catch (RuntimeException failure) {
        try (result) {
          throw failure;
        }
      }
    }

    /** Lets a cancel stop the reading too, and frees the connection once all is read. */
    private <T> Iterator<T> watch(Iterable<T> result) {
      Iterator<T> items = open.contains(this) ? result.iterator() : Collections.emptyIterator();
      return new Iterator<>() {
        private boolean ready;

        @Override
        public boolean hasNext() {
          if (cleanUps.isEmpty()) {
            return requireExhausted();
          }
          cancellation.check();
          exhausted = !items.hasNext();
          if (exhausted) {
            close();
          }
          ready = !exhausted;
          return ready;
        }

        @Override
        public T next() {
          if (!ready && !hasNext()) {
            throw new NoSuchElementException();
          }
          ready = false;
          return items.next();
        }
      };
    }

    private boolean requireExhausted() {
      if (!exhausted) {
        throw new IllegalStateException("the result is closed");
      }
      return false;
    }

    @Override
    public void close() {
      if (!open.remove(this)) {
        return;
      }
      if (equals(latest)) {
        cancellation.finish();
      }
      cancellation.shielded(this::cleanUp);
    }

    private void cleanUp() {
      if (!cleanUps.isEmpty()) {
        try {
          cleanUps.pop().run();
        } finally {
          cleanUp();
        }
      }
    }
  }

  private record OpenEntries(Entries entries, Operation operation) implements Entries {
    @Override
    public Dimension rows() {
      return entries.rows();
    }

    @Override
    public Dimension cols() {
      return entries.cols();
    }

    @Override
    public Semiring semiring() {
      return entries.semiring();
    }

    @Override
    public Optional<BigInteger> knownCount() {
      return entries.knownCount();
    }

    @Override
    public Iterator<Entry> iterator() {
      return operation.watch(entries);
    }

    @Override
    public void close() {
      operation.close();
    }
  }

  private record OpenRows(Rows rows, Operation operation) implements Rows {
    @Override
    public List<String> columns() {
      return rows.columns();
    }

    @Override
    public Iterator<List<@Nullable Object>> iterator() {
      return operation.watch(rows);
    }

    @Override
    public void close() {
      operation.close();
    }
  }
}
