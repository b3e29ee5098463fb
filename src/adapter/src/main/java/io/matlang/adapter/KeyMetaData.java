package io.matlang.adapter;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.Reflection;
import io.matlang.error.MatlangException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalciteSchema;
import org.jspecify.annotations.Nullable;

/** Adds primary and foreign keys, of which it knows none, to Calcite's metadata. */
final class KeyMetaData implements InvocationHandler {
  private static final List<String> PRIMARY =
      List.of("TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME", "COLUMN_NAME", "KEY_SEQ", "PK_NAME");
  private static final List<String> FOREIGN =
      List.of(
          "PKTABLE_CAT",
          "PKTABLE_SCHEM",
          "PKTABLE_NAME",
          "PKCOLUMN_NAME",
          "FKTABLE_CAT",
          "FKTABLE_SCHEM",
          "FKTABLE_NAME",
          "FKCOLUMN_NAME",
          "KEY_SEQ",
          "UPDATE_RULE",
          "DELETE_RULE",
          "FK_NAME",
          "PK_NAME",
          "DEFERRABILITY");
  private static final Set<String> NUMBERS =
      Set.of("KEY_SEQ", "UPDATE_RULE", "DELETE_RULE", "DEFERRABILITY");

  private final AvaticaSpecificDatabaseMetaData calcite;

  private KeyMetaData(AvaticaSpecificDatabaseMetaData calcite) {
    this.calcite = calcite;
  }

  static AvaticaSpecificDatabaseMetaData around(AvaticaSpecificDatabaseMetaData calcite) {
    return Reflection.newProxy(AvaticaSpecificDatabaseMetaData.class, new KeyMetaData(calcite));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments)
      throws Throwable {
    try {
      return switch (method.getName()) {
        case "getPrimaryKeys" -> primaryKeys((String) arguments[1], (String) arguments[2]);
        case "getImportedKeys" ->
            foreignKeys((String) arguments[1], (String) arguments[2], true, key -> true);
        case "getExportedKeys" ->
            foreignKeys((String) arguments[1], (String) arguments[2], false, key -> true);
        case "getCrossReference" ->
            foreignKeys(
                (String) arguments[4],
                (String) arguments[5],
                true,
                key -> key.parent().equals(arguments[2]));
        case "equals" -> proxy == arguments[0];
        default -> method.invoke(calcite, arguments);
      };
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    } catch (MatlangException e) {
      throw new SQLException(e.getMessage(), e.sqlState(), e);
    }
  }

  private ResultSet primaryKeys(@Nullable String schema, @Nullable String table)
      throws SQLException {
    List<Object> rows = new ArrayList<>();
    listings(schema)
        .forEach(
            (name, listing) ->
                tables(listing, table)
                    .forEach(
                        each -> {
                          List<String> key = listing.primaryKey(each);
                          key.stream()
                              .sorted()
                              .forEach(
                                  column ->
                                      rows.add(
                                          Arrays.asList(
                                              null,
                                              name,
                                              each,
                                              column,
                                              (short) (key.indexOf(column) + 1),
                                              null)));
                        }));
    return result(PRIMARY, rows);
  }

  private ResultSet foreignKeys(
      @Nullable String schema,
      @Nullable String table,
      boolean imported,
      Predicate<ForeignKey> wanted)
      throws SQLException {
    List<Object> rows = new ArrayList<>();
    listings(schema)
        .forEach(
            (name, listing) ->
                tables(listing, table)
                    .flatMap(each -> listing.foreignKeys(each, imported).stream())
                    .filter(wanted)
                    .sorted(Comparator.comparing(imported ? ForeignKey::parent : ForeignKey::child))
                    .forEach(
                        key ->
                            rows.add(
                                Arrays.asList(
                                    null,
                                    name,
                                    key.parent(),
                                    key.parentColumn(),
                                    null,
                                    name,
                                    key.child(),
                                    key.childColumn(),
                                    (short) key.position(),
                                    (short) key.updateRule(),
                                    (short) key.deleteRule(),
                                    key.name(),
                                    null,
                                    (short) DatabaseMetaData.importedKeyNotDeferrable))));
    return result(FOREIGN, rows);
  }

  /** Some tools ask for the keys of all tables at once, by naming none. */
  private static Stream<String> tables(Listing listing, @Nullable String table) {
    return table == null ? listing.names().distinct() : Stream.of(table);
  }

  private Map<String, Listing> listings(@Nullable String schema) throws SQLException {
    CalciteSchema root =
        CalciteSchema.from(calcite.getConnection().unwrap(CalciteConnection.class).getRootSchema());
    Map<String, Listing> listings = new TreeMap<>();
    root.getSubSchemaMap()
        .forEach(
            (name, child) -> {
              if ((schema == null || schema.equals(name))
                  && child.schema instanceof MatlangSchema matlang) {
                listings.put(name, matlang.listing());
              }
            });
    return listings;
  }

  private static ResultSet result(List<String> names, List<Object> rows) throws SQLException {
    List<ColumnMetaData> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(
          MetaImpl.columnMetaData(
              name, columns.size(), NUMBERS.contains(name) ? Short.class : String.class, true));
    }
    Meta.Signature signature =
        Meta.Signature.create(
            columns, "", List.of(), Meta.CursorFactory.LIST, Meta.StatementType.SELECT);
    return new AvaticaResultSet(
            null,
            new QueryState(),
            signature,
            new AvaticaResultSetMetaData(null, null, signature),
            TimeZone.getDefault(),
            null)
        .execute2(MetaImpl.createCursor(Meta.CursorFactory.LIST, rows), columns);
  }
}
