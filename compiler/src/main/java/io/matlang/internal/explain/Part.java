package io.matlang.internal.explain;

import io.matlang.internal.classify.Classification;
import io.matlang.internal.classify.ConjunctiveQuery;
import io.matlang.internal.classify.JoinTree;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.types.EntryOperator;
import java.util.List;
import java.util.Optional;

/**
 * One conjunctive part of a query. A conjunctive query is its own only part.
 *
 * @param rule the part as text, with the names of the parts inside it
 * @param reads the matrices, the sizes and the other parts that it takes entries from
 */
record Part(
    String name,
    String rule,
    ConjunctiveQuery query,
    Classification classification,
    Optional<JoinTree> joinTree,
    List<String> reads) {
  QueryClass queryClass() {
    return classification.queryClass();
  }

  /** Whether it tests positions that no one relation lists, so that its class bounds nothing. */
  boolean testsEveryPosition() {
    List<Literal> literals = query.body().literals();
    return literals.stream()
        .filter(Part::isTest)
        .anyMatch(
            test ->
                !test.variables().isEmpty()
                    && literals.stream()
                        .noneMatch(
                            other ->
                                !isTest(other) && other.variables().containsAll(test.variables())));
  }

  private static boolean isTest(Literal literal) {
    return literal instanceof Literal.Test
        || (literal instanceof Literal.Boundary boundary
            && boundary.operator() instanceof EntryOperator.Absent);
  }
}
