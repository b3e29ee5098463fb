package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes by the standard's {@code MERGE}. */
public final class MergingChanges extends ChangeSyntax {
  public MergingChanges(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String upsert(
      TableName table,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    return """
        MERGE INTO %1$s stored
        USING (VALUES (?, ?, CAST(? AS %3$s))) AS given (%2$s, col, val)
        ON stored.%2$s = given.%2$s AND stored.col = given.col
        WHEN MATCHED%4$s THEN UPDATE SET val = %5$s
        WHEN NOT MATCHED THEN INSERT (%2$s, col, val) VALUES (given.%2$s, given.col, given.val)\
        """
        .formatted(
            names.quote(table),
            names.quote(names.rowColumn()),
            dialect.values().valueType(domain),
            guard == null ? "" : " AND " + guard.apply("stored.val", "given.val"),
            merged.apply("stored.val", "given.val"));
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(dialect).merge(target, source, key));
  }
}
