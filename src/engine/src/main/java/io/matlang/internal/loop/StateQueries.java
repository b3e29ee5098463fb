package io.matlang.internal.loop;

import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.plan.Settling;
import io.matlang.internal.types.Matrix;
import java.util.List;

/** Compares the tables of a loop's state before and after a round. */
public final class StateQueries {
  private StateQueries() {}

  /**
   * Returns a query for the three numbers of a {@link Settling.Change}, which are NULL if both
   * tables are empty. A change of sign counts as the larger side.
   */
  public static String change(Matrix before, Matrix after, NameSyntax names) {
    List<String> keys =
        before.keyColumns().isEmpty() ? List.of(names.rowColumn()) : before.keyColumns();
    return """
        SELECT MAX(step) AS largest, MAX(CASE WHEN step / span > %4$s THEN step ELSE 0 END) AS beyond, MAX(span) AS extent FROM (
        SELECT span, CASE WHEN sides = 1 OR (low < 0 AND high > 0) THEN span ELSE high - low END AS step FROM (
        SELECT COUNT(*) AS sides, MIN(val) AS low, MAX(val) AS high, MAX(ABS(val)) AS span
        FROM (SELECT %3$s, val FROM %1$s UNION ALL SELECT %3$s, val FROM %2$s) a GROUP BY %3$s) b) c"""
        .formatted(
            names.quote(before.storage().table()),
            names.quote(after.storage().table()),
            names.quote(keys),
            Settling.OF_ENTRY);
  }
}
