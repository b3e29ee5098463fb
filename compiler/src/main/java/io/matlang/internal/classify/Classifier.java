package io.matlang.internal.classify;

import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides whether a conjunctive query is acyclic, free-connex and q-hierarchical. */
public final class Classifier {
  private Classifier() {}

  /** Whether a rule is one conjunctive query: it has no sum and no operator beyond the paper. */
  public static boolean isConjunctive(Rule rule) {
    return rule.body().allLiterals().stream()
        .allMatch(
            literal ->
                literal instanceof Literal.Atom
                    || literal instanceof Literal.Weight
                    || literal instanceof Literal.Use);
  }

  /** Classifies a conjunctive rule as if the rules that it uses were written out. */
  public static Classification classify(Rule rule) {
    Outlines outlines = new Outlines();
    ConjunctiveQuery query = ConjunctiveQuery.of(rule);
    Hypergraph graph = new Hypergraph(outlines.expand(query.body()), query.free());
    return classify(
        outlines.cycle().or(graph::cycle).or(graph::bridge), outlines.crossing().or(graph::pair));
  }

  /** Classifies one part of a larger query, in which each literal counts as a relation. */
  public static Classification classify(ConjunctiveQuery part) {
    Hypergraph graph = new Hypergraph(part.atoms(), part.free());
    return classify(graph.cycle().or(graph::bridge), graph.pair());
  }

  private static Classification classify(Optional<Witness> path, Optional<Witness> pair) {
    return new Classification(Stream.concat(path.stream(), pair.stream()).toList());
  }
}
