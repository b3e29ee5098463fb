package io.matlang.internal.engine;

import io.matlang.Listener;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One run of a statement: its arguments, and the session's settings when it began.
 *
 * @param ordered whether entries must come sorted, which a limit waives
 * @param forFile whether a result that is known to be too large is refused
 */
public record Request(
    List<@Nullable Object> arguments,
    OptionalLong limit,
    boolean ordered,
    boolean forFile,
    Listener listener) {
  /** Returns this request for the whole result in order, as a file holds it. */
  Request complete() {
    return new Request(arguments, OptionalLong.empty(), true, forFile, listener);
  }

  Request toFile() {
    return new Request(arguments, limit, ordered, true, listener);
  }
}
