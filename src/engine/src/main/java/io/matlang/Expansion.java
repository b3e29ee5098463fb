package io.matlang;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The host's SQL with each {@code MATLANG(...)} written out, ready for the database's driver. */
public interface Expansion {
  /** Returns the SQL. */
  String sql();

  /** Returns what to bind to each {@code ?} of the SQL, in order. */
  List<Argument> arguments();

  /**
   * The value of one {@code ?} in the expanded SQL.
   *
   * @param hostIndex for a {@code ?} of the host's own, its place among the caller's arguments,
   *     from 0, so that the caller can bind it in its own way
   */
  record Argument(@Nullable Object value, OptionalInt hostIndex) {}
}
