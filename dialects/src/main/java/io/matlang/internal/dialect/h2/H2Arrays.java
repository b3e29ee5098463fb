package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Binding;

/** H2's arrays. It has no lateral join. */
final class H2Arrays extends ArraySyntax {
  H2Arrays(Dialect dialect) {
    super(dialect);
  }

  /** A subscript beyond the end is an error, which could come before the test of the length. */
  @Override
  public Elements elements(String array, Binding.Array layout) {
    return new Elements(
        " CROSS JOIN SYSTEM_RANGE(1, %d) AS item".formatted(layout.width()),
        "item.\"X\"",
        "CASE WHEN CARDINALITY(%1$s) >= item.\"X\" THEN %1$s[item.\"X\"] END".formatted(array));
  }

  @Override
  public String element(String array, long index) {
    return "CASE WHEN CARDINALITY(%1$s) >= %2$d THEN %1$s[%2$d] END".formatted(array, index);
  }
}
