package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ListSyntax;
import java.util.Optional;

/** Rows as a query in MariaDB. */
public class MariaDbLists extends ListSyntax {
  public MariaDbLists(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> longestStatement() {
    return Optional.of("SELECT @@max_allowed_packet");
  }
}
