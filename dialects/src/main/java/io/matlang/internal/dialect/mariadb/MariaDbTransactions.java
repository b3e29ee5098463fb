package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.TransactionControl;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Transactions in MariaDB. */
public class MariaDbTransactions extends TransactionControl {

  /** The modes that change how generated SQL is read, and the sets that bring them. */
  private static final Set<String> MISREADING =
      Set.of(
          "ANSI",
          "DB2",
          "EMPTY_STRING_IS_NULL",
          "HIGH_NOT_PRECEDENCE",
          "MAXDB",
          "MSSQL",
          "ORACLE",
          "PAD_CHAR_TO_FULL_LENGTH",
          "POSTGRESQL",
          "REAL_AS_FLOAT",
          "SIMULTANEOUS_ASSIGNMENT");

  private static final String NO_LIMIT = Long.toUnsignedString(-1);

  public MariaDbTransactions(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    return Probes.number(connection, "SELECT @@in_transaction LIMIT 1") != 0;
  }

  /** The level is for the next transaction only, so that one must follow at once. */
  @Override
  public Restoration beginSnapshot(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    execute(connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    execute(connection, "START TRANSACTION WITH CONSISTENT SNAPSHOT");
    return () -> connection.setAutoCommit(true);
  }

  /** Unless told, it would follow {@code completion_type}. */
  @Override
  public void endSnapshot(Connection connection, boolean keep) throws SQLException {
    execute(connection, (keep ? "COMMIT" : "ROLLBACK") + " AND NO CHAIN NO RELEASE");
  }

  @Override
  public Restoration standardise(Connection connection) throws SQLException {
    List<String> found =
        Probes.rows(
                connection,
                "SELECT CONCAT(',', @@sql_mode), @@sql_select_limit, @@sql_safe_updates + 0, @@sql_auto_is_null + 0 LIMIT 1")
            .get(0);
    List<String> modes =
        Arrays.stream(found.get(0).split(",", -1)).filter(mode -> !mode.isEmpty()).toList();
    List<String> wanted = new ArrayList<>(modes);
    wanted.removeAll(MISREADING);
    // Without a strict mode, a key that is too long is cut short in silence.
    if (wanted.stream().noneMatch(mode -> mode.startsWith("STRICT_"))) {
      wanted.add("STRICT_ALL_TABLES");
    }
    String before = settings(modes, found.get(1), found.get(2), found.get(3));
    String standard = settings(wanted, NO_LIMIT, "0", "0");
    if (standard.equals(before)) {
      return () -> {};
    }
    execute(connection, standard);
    return () -> execute(connection, before);
  }

  private static String settings(List<String> modes, String limit, String safe, String autoIsNull) {
    return "SET SESSION sql_mode = '%s', sql_select_limit = %s, sql_safe_updates = %s, sql_auto_is_null = %s"
        .formatted(String.join(",", modes), limit, safe, autoIsNull);
  }

  @Override
  public String latest(String select) {
    return select + " FOR UPDATE";
  }
}
