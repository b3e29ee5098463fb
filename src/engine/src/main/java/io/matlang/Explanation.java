package io.matlang;

/** How an expression is computed, and what its class guarantees. */
public non-sealed interface Explanation extends Result {
  /** Whether the expression is one conjunctive query, with no sum of matrices. */
  boolean conjunctive();

  /** Whether that query has a join tree. */
  boolean acyclic();

  /** Whether the entries come with constant delay, after work linear in the input. */
  boolean freeConnex();

  /** Whether a view of the expression can follow a change to one entry in constant time. */
  boolean qHierarchical();

  /** Returns the report for people: shape, rules, class, guarantees, plan and SQL. */
  String text();

  /** Returns the report as one JSON object on one line, with the four flags under their names. */
  String json();

  /** Returns the plan as a Graphviz graph. */
  String dot();
}
