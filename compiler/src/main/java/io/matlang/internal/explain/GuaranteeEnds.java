package io.matlang.internal.explain;

import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.EntryOperator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says at which operators the paper's guarantees end, and what happens there. */
final class GuaranteeEnds {
  private GuaranteeEnds() {}

  static List<String> of(Rule rule) {
    Map<String, Set<String>> operators = new LinkedHashMap<>();
    for (Literal literal : rule.body().allLiterals()) {
      effect(literal)
          .ifPresent(
              effect ->
                  operators
                      .computeIfAbsent(effect, unused -> new LinkedHashSet<>())
                      .add("'" + Diagnostic.abbreviate(literal.span().text()) + "'"));
    }
    return operators.entrySet().stream()
        .map(entry -> Prose.list(List.copyOf(entry.getValue())) + ": " + entry.getKey())
        .toList();
  }

  private static Optional<String> effect(Literal literal) {
    if (literal instanceof Literal.Disjunction) {
      return Optional.of(
          "a sum is not conjunctive, and adding its parts takes work for each of their entries");
    } else if (literal instanceof Literal.Boundary boundary) {
      return Optional.of(effect(boundary.operator()));
    } else if (literal instanceof Literal.Test) {
      return Optional.of("a condition on positions is tested inside the join");
    } else if (literal instanceof Literal.Fixed) {
      return Optional.of("a key counts as a vector with one entry, inside the join");
    }
    return literal instanceof Literal.Rank
        ? Optional.of("numbering the keys of a size sorts them")
        : Optional.empty();
  }

  private static String effect(EntryOperator operator) {
    if (operator instanceof EntryOperator.RowTop) {
      return "it sorts each whole row of its operand";
    }
    return operator instanceof EntryOperator.Present || operator instanceof EntryOperator.Absent
        ? "it needs to know where its operand has entries, after sums have cancelled"
        : "it needs the finished value of each entry, so no sum moves across it";
  }
}
