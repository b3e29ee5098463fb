package io.matlang.internal.load;

import io.matlang.internal.files.text.Option;
import java.util.List;

/** The rows or the columns of a file, each with the options that concern it. */
enum Side {
  ROW("rows", Option.ROW, Option.ROW_LABELS, List.of("features.tsv", "genes.tsv")),
  COL("columns", Option.COL, Option.COL_LABELS, List.of("barcodes.tsv"));

  final String plural;
  final Option column;
  final Option labels;

  /** The lists of labels that 10x Genomics writes beside {@code matrix.mtx}. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> companions;

  Side(String plural, Option column, Option labels, List<String> companions) {
    this.plural = plural;
    this.column = column;
    this.labels = labels;
    this.companions = companions;
  }

  <T> T of(T rows, T cols) {
    return this == ROW ? rows : cols;
  }
}
