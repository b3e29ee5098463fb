package io.matlang;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that has been read and can run many times in its session.
 *
 * <p>Names are resolved when it runs, so it follows changes to the catalog. Arguments fill the
 * {@code ?} from left to right, and are bound, never spliced into SQL.
 */
public interface Prepared {
  /** Who runs a statement, and whether it gives data. */
  enum Kind {
    /** An expression, which gives {@link Entries}. */
    EXPRESSION,
    /** One of matlang's statements that give a report, such as {@code EXPLAIN MATLANG}. */
    REPORT,
    /** Any other of matlang's statements, which gives {@link Done}. */
    UPDATE,
    /** The host's SQL with {@code MATLANG(...)} inside. */
    MIXED_SQL,
    /** The host's SQL and nothing else. */
    PLAIN_SQL
  }

  /** Returns what this statement is. */
  Kind kind();

  /** Returns the number of {@code ?}. */
  int parameterCount();

  /** Runs the statement. */
  Result execute(@Nullable Object... arguments);

  /**
   * Runs it as {@link #execute} does, but refuses a matrix that is known to pass {@code
   * maxEntries}.
   */
  default Result executeForFile(@Nullable Object... arguments) {
    return execute(arguments);
  }

  /**
   * Runs the statement once for each list of arguments, and returns the update counts. A batch of
   * {@code ALTER MATRIX} is all or nothing.
   */
  long[] executeBatch(List<? extends List<? extends @Nullable Object>> batch);

  /**
   * Writes out the {@code MATLANG(...)} in a statement of the host's, without running it. Loops and
   * solvers do run, and their results are listed in the SQL.
   */
  Expansion expand(@Nullable Object... arguments);

  /** The same, for a caller who runs the SQL at once. */
  OpenExpansion open(@Nullable Object... arguments);

  /** Counts the entries of an expression on a grid of at most this size, in the database. */
  Sparsity sparsity(int height, int width, @Nullable Object... arguments);
}
