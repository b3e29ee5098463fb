package io.matlang.internal.files.format;

/** How a file addresses its entries. */
public sealed interface Layout {
  /** By indices from 1, within sizes that are known before the first entry. */
  record Numbered(long rows, long cols) implements Layout {}

  /** By labels; that of a vector's unit side is 1. */
  record Labelled(Form form) implements Layout {}
}
