package io.matlang.internal.query;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import java.math.BigInteger;
import java.util.Locale;

/** The most entries that a file, a table or a loop's state may be known to get. */
public record EntryLimit(long entries) {
  /** Refuses a count that is too large for a place, such as "the file". */
  void require(BigInteger count, String place) {
    if (count.compareTo(BigInteger.valueOf(entries)) > 0) {
      throw Diagnostic.of(
              MatlangException.Kind.LIMIT,
              String.format(
                  Locale.ROOT,
                  "%s would hold %,d entries, and the limit is %,d",
                  place,
                  count,
                  entries))
          .help("raise it with --max-entries, or matlang.maxEntries in a JDBC URL")
          .error();
    }
  }
}
