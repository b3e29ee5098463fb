package io.matlang.internal.query;

import java.util.List;

/** A query for {@code row, col, val} whose temporary tables exist until it is closed. */
public final class Staged implements AutoCloseable {
  private final Slots slots;
  private final String sql;
  private final List<Object> values;
  private final boolean shared;

  Staged(Slots slots, String sql, List<Object> values, boolean shared) {
    this.shared = shared;
    this.slots = slots;
    this.sql = sql;
    this.values = values;
  }

  public String sql() {
    return sql;
  }

  public List<Object> values() {
    return values;
  }

  /** Whether it reads a table that others can write, and not only slots. */
  public boolean isShared() {
    return shared;
  }

  @Override
  public void close() {
    slots.emptyAll();
  }
}
