package io.matlang.internal.classify;

import java.util.List;

/**
 * The class of a conjunctive query, as what keeps it out of the narrower ones.
 *
 * @param witnesses a cycle or a bridge if there is one, then a pair of variables if there is one
 */
public record Classification(List<Witness> witnesses) {
  /** Returns the narrowest class that the query is in. */
  public QueryClass queryClass() {
    if (witnesses.isEmpty()) {
      return QueryClass.Q_HIERARCHICAL;
    }
    return switch (witnesses.get(0).kind()) {
      case CYCLE -> QueryClass.CYCLIC;
      case BRIDGE -> QueryClass.ACYCLIC;
      case CROSSING, SUMMED_ABOVE_FREE -> QueryClass.FREE_CONNEX;
    };
  }
}
