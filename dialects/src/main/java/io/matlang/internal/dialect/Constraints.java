package io.matlang.internal.dialect;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that hold for every row of a table at all times.
 *
 * @param references the foreign keys of one column
 */
public record Constraints(List<Set<String>> uniqueKeys, List<Reference> references) {
  public static final Constraints NONE = new Constraints(List.of(), List.of());

  /** A column whose values are all in another. */
  public record Reference(String column, Location target, String targetColumn) {}

  /** Reads the primary key and the unique indexes that JDBC reports. */
  public static List<Set<String>> reportedKeys(DatabaseMetaData metaData, Location at)
      throws SQLException {
    Map<String, Set<String>> keys = new LinkedHashMap<>();
    try (ResultSet rows = metaData.getPrimaryKeys(at.catalog(), at.schema(), at.table())) {
      while (rows.next()) {
        keys.computeIfAbsent("", key -> new HashSet<>()).add(rows.getString("COLUMN_NAME"));
      }
    }
    try (ResultSet rows =
        metaData.getIndexInfo(at.catalog(), at.schema(), at.table(), true, true)) {
      while (rows.next()) {
        String index = rows.getString("INDEX_NAME");
        if (index != null
            && !rows.getBoolean("NON_UNIQUE")
            && rows.getString("FILTER_CONDITION") == null) {
          keys.computeIfAbsent(index, key -> new HashSet<>())
              .add(String.valueOf(rows.getString("COLUMN_NAME")));
        }
      }
    }
    return List.copyOf(keys.values());
  }

  /** Reads unique keys from a query whose rows are a key's identifier and one of its columns. */
  public static List<Set<String>> queriedKeys(
      Connection connection, String select, @Nullable String... values) throws SQLException {
    Map<String, Set<String>> keys = new LinkedHashMap<>();
    for (List<String> row : Probes.rows(connection, select, values)) {
      keys.computeIfAbsent(row.get(0), key -> new HashSet<>()).add(row.get(1));
    }
    return List.copyOf(keys.values());
  }

  /** Reads the foreign keys that JDBC reports, except those named. */
  public static List<Reference> reportedReferences(
      DatabaseMetaData metaData, Location at, Set<String> unproved) throws SQLException {
    Map<String, List<Reference>> keys = new LinkedHashMap<>();
    try (ResultSet rows = metaData.getImportedKeys(at.catalog(), at.schema(), at.table())) {
      while (rows.next()) {
        String name = String.valueOf(rows.getString("FK_NAME"));
        Location target =
            new Location(
                rows.getString("PKTABLE_CAT"),
                rows.getString("PKTABLE_SCHEM"),
                rows.getString("PKTABLE_NAME"));
        if (!unproved.contains(name)) {
          keys.computeIfAbsent(name, key -> new ArrayList<>())
              .add(
                  new Reference(
                      rows.getString("FKCOLUMN_NAME"), target, rows.getString("PKCOLUMN_NAME")));
        }
      }
    }
    // A key of several columns is not checked in a row where one of them is NULL.
    return keys.values().stream().filter(key -> key.size() == 1).flatMap(List::stream).toList();
  }
}
