package io.matlang.internal.dialect;

import org.jspecify.annotations.Nullable;

/** Where JDBC's metadata lists a table. A part that the database lacks is null. */
public record Location(@Nullable String catalog, @Nullable String schema, String table) {}
