package io.matlang.internal.classify;

import io.matlang.internal.logic.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A node of a query plan, as section 5 of the paper defines it.
 *
 * @param atom the label of a leaf
 * @param children at most two; the first has all of this node's variables
 * @param connex whether it is in the connex part, whose variables are the free ones
 */
public record JoinTree(
    Set<Variable> variables, Optional<Atom> atom, List<JoinTree> children, boolean connex) {
  /**
   * Returns a plan if the query is free-connex and has an atom. The plan of a q-hierarchical query
   * is guarded.
   */
  public static Optional<JoinTree> of(ConjunctiveQuery query) {
    Forest forest = new Forest(query.atoms());
    if (!forest.eliminateAllBut(query.free())) {
      return Optional.empty();
    }
    forest.startConnexPart();
    return forest.joinAll();
  }
}
