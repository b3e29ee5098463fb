package io.matlang.internal.files.format;

import java.util.List;

/**
 * A cursor over the entries of a matrix file, whose format it tells from the content.
 *
 * <p>Symmetric files are expanded, and a position may come more than once. Every failure is a
 * {@link MatlangException} that names the file and, where there is one, the line.
 */
public interface MatrixReader extends AutoCloseable {
  /** What the caller knows of the shape; it settles what a table of two columns means. */
  enum Expected {
    ANY,
    MATRIX,
    VECTOR
  }

  Layout layout();

  Sides sides();

  /** Moves to the next entry, or returns false at the end of a file that is complete. */
  boolean next();

  /** Whether the entry's keys are at hand as numbers, as they always are in a numbered file. */
  boolean hasIndices();

  /** Returns the row as a number, which in a {@link Layout.Numbered} file counts from 1. */
  long rowIndex();

  long colIndex();

  /** Returns the row's label, which in a numbered file is its index. */
  String rowLabel();

  /** Returns the column's label, which is "1" in a vector. */
  String colLabel();

  /** Whether the file marks the row's label as text, even if it looks like a number. */
  boolean rowIsText();

  boolean colIsText();

  /** Returns a {@link Double}, {@link Long} or {@link Boolean}; the zero if the entry is absent. */
  Object value();

  /** Whether the value is zero or missing. The labels of such an entry are keys all the same. */
  boolean isAbsent();

  /** Returns the line on which the entry starts, from 1. */
  long line();

  /** Returns the guesses that the data has spoken against since the last call. */
  List<String> takeWarnings();

  /** Returns how much of the file has been read. */
  long bytesRead();

  /** Returns what {@link #bytesRead} will reach, or -1 if that is unknown. */
  long totalBytes();

  @Override
  void close();
}
