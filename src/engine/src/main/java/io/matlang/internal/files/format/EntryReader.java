package io.matlang.internal.files.format;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import java.util.List;
import java.util.Optional;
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

  protected final FileInput input;
  protected final ValueParser values;
  protected Symmetry symmetry;

  private long rowIndex;
  private long colIndex;
  private @Nullable String rowLabel;
  private @Nullable String colLabel;
  private Object value;
  private boolean rowIsText;
  private boolean colIsText;
  private boolean mirrorIsDue;
  private boolean ended;
  private final boolean countsZeros;
  private long zeros;
  private long firstZeroLine;

  protected EntryReader(FileInput input, ValueParser values, ReadOptions options) {
    this.countsZeros = !options.has(Option.ZEROS);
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
    } else if (symmetry != Symmetry.GENERAL && isVector()) {
      throw input.place().invalid("the file holds a vector, which cannot be symmetric");
    }
  }

  private boolean isVector() {
    return layout() instanceof Layout.Numbered size
        ? size.rows() == 1 || size.cols() == 1
        : ((Layout.Labelled) layout()).form() != Form.MATRIX;
  }

  @Override
  public Sides sides() {
    return Sides.UNKNOWN;
  }

  /** Reads on to the next entry and passes it to {@code set}, or returns false at the end. */
  protected abstract boolean advance();

  /** Warns of what only the whole file could show. */
  protected void finish() {}

  protected final void set(long row, long col, Object newValue) {
    rowLabel = null;
    colLabel = null;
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

  /** Says which labels of the entry that has just been set are marked as text. */
  protected final void markText(boolean row, boolean col) {
    rowIsText = row;
    colIsText = col;
  }

  /** Checks that an entry has 1 on the side that a vector lacks. */
  protected final void checkUnit(Form form, String row, String col) {
    String unit = form == Form.ROW ? row : col;
    if (form != Form.MATRIX && !unit.equals(UNIT)) {
      throw place()
          .invalid(
              "expected a vector, but this entry is in "
                  + (form == Form.ROW ? "row " : "column ")
                  + Place.quote(unit),
              "if the file holds a matrix, add " + Option.LAYOUT.hint("list"));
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
      throw e.at(place(), e.isNoNumber() ? helpWith(text) : Optional.empty());
    }
  }

  /** Says how to read a file in which a value is no number, without losing the other values. */
  protected Optional<String> helpWith(String text) {
    return values.helpWith(text);
  }

  /** Returns a number of a binary file, a {@link Double} or a {@link Long}, in the semiring. */
  protected final Object convert(Number number) {
    Object direct = values.direct(number);
    return direct != null ? direct : parse(number.toString());
  }

  /** Parses the value of an entry that the file lists on purpose, even if it is 0. */
  protected final Object parseListed(String text) {
    Object parsed = parse(text);
    return values.isZero(parsed) && values.isNought(text) ? listedZero() : parsed;
  }

  /** Counts an entry that the file lists as 0, where that is the semiring's zero. */
  protected final Object listedZero() {
    if (zeros++ == 0) {
      firstZeroLine = line();
    }
    return values.zero();
  }

  private void warnOfZeros() {
    if (zeros > 0 && countsZeros && !isVector()) {
      input.warn(
          firstZeroLine,
          zeros == 1
              ? "1 entry is listed with the value 0, and is dropped"
              : zeros + " entries are listed with the value 0, and are dropped",
          "to keep every entry, as a one, add "
              + Option.VAL.hint("none")
              + "; minplus and maxplus keep zeros beside the other values; if they may go, set zeros to drop");
    }
  }

  @Override
  public final boolean next() {
    if (!mirrorIsDue) {
      if (!ended && !advance()) {
        ended = true;
        finish();
        warnOfZeros();
      }
      return !ended;
    }
    try {
      Object mirrored = symmetry == Symmetry.SKEW ? values.negate(value) : value;
      if (rowLabel != null && colLabel != null) {
        set(colLabel, rowLabel, mirrored);
        markText(colIsText, rowIsText);
      } else {
        set(colIndex, rowIndex, mirrored);
      }
    } catch (ValueParser.BadValue e) {
      throw e.at(place(), Optional.empty());
    }
    mirrorIsDue = false;
    return true;
  }

  @Override
  public final boolean hasIndices() {
    return rowLabel == null;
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
  public final boolean rowIsText() {
    return rowIsText;
  }

  @Override
  public final boolean colIsText() {
    return colIsText;
  }

  @Override
  public final List<String> takeWarnings() {
    return input.takeWarnings();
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
  public final void close() {
    input.close();
  }
}
