package io.matlang.internal.files.format;

import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import org.jspecify.annotations.Nullable;

/** What the readers of all formats share: the current entry, its mirror image and the input. */
public abstract class EntryReader implements MatrixReader {
  /** What an entry off the diagonal says about the one across from it. */
  public enum Symmetry {
    GENERAL,
    SYMMETRIC,
    SKEW
  }

  /** The label of a vector's one column. */
  public static final String UNIT = "1";

  protected final TextInput input;
  protected final ValueParser values;
  protected Symmetry symmetry;

  private long rowIndex;
  private long colIndex;
  private @Nullable String rowLabel;
  private @Nullable String colLabel;
  private Object value;
  private boolean mirrorIsDue;

  protected EntryReader(TextInput input, ValueParser values, ReadOptions options) {
    this.input = input;
    this.values = values;
    this.value = values.zero();
    this.symmetry = options.is(Option.SYMMETRIC, "true") ? Symmetry.SYMMETRIC : Symmetry.GENERAL;
  }

  /** Reads the input of another reader. */
  protected EntryReader(EntryReader source, ReadOptions options) {
    this(source.input, source.values, options);
  }

  public final void checkShape(Expected expected) {
    if (layout() instanceof Layout.Numbered size) {
      String shape = size.rows() + " × " + size.cols();
      if (symmetry != Symmetry.GENERAL && size.rows() != size.cols()) {
        throw place().invalid("a symmetric matrix is square, but this one is " + shape);
      }
      if (expected == Expected.VECTOR && size.cols() != 1) {
        throw place().invalid("expected a vector of one column, but the file holds " + shape);
      }
    } else if (symmetry != Symmetry.GENERAL && layout().equals(new Layout.Labelled(true))) {
      throw input.place().invalid("the file holds a vector, which cannot be symmetric");
    }
  }

  /** Reads on to the next entry and passes it to {@code set}, or returns false at the end. */
  protected abstract boolean advance();

  protected final void set(long row, long col, Object newValue) {
    rowIndex = row;
    colIndex = col;
    value = newValue;
    mirrorIsDue = symmetry != Symmetry.GENERAL && row != col;
  }

  protected final void set(String row, String col, Object newValue) {
    rowLabel = row;
    colLabel = col;
    value = newValue;
    mirrorIsDue = symmetry != Symmetry.GENERAL && !row.equals(col);
  }

  protected final void checkUnit(String col) {
    if (!col.equals(UNIT)) {
      throw place().invalid("expected a vector, but this entry is in column " + Place.quote(col));
    }
  }

  protected final Place place() {
    return input.place().at(line());
  }

  /** Returns the value that a text on the current line stands for. */
  protected final Object parse(String text) {
    try {
      return values.parse(text);
    } catch (ValueParser.BadValue e) {
      throw e.at(place());
    }
  }

  @Override
  public final boolean next() {
    if (!mirrorIsDue) {
      return advance();
    }
    try {
      Object mirrored = symmetry == Symmetry.SKEW ? values.negate(value) : value;
      if (rowLabel != null && colLabel != null) {
        set(colLabel, rowLabel, mirrored);
      } else {
        set(colIndex, rowIndex, mirrored);
      }
    } catch (ValueParser.BadValue e) {
      throw e.at(place());
    }
    mirrorIsDue = false;
    return true;
  }

  @Override
  public final long rowIndex() {
    return rowIndex;
  }

  @Override
  public final long colIndex() {
    return colIndex;
  }

  @Override
  public final String rowLabel() {
    return rowLabel == null ? Long.toString(rowIndex) : rowLabel;
  }

  @Override
  public final String colLabel() {
    return colLabel == null ? Long.toString(colIndex) : colLabel;
  }

  @Override
  public final Object value() {
    return value;
  }

  @Override
  public final boolean isAbsent() {
    return values.isZero(value);
  }

  @Override
  public final long bytesRead() {
    return input.bytesRead();
  }

  @Override
  public final long totalBytes() {
    return input.totalBytes();
  }

  @Override
  public void close() {
    input.close();
  }
}
