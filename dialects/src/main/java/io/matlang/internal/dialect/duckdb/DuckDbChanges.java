package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes of entries in DuckDB. */
final class DuckDbChanges extends ChangeSyntax {

  DuckDbChanges(Dialect dialect) {
    super(dialect);
  }

  /** The sum is checked here too, because not every table has its checks. */
  @Override
  public String upsert(
      TableName table,
      int entries,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    BinaryOperator<String> finite =
        (stored, given) ->
            "IF(ISINF(%1$s), ERROR('the sum is out of range'), %1$s)"
                .formatted(merged.apply(stored, given));
    return super.upsert(
        table, entries, domain, domain == Semiring.Domain.DOUBLE ? finite : merged, guard);
  }

  /** A list of rows would be tested one by one, where a query is joined. */
  @Override
  protected String list(String rows) {
    return "SELECT * FROM (VALUES " + rows + ")";
  }

  /** Both would commit, and the update would be lost. */
  @Override
  public boolean deletionsConflict() {
    return false;
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(dialect).merge(target, source, key));
  }
}
