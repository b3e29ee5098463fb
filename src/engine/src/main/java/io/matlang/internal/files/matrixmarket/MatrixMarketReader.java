package io.matlang.internal.files.matrixmarket;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.EntryReader.Symmetry;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.List;

/** Reads the Matrix Market exchange format, coordinate or array. */
final class MatrixMarketReader extends EntryReader {
  private final Words words;
  private final MatrixMarketHeader header;
  private final boolean ignoresValues;
  private final boolean checksTriangle;
  private long entries;

  /** The side of the diagonal on which a symmetric file has had entries, or 0. */
  private int triangle;

  private long arrayRow;
  private long arrayCol = 1;

  MatrixMarketReader(FileInput input, Semiring semiring, ReadOptions options) {
    super(input, ValueParser.strict(semiring, options), options);
    words = new Words(input.text());
    header = MatrixMarketHeader.read(words);
    ignoresValues = header.pattern() || options.is(Option.VAL, "none");
    if (header.symmetry() != Symmetry.GENERAL && !options.is(Option.SYMMETRIC, "false")) {
      symmetry = header.symmetry();
    }
    checksTriangle = symmetry != Symmetry.GENERAL && !options.has(Option.SYMMETRIC);
    arrayRow = firstArrayRow();
  }

  @Override
  public Layout layout() {
    return new Layout.Numbered(header.rows(), header.cols());
  }

  @Override
  public long line() {
    return words.line();
  }

  @Override
  protected boolean advance() {
    if (!words.nextData()) {
      if (entries < header.entries()) {
        throw place()
            .invalid("the file ends after " + entries + " of its " + header.entries() + " entries");
      }
      return false;
    }
    if (++entries > header.entries()) {
      throw place()
          .invalid("the file has more entries than the " + header.entries() + " that it declares");
    }
    int indices = header.indices();
    if (words.count() != indices + (header.pattern() ? 0 : 1)) {
      String expected =
          List.of("", "index ", "row column ").get(indices) + (header.pattern() ? "" : "value");
      throw place()
          .invalid("expected '" + expected.strip() + "', but found " + Place.quote(words.text()));
    }
    if (indices == 0) {
      setArrayCell(ignoresValues ? values.one() : parse(words.get(0)));
    } else {
      long row = index(0, "row", header.rows());
      long col = indices == 1 ? 1 : index(1, "column", header.cols());
      checkTriangle(Long.compare(row, col));
      set(row, col, ignoresValues ? values.one() : parseListed(words.get(indices)));
    }
    return true;
  }

  /** An array runs down its columns; a symmetric one holds the lower triangle only. */
  private void setArrayCell(Object value) {
    if (arrayRow > header.rows()) {
      arrayCol++;
      arrayRow = firstArrayRow();
    }
    set(arrayRow++, arrayCol, value);
  }

  private long firstArrayRow() {
    return switch (header.symmetry()) {
      case GENERAL -> 1;
      case SYMMETRIC -> arrayCol;
      case SKEW -> arrayCol + 1;
    };
  }

  private long index(int word, String what, long size) {
    long index = words.natural(word);
    if (index < 1 || index > size) {
      String message = "the " + what + " " + Place.quote(words.get(word)) + " is not in 1.." + size;
      throw place().invalid(index == 0 ? message + "; Matrix Market counts from 1" : message);
    }
    return index;
  }

  /** Expanding a file that already lists both triangles would double every entry. */
  private void checkTriangle(int side) {
    if (checksTriangle && side != 0) {
      if (triangle == -side) {
        throw place()
            .invalid(
                "the file is symmetric, but has entries on both sides of the diagonal",
                "if it lists each pair twice, add "
                    + Option.SYMMETRIC.hint("false")
                    + "; if once, set it to true");
      }
      triangle = side;
    }
  }
}
