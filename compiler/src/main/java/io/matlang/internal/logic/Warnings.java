package io.matlang.internal.logic;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.EntryOperator;
import java.util.List;

/** Finds what is allowed in a rule, but may not be meant. */
public final class Warnings {
  private Warnings() {}

  public static List<String> of(Rule rule) {
    return rule.body().allLiterals().stream()
        .filter(
            literal ->
                literal instanceof Literal.Boundary boundary
                    && boundary.operator() instanceof EntryOperator.MapValues map
                    && map.skipsZeros())
        .map(Literal::span)
        .distinct()
        .map(
            span ->
                Diagnostic.type(
                        "map sees only the entries, so it leaves each 0 as it is, although its formula would change it",
                        span)
                    .help("apply(...) computes the formula at every position")
                    .render())
        .toList();
  }
}
