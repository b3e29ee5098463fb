package io.matlang.testing;

import java.util.List;

/** A size of the test schema. */
public enum Axis {
  UNIT("1", 1),
  N("n", 3),
  M("m", 2),
  /** A named size with one index, which is not the unit size. */
  O("o", 1),
  /** A size keyed by text. */
  K("k", 3);

  private final String spelling;
  final int count;

  Axis(String spelling, int count) {
    this.spelling = spelling;
    this.count = count;
  }

  /** Returns the key at an index from 0, as the Java API has it. Keys ascend with the index. */
  Object key(int index) {
    return this == K ? List.of("ant", "bee", "cat").get(index) : Long.valueOf(index + 1L);
  }

  String literal(int index) {
    return this == K ? "'" + key(index) + "'" : key(index).toString();
  }

  @Override
  public String toString() {
    return spelling;
  }
}
