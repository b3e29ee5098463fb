package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Binding;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** DuckDB's lists, arrays and JSON. */
final class DuckDbArrays extends ArraySyntax {
  DuckDbArrays(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> conversion(String typeName, Semiring.Domain domain) {
    if (typeName.equalsIgnoreCase("json") && domain == Semiring.Domain.DOUBLE) {
      return Optional.of("CAST({0} AS DOUBLE[])");
    }
    return super.conversion(typeName, domain).filter(unused -> !typeName.contains("]["));
  }

  @Override
  public String length(String array) {
    return "len(" + array + ")";
  }

  /** Two calls in one list go in step, and need no lateral join. */
  @Override
  public Elements elements(String array, Binding.Array layout) {
    return new Elements("", "generate_subscripts(" + array + ", 1)", "unnest(" + array + ")");
  }
}
