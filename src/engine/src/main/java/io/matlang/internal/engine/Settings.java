package io.matlang.internal.engine;

import io.matlang.Compute;
import io.matlang.Listener;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.query.EntryLimit;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The options that all sessions of an engine share. */
public record Settings(
    @Nullable Path schemaFile,
    boolean readOnly,
    Semiring semiring,
    long maxRounds,
    EntryLimit maxEntries,
    Compute compute,
    Budget memory,
    boolean fileStatements,
    Listener listener) {}
