package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.types.TableName;
import java.util.List;

/** Changes of entries in SQLite. */
final class SqliteChanges extends ChangeSyntax {

  SqliteChanges(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(dialect).replace(target, source));
  }

  /** Only in this form are the rows looked up in the key. */
  @Override
  protected String list(String rows) {
    return "SELECT * FROM (VALUES " + rows + ")";
  }
}
