package io.matlang.internal.dialect.postgresql;

/** Pieces of PostgreSQL's procedural language. */
final class Plpgsql {
  private Plpgsql() {}

  /** Returns a text between dollar quotes that it does not hold. */
  static String quoted(String text) {
    String tag = "$$";
    for (int i = 1; text.contains(tag); i++) {
      tag = "$body" + i + "$";
    }
    return tag + "\n" + text + "\n" + tag;
  }
}
