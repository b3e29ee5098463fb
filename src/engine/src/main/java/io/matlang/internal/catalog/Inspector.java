package io.matlang.internal.catalog;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.syntax.RowSql;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks tables up in the database's metadata, without ever aborting a transaction. */
public final class Inspector {
  private final Database database;
  private final Dialect dialect;
  private final NameSyntax naming;
  private final Inspection inspection;
  private final Connection connection;

  private final Home home;

  public Inspector(Database database, Home home) {
    this.home = home;
    this.database = database;
    this.dialect = database.dialect();
    this.naming = dialect.names();
    this.inspection = dialect.inspection();
    this.connection = database.connection();
  }

  Dialect dialect() {
    return dialect;
  }

  /** Whether an exact name means a table or a view now. */
  public boolean exists(TableName table) {
    return database.call(() -> dialect.inspection().exists(connection, table));
  }

  /** Whether a table is there and has the columns of one that matlang makes. */
  boolean looksOwn(TableName table, List<String> named) {
    return exists(table)
        && describeByQuery(table)
            .or(() -> describe(table))
            .filter(found -> !found.looksOwn(named))
            .isEmpty();
  }

  /** Returns the type of keys, which is an integer only if all fit 64 bits. */
  KeyType keyType(TableName table, Binding.Field field, TableDescription.Column column) {
    if (dialect.inspection().isNumericFlag(column.typeName())) {
      return KeyType.INTEGER;
    }
    boolean beyondLong =
        column.typeName().matches("(?i)bigint unsigned.*|ubigint|u?hugeint")
            && !database
                .query(
                    "SELECT 1 FROM %s WHERE %s NOT BETWEEN %d AND %d %s"
                        .formatted(
                            naming.quote(table),
                            dialect.bindings().sql(field),
                            Long.MIN_VALUE,
                            Long.MAX_VALUE,
                            dialect.queries().limit(1)),
                    List.of(),
                    row -> true)
                .isEmpty();
    return beyondLong ? KeyType.OTHER : column.keyType();
  }

  /**
   * Returns the type of an expression over one row of a table, or throws what the database says. An
   * aggregate or a window is refused, since it must also stand in {@code WHERE}.
   */
  TableDescription.Column describe(TableName table, String expression, boolean condition) {
    String select =
        "SELECT %s FROM %s WHERE 1 = 0 AND %s"
            .formatted(
                expression, naming.quote(table), condition ? expression : expression + " IS NULL");
    return database.surviving(
        () -> {
          try (PreparedStatement query = connection.prepareStatement(select);
              ResultSet rows = query.executeQuery()) {
            // H2 sees that no row passes, and looks no further.
            if (rows.next()
                || RowSql.of(expression, dialect.lexicon()).functions().contains("over")) {
              throw new SQLException("it reads other rows", "42803");
            }
            return column(rows.getMetaData(), 1);
          }
        });
  }

  /** Returns how the texts that an expression gives compare. */
  Optional<Collation> collation(RowSource source, String expression) {
    String select =
        "SELECT %s FROM %s WHERE 1 = 0".formatted(expression, dialect.bindings().from(source));
    return database.surviving(
        () -> {
          String type;
          try (PreparedStatement query = connection.prepareStatement(select);
              ResultSet rows = query.executeQuery()) {
            type = column(rows.getMetaData(), 1).typeName();
          }
          return inspection.collation(connection, select, type);
        });
  }

  private static TableDescription.Column column(ResultSetMetaData result, int position)
      throws SQLException {
    return new TableDescription.Column(
        result.getColumnLabel(position),
        result.getColumnType(position),
        String.valueOf(result.getColumnTypeName(position)),
        result.getPrecision(position),
        result.getScale(position),
        false);
  }

  /** Describes the table that a name means exactly, or else in any letter case. */
  Optional<TableDescription> describe(TableName name) {
    return database.call(
        () -> {
          for (Location place :
              dialect.inspection().isHidden(connection, name)
                  ? List.<Location>of()
                  : places(name)) {
            Optional<Location> found =
                closest(list(place, place.table()), Location::table, place.table());
            if (found.isEmpty()) {
              found = closest(list(place, null), Location::table, place.table());
            }
            if (found.isPresent()) {
              return Optional.of(describe(name, found.get()));
            }
          }
          return describeByQuery(name);
        });
  }

  /** Returns the names of the tables in the schemas where a name is looked for. */
  List<String> neighbours(TableName name) {
    return database.call(
        () -> {
          List<String> names = new ArrayList<>();
          for (Location place : places(name)) {
            list(place, null).forEach(found -> names.add(found.table()));
          }
          return names;
        });
  }

  private List<Location> places(TableName name) throws SQLException {
    DatabaseMetaData metaData = connection.getMetaData();
    List<String> parts = name.parts();
    String table = name.simpleName();
    String catalog = connection.getCatalog();
    if (parts.size() == 1
        || (!metaData.supportsSchemasInDataManipulation() && !home.relative(name).equals(name))) {
      List<Location> places = new ArrayList<>();
      inspection
          .searchPath(connection)
          .forEach(schema -> places.add(new Location(catalog, schema, table)));
      return places.isEmpty() ? List.of(new Location(catalog, null, table)) : places;
    } else if (parts.size() == 3) {
      return List.of(new Location(parts.get(0), parts.get(1), table));
    } else if (metaData.supportsSchemasInDataManipulation()) {
      return List.of(new Location(catalog, parts.get(0), table));
    }
    return metaData.supportsCatalogsInDataManipulation()
        ? List.of(new Location(parts.get(0), null, table))
        : List.of();
  }

  /** Lists the tables of a place that a pattern matches. A name serves as its own pattern. */
  private List<Location> list(Location place, @Nullable String pattern) throws SQLException {
    List<Location> found = new ArrayList<>();
    try (ResultSet rows =
        connection
            .getMetaData()
            .getTables(place.catalog(), pattern(place.schema()), pattern(pattern), null)) {
      while (rows.next()) {
        Location each =
            new Location(
                place.catalog(), rows.getString("TABLE_SCHEM"), rows.getString("TABLE_NAME"));
        if (isIn(place, each.schema())
            && !String.valueOf(rows.getString("TABLE_TYPE")).contains("INDEX")) {
          found.add(each);
        }
      }
    }
    return found;
  }

  /** Drivers disagree on escapes, so the pattern matches too much and the caller compares. */
  private static String pattern(@Nullable String name) {
    return name == null ? "%" : name.replaceAll("[\\\\'%]", "_");
  }

  private static boolean isIn(Location place, @Nullable String schema) {
    return place.schema() == null || place.schema().equals(schema);
  }

  private TableDescription describe(TableName name, Location at) throws SQLException {
    List<TableDescription.Column> columns = new ArrayList<>();
    try (ResultSet rows =
        connection
            .getMetaData()
            .getColumns(at.catalog(), pattern(at.schema()), pattern(at.table()), "%")) {
      while (rows.next()) {
        if (isIn(at, rows.getString("TABLE_SCHEM"))
            && at.table().equals(rows.getString("TABLE_NAME"))) {
          columns.add(
              new TableDescription.Column(
                  rows.getString("COLUMN_NAME"),
                  rows.getInt("DATA_TYPE"),
                  String.valueOf(rows.getString("TYPE_NAME")),
                  rows.getInt("COLUMN_SIZE"),
                  rows.getInt("DECIMAL_DIGITS"),
                  rows.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls));
        }
      }
    }
    return new TableDescription(
        dialect.inspection().nameOf(connection, name, at),
        at,
        columns,
        inspection.constraints(connection, at));
  }

  /** Finds what the metadata does not list, such as a table of an attached database. */
  private Optional<TableDescription> describeByQuery(TableName name) {
    if (!dialect.supports(Capability.STATEMENT_ROLLBACK) && database.inTransaction()) {
      return Optional.empty();
    }
    try (PreparedStatement query =
            connection.prepareStatement("SELECT * FROM " + naming.quote(name) + " WHERE 1 = 0");
        ResultSet rows = query.executeQuery()) {
      ResultSetMetaData result = rows.getMetaData();
      List<TableDescription.Column> columns = new ArrayList<>();
      for (int i = 1; i <= result.getColumnCount(); i++) {
        columns.add(column(result, i));
      }
      return Optional.of(new TableDescription(name, null, columns, Constraints.NONE));
    } catch (SQLException absent) {
      return Optional.empty();
    }
  }

  /** Returns the item of exactly this name, or else the only one that differs in letter case. */
  static <T> Optional<T> closest(List<T> items, Function<T, String> name, String wanted) {
    List<T> alike =
        items.stream().filter(item -> name.apply(item).equalsIgnoreCase(wanted)).toList();
    return alike.stream()
        .filter(item -> alike.size() == 1 || name.apply(item).equals(wanted))
        .findFirst();
  }
}
