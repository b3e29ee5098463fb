package io.matlang.internal.files.numpy;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;

/** Reads what SciPy's {@code save_npz} writes, in any of its formats. */
final class SparseReader extends EntryReader {
  private final Layout.Numbered size;
  private final NumpyArray data;
  private final Placement placement;
  private final boolean ignoresValues;

  SparseReader(FileInput input, Semiring semiring, ReadOptions options, Archive archive) {
    super(input, ValueParser.strict(semiring, options), options);
    NumpyArray shape = archive.open("shape");
    boolean vector = shape.length() == 1;
    size = new Layout.Numbered(shape.nextInteger(), vector ? 1 : shape.nextInteger());
    if (shape.hasNext() || size.rows() < 0 || size.cols() < 0) {
      throw input.place().invalid("the array 'shape' is not that of a matrix or a vector");
    }
    data = archive.open("data");
    placement = Placement.of(archive.open("format").nextText(), archive, data, size, vector);
    ignoresValues = options.is(Option.VAL, "none");
  }

  @Override
  public Layout layout() {
    return size;
  }

  @Override
  public long line() {
    return 0;
  }

  @Override
  protected boolean advance() {
    while (data.hasNext()) {
      Number number = data.nextNumber();
      boolean nought = number.doubleValue() == 0;
      if (placement.next() && !(nought && placement.isPadded())) {
        Object value = ignoresValues ? values.one() : convert(number);
        set(
            index(placement.row, size.rows()),
            index(placement.col, size.cols()),
            nought && values.isZero(value) ? listedZero() : value);
        return true;
      }
    }
    return false;
  }

  private long index(long fromZero, long count) {
    if (fromZero < 0 || fromZero >= count) {
      throw place()
          .invalid(
              "the index "
                  + fromZero
                  + " is outside the shape "
                  + size.rows()
                  + " × "
                  + size.cols());
    }
    return fromZero + 1;
  }
}
