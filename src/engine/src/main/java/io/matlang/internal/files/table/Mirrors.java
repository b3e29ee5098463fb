package io.matlang.internal.files.table;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import java.util.Locale;

/**
 * Checks, in constant memory, that a graph which calls itself undirected lists each edge both ways.
 */
final class Mirrors {
  private long balance;

  /** Whether a comment at the top calls the graph undirected, as SNAP's do. */
  static boolean areExpected(SampledTable table) {
    return table.isText()
        && !table.options().has(Option.SYMMETRIC)
        && table
            .comments()
            .lines()
            .anyMatch(line -> line.toLowerCase(Locale.ROOT).contains("undirected"));
  }

  void add(String row, String col) {
    balance += hash(row, col) - hash(col, row);
  }

  private static long hash(String first, String second) {
    long mixed =
        (((long) first.hashCode() << Integer.SIZE) + second.hashCode()) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
  }

  void check(FileInput input) {
    if (balance != 0) {
      input.warn(
          0,
          "a comment calls the graph undirected, but its edges are listed in one direction only",
          "to add the other direction, add "
              + Option.SYMMETRIC.hint("true")
              + "; to take them as they are, set it to false");
    }
  }
}
