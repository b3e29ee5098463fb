package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.mariadb.MariaDbTemporaries;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;

/** Temporary tables in MySQL, where {@code sql_require_primary_key} holds for them too. */
final class MySqlTemporaries extends MariaDbTemporaries {
  private static final String SERIAL = "matlang_serial BIGINT AUTO_INCREMENT INVISIBLE PRIMARY KEY";

  MySqlTemporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    if (!table.key().isEmpty()) {
      return super.createTemporary(table, lifetime);
    }
    String elements = dialect.tables().elements(table, "INDEX");
    return List.of(
        "CREATE TEMPORARY TABLE %s (%s, %s"
            .formatted(names.quote(table.name()), SERIAL, elements.substring(1)));
  }

  @Override
  protected String keyless() {
    return " (" + SERIAL + ")";
  }

  /** Cursors exist only in stored programs. */
  @Override
  public Optional<String> fillWithoutLocks(TableName table, ResultLayout layout, String select) {
    return Optional.empty();
  }
}
