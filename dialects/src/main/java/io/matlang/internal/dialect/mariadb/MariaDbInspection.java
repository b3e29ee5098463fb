package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/** Users' tables in MariaDB. */
public class MariaDbInspection extends Inspection {
  private static final int NO_SUCH_TABLE = 1146;

  public MariaDbInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean isValueType(String typeName, Semiring.Domain domain) {
    return !isNumericFlag(typeName) && super.isValueType(typeName, domain);
  }

  @Override
  public boolean isNumericFlag(String typeName) {
    return typeName.matches("(?i)boolean|bit|tinyint");
  }

  @Override
  public boolean isShownInLocalTime(String typeName) {
    return typeName.equalsIgnoreCase("timestamp");
  }

  @Override
  public String context() {
    return "DATABASE()";
  }

  @Override
  protected Optional<String> definition(Connection connection, TableName table)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet shown = statement.executeQuery("SHOW CREATE TABLE " + names.quote(table))) {
      shown.next();
      return Optional.of(shown.getString(2).replaceFirst(" AUTO_INCREMENT=\\d+", ""));
    } catch (SQLException e) {
      // An account may read a view, or some columns, without the right to see the definition.
      return e.getErrorCode() == NO_SUCH_TABLE
          ? Optional.empty()
          : super.definition(connection, table);
    }
  }

  @Override
  public boolean temporariesHideTables() {
    return true;
  }

  @Override
  public boolean isTemporary(String definition) {
    return definition.startsWith("CREATE TEMPORARY");
  }

  @Override
  public Optional<Collation> collation(Connection connection, String select, String typeName)
      throws SQLException {
    if (!typeName.matches("(?i).*(char|text)|enum|set")) {
      return Optional.empty();
    }
    List<String> row =
        Probes.rows(connection, "SELECT COLLATION((%1$s)), CHARSET((%1$s))".formatted(select))
            .get(0);
    String collation = row.get(0);
    String converted = "CONVERT({0} USING " + row.get(1) + ")";
    // A character that the set lacks becomes a question mark, which could match a key.
    String whole =
        row.get(1).equals("utf8mb4")
            ? converted
            : "CASE WHEN HEX(CONVERT(%1$s USING utf8mb4)) = HEX(CONVERT({0} USING utf8mb4)) THEN %1$s END"
                .formatted(converted);
    return Optional.of(
        new Collation(
            collation, whole + " COLLATE " + collation, collation.matches(".*_(nopad|0900)_bin")));
  }
}
