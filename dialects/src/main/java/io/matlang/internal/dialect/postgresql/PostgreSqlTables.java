package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;

/** Tables in PostgreSQL. */
final class PostgreSqlTables extends TableSyntax {

  PostgreSqlTables(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE " + names.quote(table));
  }

  @Override
  public List<String> scriptPreamble() {
    return List.of("SET client_encoding = 'UTF8'");
  }

  /** This keeps the type and the collation, but not the length. */
  @Override
  public String ofAnyLength(String column) {
    return "COALESCE(" + column + ", NULL)";
  }

  @Override
  public boolean prefersLateKey() {
    return true;
  }
}
