package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TransactionControl;
import java.sql.Connection;

/** Transactions in H2. */
final class H2Transactions extends TransactionControl {
  /** H2's own level, which JDBC has no name for. */
  private static final int SNAPSHOT = 6;

  H2Transactions(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected int snapshotLevel(Connection connection) {
    return SNAPSHOT;
  }
}
