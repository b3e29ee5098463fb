package io.matlang.internal.dialect.postgresql;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Users' tables in PostgreSQL. */
final class PostgreSqlInspection extends Inspection {

  PostgreSqlInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> tableProbe() {
    // Unlike to_regclass, this sees a table that was committed while the transaction waited.
    return Optional.of(
        "SELECT 1 FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n"
            + " ON n.oid = c.relnamespace"
            + " WHERE c.relname = ? AND n.nspname = ANY (current_schemas(true))");
  }

  @Override
  public List<String> searchPath(Connection connection) throws SQLException {
    return Probes.column(connection, "SELECT unnest(current_schemas(true))");
  }

  /** JDBC also reports constraints that are deferred, not validated, or blind to child tables. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String name = names.quote(TableName.of(requireNonNull(table.schema()), table.table()));
    String inherited =
        "SELECT 1 FROM pg_class WHERE oid = ?::regclass AND relhassubclass AND relkind <> 'p'";
    if (!Probes.column(connection, inherited, name).isEmpty()) {
      return Constraints.NONE;
    }
    String keys =
        """
        SELECT i.indexrelid, a.attname
        FROM pg_index i
        JOIN pg_attribute a
          ON a.attrelid = i.indrelid AND a.attnum = ANY (i.indkey[0 : i.indnkeyatts - 1])
        WHERE i.indrelid = ?::regclass AND i.indisunique AND i.indisvalid AND i.indimmediate
          AND i.indpred IS NULL AND i.indexprs IS NULL
        """;
    String unproved =
        "SELECT conname FROM pg_constraint WHERE conrelid = ?::regclass AND (condeferrable OR NOT convalidated)";
    return new Constraints(
        Constraints.queriedKeys(connection, keys, name),
        Constraints.reportedReferences(
            connection.getMetaData(),
            table,
            Set.copyOf(Probes.column(connection, unproved, name))));
  }

  /** {@code NOT IN} is quadratic once the keys outgrow {@code work_mem}. */
  @Override
  public String isAmong(String value, TableName table, String key) {
    return "EXISTS (SELECT 1 FROM %s k WHERE %s = %s)".formatted(names.quote(table), key, value);
  }
}
