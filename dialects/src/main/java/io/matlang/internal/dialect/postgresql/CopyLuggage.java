package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Luggage;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.VendorObject;
import io.matlang.internal.types.TableName;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Moves temporary tables by binary {@code COPY}, which keeps every value as it is. */
record CopyLuggage(Connection connection, VendorObject copy, NameSyntax names) implements Luggage {
  private static final String DEFINITION =
      """
      WITH t AS (SELECT pg_catalog.to_regclass(?) AS id)
      SELECT statement FROM (
        SELECT 1 AS place, format('CREATE TEMPORARY TABLE %s (%s)', CAST(? AS TEXT), string_agg(
          format('%I %s%s%s', attname, format_type(atttypid, atttypmod),
            ' COLLATE ' || NULLIF(attcollation, 0)::regcollation,
            CASE WHEN attnotnull THEN ' NOT NULL' END),
          ', ' ORDER BY attnum)) AS statement
        FROM t JOIN pg_catalog.pg_attribute ON attrelid = id AND attnum > 0 AND NOT attisdropped
        HAVING COUNT(*) > 0
        UNION ALL
        SELECT 2, format('ALTER TABLE %s ADD %s', id, pg_get_constraintdef(oid))
        FROM t JOIN pg_catalog.pg_constraint ON conrelid = id AND contype = 'c'
        UNION ALL
        SELECT 3, regexp_replace(pg_get_indexdef(indexrelid), ' ON pg_temp_[0-9]+[.]', ' ON pg_temp.')
        FROM t JOIN pg_catalog.pg_index ON indrelid = id
      ) AS statements ORDER BY place""";

  @Override
  public List<String> definition(TableName table) throws SQLException {
    return Probes.column(connection, DEFINITION, qualified(table), qualified(table));
  }

  @Override
  public void pack(TableName table, OutputStream rows) throws SQLException {
    copy.call(
        copy.method("copyOut", String.class, OutputStream.class),
        "COPY " + qualified(table) + " TO STDOUT BINARY",
        rows);
  }

  @Override
  public void unpack(TableName table, InputStream rows) throws SQLException {
    copy.call(
        copy.method("copyIn", String.class, InputStream.class),
        "COPY " + qualified(table) + " FROM STDIN BINARY",
        rows);
  }

  private String qualified(TableName table) {
    return "pg_temp." + names.quote(table.simpleName());
  }
}
