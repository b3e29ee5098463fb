package io.matlang.internal.files.numpy;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.List;

/** Reads an array of two dimensions as a matrix, and one of a single dimension as a column. */
final class DenseReader extends EntryReader {
  private final NumpyArray array;
  private final Layout.Numbered size;
  private final boolean ignoresValues;
  private long position;

  DenseReader(FileInput input, Semiring semiring, ReadOptions options, NumpyArray array) {
    super(input, ValueParser.strict(semiring, options), options);
    this.array = array;
    List<Long> shape = array.shape();
    if (shape.size() > 2) {
      throw input
          .place()
          .error(
              MatlangException.Kind.UNSUPPORTED,
              "the array has " + shape.size() + " dimensions",
              "reshape it to one or two");
    }
    size =
        new Layout.Numbered(
            shape.isEmpty() ? 1 : shape.get(0), shape.size() < 2 ? 1 : shape.get(1));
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
    while (array.hasNext()) {
      Object value = convert(array.nextNumber());
      long at = position++;
      if (!values.isZero(value)) {
        boolean down = array.isStoredByColumns();
        set(
            1 + (down ? at % size.rows() : at / size.cols()),
            1 + (down ? at / size.rows() : at % size.cols()),
            ignoresValues ? values.one() : value);
        return true;
      }
    }
    return false;
  }
}
