package io.matlang.internal.engine;

import io.matlang.Listener;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options that all sessions of an engine share.
 *
 * @param chosenSemiring null unless the user chose one, so that a file can give its own
 */
public record Settings(
    @Nullable Path schemaFile,
    @Nullable Semiring chosenSemiring,
    long maxRounds,
    boolean fileStatements,
    Listener listener) {
  /** Returns the semiring of an expression that names no matrix. */
  public Semiring semiring() {
    return Objects.requireNonNullElse(chosenSemiring, Semiring.REAL);
  }
}
