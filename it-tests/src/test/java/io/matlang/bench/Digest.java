package io.matlang.bench;

import io.matlang.Entry;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * A fingerprint of a matrix that does not depend on the order of its entries.
 *
 * @param weighted the sum of the values, each times a hash of its position
 */
record Digest(long entries, double weighted) {
  static final Digest NONE = new Digest(0, 0);

  private static final double ROUNDING = 1e-9;

  static Digest of(Iterable<Entry> entries, Deadline deadline) {
    Builder digest = new Builder();
    for (Entry entry : entries) {
      digest.add((Long) entry.row(), (Long) entry.col(), ((Number) entry.value()).doubleValue());
      deadline.check();
    }
    return digest.build();
  }

  /** Reads rows of a row index, a column index and a value. */
  static Digest of(ResultSet rows, Deadline deadline) throws SQLException {
    Builder digest = new Builder();
    while (rows.next()) {
      digest.add(rows.getLong(1), rows.getLong(2), rows.getDouble(3));
      deadline.check();
    }
    return digest.build();
  }

  boolean agreesWith(Digest other) {
    return entries == other.entries
        && Math.abs(weighted - other.weighted) <= ROUNDING * Math.abs(weighted);
  }

  /** Takes one entry at a time. */
  static final class Builder {
    private long entries;
    private double weighted;

    void add(long row, long col, double value) {
      long hash = (row * 0x9E3779B97F4A7C15L + col) * 0xBF58476D1CE4E5B9L;
      entries++;
      weighted += value * (1 + (hash >>> 11) * 0x1p-53);
    }

    Digest build() {
      return new Digest(entries, weighted);
    }
  }
}
