package io.matlang.internal.classify;

/** The classes of conjunctive queries. Each lies inside those before it. */
public enum QueryClass {
  CYCLIC("cyclic"),
  ACYCLIC("acyclic"),
  FREE_CONNEX("free-connex"),
  Q_HIERARCHICAL("q-hierarchical");

  private final String spelling;

  QueryClass(String spelling) {
    this.spelling = spelling;
  }

  public boolean isWithin(QueryClass other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return spelling;
  }
}
