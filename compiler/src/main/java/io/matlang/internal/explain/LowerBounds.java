package io.matlang.internal.explain;

import io.matlang.internal.classify.ConjunctiveQuery;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What the lower bounds of sections 10 and 11 of the paper say about a conjunctive query.
 *
 * <p>They also ask that no sum of ones is zero, which holds in every {@link Semiring}.
 *
 * @param claims the bounds that apply
 * @param obstacle the condition that fails, if the class alone would suggest a bound
 */
record LowerBounds(List<String> claims, Optional<String> obstacle) {
  static final LowerBounds NONE = new LowerBounds(List.of(), Optional.empty());

  private static final String STATIC =
      "No algorithm has linear preprocessing and constant delay as the sizes grow, unless the"
          + " conjecture on sparse Boolean matrix multiplication, on triangle detection or on"
          + " hypercliques is false.";
  private static final String DYNAMIC =
      "No algorithm has constant-time updates and constant delay as the sizes grow, unless the"
          + " conjecture on online matrix-vector multiplication (OMv) is false.";

  static LowerBounds of(ConjunctiveQuery query, QueryClass queryClass) {
    if (queryClass == QueryClass.Q_HIERARCHICAL) {
      return NONE;
    }
    Optional<String> obstacle =
        selfJoin(query).or(() -> sharedSize(query)).or(() -> zeroWeight(query));
    if (obstacle.isPresent()) {
      return new LowerBounds(List.of(), obstacle);
    }
    return new LowerBounds(
        queryClass == QueryClass.FREE_CONNEX ? List.of(DYNAMIC) : List.of(STATIC, DYNAMIC),
        obstacle);
  }

  private static Optional<String> selfJoin(ConjunctiveQuery query) {
    Map<TableName, String> readers = new HashMap<>();
    for (Literal literal : query.body().literals()) {
      if (literal instanceof Literal.Use use) {
        return Optional.of(Name.spell(use.rule().name()) + " is used twice");
      } else if (literal instanceof Literal.Atom atom) {
        String name = Name.spell(atom.matrix().name());
        String earlier = readers.put(atom.matrix().storage().table(), name);
        if (earlier != null) {
          return Optional.of(
              earlier.equals(name)
                  ? name + " is named twice"
                  : earlier + " and " + name + " read one table");
        }
      }
    }
    return Optional.empty();
  }

  /** Checks that the query is constant-disjoint. */
  private static Optional<String> sharedSize(ConjunctiveQuery query) {
    List<Size> covered =
        query.body().literals().stream()
            .flatMap(literal -> literal.variables().stream())
            .map(Variable::size)
            .toList();
    return covered.stream()
        .filter(size -> size.knownCount().equals(OptionalLong.of(1)))
        .map(size -> "a matrix has the size " + size + ", which is 1")
        .findFirst()
        .or(
            () ->
                query.uncovered().stream()
                    .filter(
                        variable ->
                            query.free().contains(variable) && covered.contains(variable.size()))
                    .map(
                        variable ->
                            "the result repeats itself over "
                                + variable.size()
                                + ", which is also a size of its matrices")
                    .findFirst());
  }

  private static Optional<String> zeroWeight(ConjunctiveQuery query) {
    return query.body().literals().stream()
        .filter(
            literal ->
                literal instanceof Literal.Weight weight
                    && !(weight.value() instanceof Constant.Literal number
                        && !query.body().semiring().isZero(number.value())))
        .map(literal -> "a factor is zero, or is a parameter")
        .findFirst();
  }
}
