package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes of entries in MariaDB. */
public class MariaDbChanges extends ChangeSyntax {

  public MariaDbChanges(Dialect dialect) {
    super(dialect);
  }

  /** There is no guard, so a sum of zero breaks the table's constraint. */
  @Override
  public String upsert(
      TableName table,
      int entries,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    return new Dml(dialect).insertFrom(table, names.entryColumns(), "VALUES " + markers(3, entries))
        + " ON DUPLICATE KEY UPDATE val = "
        + merged.apply("val", "VALUES(val)");
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(dialect).replace(target, source));
  }

  /** Only this form of the statement turns a subquery into a join. */
  @Override
  public String deleteFrom(TableName table) {
    return "DELETE " + names.quote(table) + " FROM " + names.quote(table);
  }
}
