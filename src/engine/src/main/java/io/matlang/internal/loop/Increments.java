package io.matlang.internal.loop;

import io.matlang.internal.query.RepeatedQuery;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;

/** The rounds of a monotone loop, which feed back only the entries that improved. */
final class Increments {
  /** Up to this many entries, sending a round's statements is a large part of its time. */
  private static final double FEW_ENTRIES = 2_000_000;

  /** So many short rounds take a few seconds at most, after which progress is shown. */
  private static final long ROUNDS_PER_QUERY = 64;

  private final Interpreter interpreter;
  private final Interpreter.Context context;
  private final StateTables tables;
  private final RepeatedQuery candidates;
  private final Matrix changes;
  private final Matrix state;
  private boolean recursive;
  private boolean improved;

  /** The candidates are what a round adds to the state, given the changes of the round before. */
  Increments(Interpreter interpreter, RepeatedQuery candidates, Matrix changes, Matrix state) {
    this.interpreter = interpreter;
    this.context = interpreter.context();
    this.tables = interpreter.tables();
    this.candidates = candidates;
    this.changes = changes;
    this.state = state;
  }

  /**
   * Takes the whole state for the first changes.
   *
   * @param unwatched whether nothing needs the state between rounds
   */
  void start(boolean unwatched) {
    tables.move(state, changes);
    if (interpreter.site().copy(changes, state)) {
      return;
    }
    Shape shape = state.shape();
    // A recursion keeps its rows in memory, and takes no step from an empty start.
    recursive =
        unwatched
            && context.evaluator().database().dialect().queries().recursesByKey()
            && (shape.rows().isUnit() || shape.cols().isUnit())
            && candidates.isOneShortStatement(FEW_ENTRIES)
            && !tables.isEmpty(changes);
    if (!recursive) {
      tables.copy(changes, state);
    }
  }

  /** Runs one round or more, but none after {@code limit}. Returns the number of the last. */
  long advance(long done, long limit) {
    if (!recursive) {
      improved =
          interpreter
              .site()
              .improve(state, changes, candidates.query())
              .orElseGet(this::improveInDatabase);
      return done + 1;
    }
    long last = Math.min(done + ROUNDS_PER_QUERY, limit);
    long changed =
        candidates.use(
            context.arguments(),
            entries -> tables.improveRecursively(changes, entries, state, done, last));
    improved = changed == last;
    return improved ? last : Math.max(changed, done) + 1;
  }

  private boolean improveInDatabase() {
    candidates.use(
        context.arguments(), entries -> tables.fillWithImprovements(changes, entries, state));
    return tables.overwrite(state, changes);
  }

  /** Whether the last round changed nothing, so that no later one would. */
  boolean isStable() {
    return !improved;
  }
}
