package io.matlang.internal.engine;

import io.matlang.Explanation;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.explain.Analysis;

/** An analysis, as the Java API shows it. */
record Explained(Analysis analysis) implements Explanation {
  @Override
  public boolean conjunctive() {
    return analysis.isConjunctive();
  }

  @Override
  public boolean acyclic() {
    return analysis.isWithin(QueryClass.ACYCLIC);
  }

  @Override
  public boolean freeConnex() {
    return analysis.isWithin(QueryClass.FREE_CONNEX);
  }

  @Override
  public boolean qHierarchical() {
    return analysis.isWithin(QueryClass.Q_HIERARCHICAL);
  }

  @Override
  public String text() {
    return analysis.text();
  }

  @Override
  public String json() {
    return analysis.json();
  }

  @Override
  public String dot() {
    return analysis.dot();
  }

  @Override
  public String toString() {
    return text();
  }
}
