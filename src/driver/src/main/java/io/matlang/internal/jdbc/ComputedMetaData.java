package io.matlang.internal.jdbc;

import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.sql.rowset.RowSetMetaDataImpl;

/** Describes the columns of a result of matlang's. */
final class ComputedMetaData extends RowSetMetaDataImpl {
  private static final long serialVersionUID = 1L;

  private record Type(JDBCType jdbc, int precision, int displaySize) {}

  private static final Type OTHER = new Type(JDBCType.OTHER, 0, 36);
  private static final Map<Class<?>, Type> TYPES =
      Map.of(
          Long.class, new Type(JDBCType.BIGINT, 19, 20),
          Integer.class, new Type(JDBCType.INTEGER, 10, 11),
          Double.class, new Type(JDBCType.DOUBLE, 17, 24),
          Boolean.class, new Type(JDBCType.BOOLEAN, 1, 5),
          String.class, new Type(JDBCType.VARCHAR, Integer.MAX_VALUE, 255));

  private final String[] classNames;

  ComputedMetaData(List<Tabulation.Field> fields) throws SQLException {
    classNames = fields.stream().map(field -> field.type().getName()).toArray(String[]::new);
    if (!fields.isEmpty()) {
      setColumnCount(fields.size());
    }
    int column = 0;
    for (Tabulation.Field field : fields) {
      Type type = TYPES.getOrDefault(field.type(), OTHER);
      setColumnName(++column, field.label());
      setColumnLabel(column, field.label());
      setColumnType(column, type.jdbc.getVendorTypeNumber());
      setColumnTypeName(column, field.type() == UUID.class ? "UUID" : type.jdbc.getName());
      setPrecision(column, type.precision);
      setColumnDisplaySize(column, type.displaySize);
      setSigned(column, Number.class.isAssignableFrom(field.type()));
      setCaseSensitive(column, field.type() == String.class);
      setNullable(column, field.nullable() ? columnNullable : columnNoNulls);
    }
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    if (column < 1 || column > classNames.length) {
      throw SqlErrors.noSuch("column", column, classNames.length);
    }
    return classNames[column - 1];
  }

  @Override
  public boolean isReadOnly(int column) {
    return true;
  }

  @Override
  public boolean isWritable(int column) {
    return false;
  }

  @Override
  public boolean isDefinitelyWritable(int column) {
    return false;
  }
}
