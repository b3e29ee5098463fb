package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a database's triggers can see of a user's table. */
public abstract class WatchedTables extends DialectPart {
  protected WatchedTables(Dialect dialect) {
    super(dialect);
  }

  /** Whether changes by any client are seen, and not only those of {@code ALTER MATRIX}. */
  public boolean hasTriggers() {
    return true;
  }

  /** Returns the names of a table's triggers that fire, unless this account cannot tell. */
  public Optional<Set<String>> triggers(Connection connection, TableName table)
      throws SQLException {
    return Optional.empty();
  }

  /** Returns why a table with some key columns cannot be watched, in words that follow its name. */
  public abstract Optional<String> obstacle(
      Connection connection, TableName table, List<String> keys) throws SQLException;

  /** Returns the changes for which this database fires no trigger on any table. */
  public Optional<String> unseenChanges() {
    return Optional.empty();
  }

  /**
   * Returns how one table can change without a trigger firing, where its definition invites that.
   */
  public Optional<String> blindSpot(Connection connection, TableName table) throws SQLException {
    return Optional.empty();
  }

  /** Returns the unique keys on which a new row can displace another without a trigger firing. */
  public List<Set<String>> displacingKeys(Connection connection, TableName table)
      throws SQLException {
    return List.of();
  }

  /** Returns the settings of this session under which a writer leaves its changes unfolded. */
  public Optional<String> neverFolds(Connection connection) throws SQLException {
    return Optional.empty();
  }

  /**
   * Makes DDL give up a lock that does not come soon, since writers queue behind it meanwhile.
   * Returns the statements that undo that.
   */
  public List<String> limitWaits(Connection connection) throws SQLException {
    return List.of();
  }

  /** Whether a statement failed because a lock did not come. */
  public boolean gaveUp(SQLException failure) {
    return false;
  }

  /** Returns what makes the open transactions fail that change one of matlang's tables unlogged. */
  public List<String> shutOutWriters(TableName table) {
    return List.of();
  }

  /** A trigger's statements are read in the schema of its table. */
  public static Optional<String> elsewhere(TableName table, @Nullable String current) {
    List<String> parts = table.parts();
    return parts.size() == 1 || parts.get(parts.size() - 2).equalsIgnoreCase(current)
        ? Optional.empty()
        : Optional.of("is in another schema than the view");
  }

  /** Whether an expression in a view's routines would read a variable in place of a column. */
  public boolean isVariable(String column) {
    return false;
  }
}
