package io.matlang.adapter;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.KeyType;
import io.matlang.semiring.Semiring;
import java.sql.Types;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The type that Calcite gives to a column. A precision of -1 is none.
 *
 * @param shownAsText the host's name for a type that is read as text, whether it is one or not
 */
record ColumnType(SqlTypeName name, int precision, int scale, @Nullable String shownAsText) {
  /** Drivers report a NUMERIC that has no precision as 0, or as more than any that is declared. */
  private static final int MAX_DECLARED_DIGITS = 1_000;

  private static final int MILLISECONDS = 3;

  private ColumnType(SqlTypeName name, int precision, int scale) {
    this(name, precision, scale, null);
  }

  private ColumnType(SqlTypeName name) {
    this(name, -1, 0);
  }

  static ColumnType of(Semiring semiring) {
    return switch (semiring.domain()) {
      case DOUBLE -> new ColumnType(SqlTypeName.DOUBLE);
      case BIGINT -> new ColumnType(SqlTypeName.BIGINT);
      case BOOLEAN -> new ColumnType(SqlTypeName.BOOLEAN);
      // Calcite's types have at most 19 digits, which the constants beside a column must fit.
      case DECIMAL -> new ColumnType(SqlTypeName.DECIMAL, 19, 6);
    };
  }

  /** Returns the type of keys, unless only their table can tell. */
  static Optional<ColumnType> of(KeyType keys) {
    return switch (keys) {
      case INTEGER -> Optional.of(new ColumnType(SqlTypeName.BIGINT));
      case TEXT -> Optional.of(new ColumnType(SqlTypeName.VARCHAR));
      case UUID -> Optional.of(new ColumnType(SqlTypeName.UUID));
      case OTHER -> Optional.empty();
    };
  }

  /** Translates what a driver reports. A type that Calcite lacks is read as text. */
  static ColumnType of(int type, String typeName, int precision, int scale, Dialect dialect) {
    if (typeName.equalsIgnoreCase("uuid")) {
      return new ColumnType(SqlTypeName.UUID);
    }
    boolean strict = dialect.supports(Capability.STRICT_TYPES);
    boolean wider = !strict || typeName.toUpperCase(Locale.ROOT).contains("UNSIGNED");
    // A domain has the operators and the indexes of its base type.
    ColumnType text =
        new ColumnType(SqlTypeName.VARCHAR, -1, 0, type == Types.DISTINCT ? null : typeName);
    return switch (type) {
      case Types.BOOLEAN -> new ColumnType(SqlTypeName.BOOLEAN);
      case Types.BIT -> precision <= 1 ? new ColumnType(SqlTypeName.BOOLEAN) : text;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER ->
          new ColumnType(wider ? SqlTypeName.BIGINT : SqlTypeName.INTEGER);
      case Types.BIGINT -> new ColumnType(SqlTypeName.BIGINT);
      case Types.REAL -> new ColumnType(strict ? SqlTypeName.REAL : SqlTypeName.DOUBLE);
      case Types.FLOAT, Types.DOUBLE -> new ColumnType(SqlTypeName.DOUBLE);
      case Types.DECIMAL, Types.NUMERIC ->
          strict && precision > 0 && precision <= MAX_DECLARED_DIGITS
              ? new ColumnType(SqlTypeName.DECIMAL, precision, Math.max(scale, 0))
              : new ColumnType(SqlTypeName.DOUBLE);
      case Types.DATE -> strict ? new ColumnType(SqlTypeName.DATE) : text;
      case Types.TIME -> strict ? new ColumnType(SqlTypeName.TIME, MILLISECONDS, 0) : text;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
          strict ? new ColumnType(SqlTypeName.TIMESTAMP, MILLISECONDS, 0) : text;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          new ColumnType(SqlTypeName.VARBINARY);
      default -> text;
    };
  }

  RelDataType in(RelDataTypeFactory types) {
    if (precision < 0) {
      return types.createSqlType(name);
    } else if (!name.allowsScale()) {
      return types.createSqlType(name, precision);
    }
    int digits = Math.min(precision, types.getTypeSystem().getMaxPrecision(name));
    return types.createSqlType(name, digits, Math.min(scale, digits));
  }
}
