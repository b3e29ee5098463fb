package io.matlang.internal.query;

import com.google.common.collect.AbstractIterator;
import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Cancellation;
import io.matlang.internal.plan.Arithmetic;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Enumerates the products of two vectors' entries with constant delay (the paper's section 10). */
final class OuterProduct extends AbstractIterator<Entry> {
  private final Semiring semiring;
  private final Cancellation cancellation;
  private final Iterator<Entry> rows;
  private final Vector cols;
  private @Nullable Entry row;
  private Iterator<Entry> remaining = Collections.emptyIterator();

  OuterProduct(Vector rows, Vector cols, Semiring semiring, Cancellation cancellation) {
    this.semiring = semiring;
    this.cancellation = cancellation;
    this.rows = cols.count() == 0 ? Collections.emptyIterator() : rows.iterator();
    this.cols = cols;
  }

  @Override
  protected @Nullable Entry computeNext() {
    while (true) {
      if (row == null || !remaining.hasNext()) {
        if (!rows.hasNext()) {
          return endOfData();
        }
        row = rows.next();
        remaining = cols.iterator();
      }
      Entry col = remaining.next();
      Object value = multiply(row.value(), col.value());
      if (!semiring.isZero(value)) {
        return new Entry(row.row(), col.row(), value);
      }
      // Only underflow gets here, but it can do so for a long time.
      cancellation.check();
    }
  }

  private Object multiply(Object left, Object right) {
    try {
      return Arithmetic.multiply(semiring, left, right);
    } catch (ArithmeticException e) {
      String message = left instanceof Long ? "integer overflow" : "double overflow";
      throw new MatlangException(MatlangException.Kind.OUT_OF_RANGE, message, null, e);
    }
  }
}
