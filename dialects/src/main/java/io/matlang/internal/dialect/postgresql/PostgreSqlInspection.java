package io.matlang.internal.dialect.postgresql;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
  public String isAmong(String value, RowSource keys, String key) {
    return "EXISTS (SELECT 1 FROM %s k WHERE %s = %s)"
        .formatted(dialect.bindings().source(keys), key, value);
  }

  /** An enum and {@code citext} compare in their own ways, and not at all with a text. */
  @Override
  public Optional<Collation> collation(Connection connection, String select, String typeName)
      throws SQLException {
    String probe =
        """
        SELECT t.typtype, t.typname, pg_catalog.format_type(t.oid, NULL), COALESCE(probe.rule, '"default"'), COALESCE(c.collisdeterministic, TRUE)
        FROM (SELECT pg_catalog.pg_typeof(COALESCE(x, NULL)) AS type, pg_catalog.pg_collation_for(CAST(x AS TEXT)) AS rule FROM (SELECT (%s) AS x) AS one) AS probe
        JOIN pg_catalog.pg_type t ON t.oid = probe.type AND t.typcategory IN ('S', 'E')
        LEFT JOIN pg_catalog.pg_collation c ON c.oid = pg_catalog.to_regcollation(probe.rule)"""
            .formatted(select);
    return Probes.rows(connection, probe).stream()
        .findFirst()
        .map(
            row -> {
              String type = row.get(2);
              if (row.get(0).equals("e")) {
                // A cast would fail on a text that is no label.
                return new Collation(
                    "type " + type,
                    "(SELECT matlang_label FROM UNNEST(ENUM_RANGE(CAST(NULL AS %s))) AS matlang_label WHERE CAST(matlang_label AS TEXT) = CAST({0} AS TEXT))"
                        .formatted(type),
                    true);
              }
              return row.get(1).equals("citext")
                  ? new Collation("type " + type, "CAST({0} AS " + type + ")", false)
                  : new Collation(
                      row.get(3),
                      "CAST({0} AS TEXT) COLLATE " + row.get(3),
                      row.get(4).startsWith("t"));
            });
  }

  /** The default collation yields to any other, and a conversion would hide an index. */
  @Override
  public boolean differ(Collation column, Collation size) {
    boolean agree =
        Stream.of(column, size).allMatch(each -> each.exact() && !each.name().startsWith("type "))
            && Stream.of(column, size).anyMatch(each -> each.name().equals("\"default\""));
    return !agree && super.differ(column, size);
  }

  @Override
  public Optional<String> asNumber(String typeName) {
    return typeName.equals("money") ? Optional.of("CAST({0} AS NUMERIC)") : Optional.empty();
  }
}
