package io.matlang;

import io.matlang.semiring.Semiring;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The entries of a matrix, read once, as the database delivers them. Close it after use. */
public non-sealed interface Entries extends Result, Iterable<Entry> {
  /** Returns the size that indexes the rows. */
  Dimension rows();

  /** Returns the size that indexes the columns. */
  Dimension cols();

  /** Returns the semiring of the values. */
  Semiring semiring();

  /** Returns the number of entries before any limit, if it is known without reading them. */
  Optional<BigInteger> knownCount();

  /** Returns the entries not read yet. Closing the stream closes this result. */
  default Stream<Entry> stream() {
    return StreamSupport.stream(spliterator(), false).onClose(this::close);
  }

  /** Reads the remaining entries into memory and closes this result. */
  default List<Entry> toList() {
    try (Stream<Entry> entries = stream()) {
      return entries.toList();
    }
  }
}
