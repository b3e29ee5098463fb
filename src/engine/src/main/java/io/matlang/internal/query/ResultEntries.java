package io.matlang.internal.query;

import io.matlang.Dimension;
import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.Optional;

/**
 * Entries from any source, with what to release when they are closed.
 *
 * @param fetched whether they no longer need the connection
 */
public record ResultEntries(
    Shape shape,
    Semiring semiring,
    Optional<BigInteger> knownCount,
    Iterator<Entry> iterator,
    boolean fetched,
    Runnable release)
    implements Entries {
  @Override
  public Dimension rows() {
    return new SizeDimension(shape.rows());
  }

  @Override
  public Dimension cols() {
    return new SizeDimension(shape.cols());
  }

  @Override
  public void close() {
    release.run();
  }
}
