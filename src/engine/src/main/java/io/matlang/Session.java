package io.matlang;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements on one connection, inside whatever transaction it has open.
 *
 * <p>A session belongs to one thread at a time, except for {@link #cancel}. Every failure is a
 * {@link io.matlang.error.MatlangException}.
 */
public interface Session extends AutoCloseable {
  /**
   * Reads a statement as JDBC would receive it: one of matlang's, or else the host's SQL. Names
   * bound by {@code :=} after {@code MATLANG} hold for this text only.
   */
  Prepared prepare(String statement);

  /**
   * Reads an expression or a rule, after any assignments and loops. The names that they bind hold
   * for this text only.
   */
  Prepared prepareExpression(String program);

  /**
   * Reads a script one statement at a time, so that those before a syntax error can run. The word
   * {@code MATLANG} is optional, and names bound by {@code :=} hold for the rest of the session.
   *
   * @param name what error messages call the script
   */
  Iterable<Prepared> prepareScript(String name, String script);

  /** Runs a statement. */
  default Result execute(String statement, @Nullable Object... arguments) {
    return prepare(statement).execute(arguments);
  }

  /** Runs a declaration or a change, and returns the number of entries or rows written. */
  default long update(String statement, @Nullable Object... arguments) {
    return prepare(statement).executeBatch(List.of(Arrays.asList(arguments)))[0];
  }

  /** Computes an expression or a rule, after any assignments and loops. */
  default Entries evaluate(String program, @Nullable Object... arguments) {
    return (Entries) prepareExpression(program).execute(arguments);
  }

  /** Runs a script up to its first error. Each result is closed after the consumer has seen it. */
  default void run(String script, Consumer<? super Result> results) {
    for (Prepared statement : prepareScript("script", script)) {
      try (Result result = statement.execute()) {
        results.accept(result);
      }
    }
  }

  /** Says how an expression or a rule would be computed. */
  Explanation explain(String program);

  /** Gives a name to a number, a truth value or a key, for the rest of the session. */
  void bind(String name, Object value);

  /**
   * Loads files as matrices that only this session sees and that end with it. The edge lists of one
   * call are square matrices over one keyed size, {@code node}, made of all their labels.
   *
   * @return the number of entries loaded
   */
  long attach(List<Input> inputs);

  /** Returns the names of the matrices, the sizes and the bindings that this session can use. */
  SortedSet<String> names();

  /**
   * Caps later results. A capped matrix gives any entries, in any order, and stops early.
   *
   * @param limit the most entries or rows, or nothing for all of them
   */
  void setLimit(OptionalLong limit);

  /** Sets whether entries come sorted by row and column, as they do at first. */
  void setOrdered(boolean ordered);

  /**
   * Bounds each later statement, with the reading of its result. Zero, the default, is no bound.
   */
  void setTimeout(Duration timeout);

  /** Replaces the listener that the session took from its {@link Matlang}. */
  void setListener(Listener listener);

  /** Stops the running statement, from any thread. The session stays usable. */
  void cancel();

  /** Drops the temporary tables, and gives back the connection if it was borrowed. */
  @Override
  void close();
}
