package io.matlang.internal.dialect;

import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the database knows of users' tables, and how keys are found in them. */
public class Inspection extends DialectPart {
  public Inspection(Dialect dialect) {
    super(dialect);
  }

  /** Returns the schemas in which an unqualified name is looked for. */
  public List<String> searchPath(Connection connection) throws SQLException {
    return Stream.ofNullable(connection.getSchema()).toList();
  }

  /**
   * Returns the condition, never unknown, that a value is among the keys in a table.
   *
   * @param key the key in SQL, where the table is called {@code k}
   */
  public String isAmong(String value, TableName table, String key) {
    return "(%1$s IS NOT NULL AND %1$s IN (SELECT %2$s FROM %3$s k WHERE %2$s IS NOT NULL))"
        .formatted(value, key, names.quote(table));
  }

  /** Returns the condition that a column holds the key that a parameter gives, perhaps as text. */
  public String isKey(String column, KeyType keys) {
    return column + " = ?";
  }

  /** Returns the constraints of a table that the database enforces. */
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    DatabaseMetaData metaData = connection.getMetaData();
    return dialect.supports(Capability.CONSTRAINTS)
        ? new Constraints(
            Constraints.reportedKeys(metaData, table),
            Constraints.reportedReferences(metaData, table, Set.of()))
        : Constraints.NONE;
  }

  /** Whether the metadata's name for a type means {@link ValueSyntax#valueType}. */
  public boolean isValueType(String typeName, Semiring.Domain domain) {
    return typeName.matches(
        switch (domain) {
          case DOUBLE -> "(?i)double( precision)?|float8";
          case BIGINT -> "(?i)bigint|int8|bigserial";
          case BOOLEAN -> "(?i)bool(ean)?";
        });
  }

  /** Whether a type that JDBC reports as boolean is really a small integer. */
  public boolean isNumericFlag(String typeName) {
    return false;
  }

  /** Returns a query for whether the table that its parameter names exists, if JDBC is slower. */
  public Optional<String> tableProbe() {
    return Optional.empty();
  }
}
