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
  public String context() {
    return "CAST(pg_catalog.current_schemas(false) AS TEXT)";
  }

  @Override
  public List<String> qualifier(Connection connection, String table) throws SQLException {
    String select =
        """
        SELECT path.name FROM pg_catalog.unnest(pg_catalog.current_schemas(false)) WITH ORDINALITY AS path (name, place)
        ORDER BY NOT EXISTS (%s), place LIMIT 1"""
            .formatted(relation("path.name"));
    return Probes.column(connection, select, table);
  }

  /**
   * Unlike {@code to_regclass}, this sees a table that was committed while the transaction waited.
   */
  private static String relation(String schema) {
    return "SELECT 1 FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace"
        + " WHERE c.relname = ? AND n.nspname = "
        + schema;
  }

  @Override
  public TableName nameOf(Connection connection, TableName written, Location found) {
    String schema = requireNonNull(found.schema());
    return schema.startsWith("pg_temp_")
        ? TableName.of(found.table())
        : TableName.of(schema, found.table());
  }

  @Override
  public boolean exists(Connection connection, TableName table) throws SQLException {
    return !(table.parts().size() == 1
            ? Probes.column(
                connection, relation("ANY (pg_catalog.current_schemas(true))"), table.simpleName())
            : Probes.column(connection, relation("?"), table.simpleName(), table.parts().get(0)))
        .isEmpty();
  }

  @Override
  protected Optional<String> definition(Connection connection, TableName table)
      throws SQLException {
    // A catalog row's xmin changes with each change to it, and VACUUM and ANALYZE leave it alone.
    String select =
        """
        SELECT pg_catalog.concat(c.relrowsecurity, ' ', c.oid, ' ', c.xmin, ' ', c.relhassubclass,
          ARRAY(SELECT xmin FROM pg_catalog.pg_attribute WHERE attrelid = c.oid AND attnum > 0),
          ARRAY(SELECT pg_catalog.concat(xmin, indisvalid) FROM pg_catalog.pg_index WHERE indrelid = c.oid),
          ARRAY(SELECT xmin FROM pg_catalog.pg_constraint WHERE conrelid = c.oid),
          ARRAY(SELECT xmin FROM pg_catalog.pg_trigger WHERE tgrelid = c.oid))
        FROM pg_catalog.pg_class c
        WHERE c.oid = (SELECT pg_catalog.to_regclass(?))""";

    return Probes.column(connection, select, names.quote(table)).stream().findFirst();
  }

  @Override
  public boolean hasRowSecurity(String definition) {
    return definition.startsWith("t");
  }

  @Override
  public List<String> searchPath(Connection connection) throws SQLException {
    return Probes.column(connection, "SELECT unnest(current_schemas(true))");
  }

  /**
   * JDBC also reports constraints that are deferred, not validated, switched off, or blind to child
   * tables or to row-level security.
   */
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
        """
        SELECT conname FROM pg_constraint k
        WHERE conrelid = ?::regclass AND (condeferrable OR NOT convalidated
          OR EXISTS (SELECT FROM pg_trigger WHERE tgconstraint = k.oid AND tgenabled NOT IN ('O', 'A'))
          OR EXISTS (SELECT FROM pg_class WHERE oid = confrelid AND relrowsecurity))
        """;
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
