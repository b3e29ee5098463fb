package io.matlang.internal.explain;

import io.matlang.internal.classify.QueryClass;
import io.matlang.semiring.Semiring;

/**
 * What the upper bounds of sections 10 and 11 of the paper promise for one part, in plain words.
 */
record Guarantees(String preprocessing, String delay, String update) {
  static Guarantees of(Part part) {
    if (part.testsEveryPosition()) {
      return new Guarantees(
          "no linear bound: a condition is tested on positions that no one matrix lists",
          "no bound",
          "no bound");
    }
    QueryClass queryClass = part.queryClass();
    String update =
        queryClass == QueryClass.Q_HIERARCHICAL
            ? hierarchicalUpdate(part.query().body().semiring())
            : "not constant: it follows the number of entries that a change affects";
    if (queryClass.isWithin(QueryClass.FREE_CONNEX)) {
      return new Guarantees(
          part.reads().isEmpty()
              ? "constant: it reads no entries"
              : "linear in the entries of " + Prose.list(part.reads()),
          "constant from one entry to the next, however large the result",
          update);
    }
    return new Guarantees(
        queryClass == QueryClass.ACYCLIC
            ? "no linear bound: a product of two matrices can be far larger than both"
            : "no linear bound: closing the cycle can take far more work than there are entries",
        "no bound: the first entry may wait for all of that work",
        update);
  }

  /** A count keeps an "or" current, but the next smallest value has to be looked up. */
  private static String hierarchicalUpdate(Semiring semiring) {
    return semiring.isIdempotent() && semiring.domain() != Semiring.Domain.BOOLEAN
        ? "logarithmic: in %s, a deletion looks up the next %s in an index"
            .formatted(
                semiring, semiring.addition() == Semiring.Addition.MIN ? "minimum" : "maximum")
        : "constant: a change to one entry takes a fixed number of index look-ups";
  }
}
