package io.matlang.internal.catalog;

import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import java.sql.Types;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the database says of a user's table or view.
 *
 * @param name the name as the user qualified it, spelled as it is stored
 * @param location where the metadata lists it, if it does
 */
record TableDescription(
    TableName name, @Nullable Location location, List<Column> columns, Constraints constraints) {

  /** One column, whose type is one of {@link Types}. */
  record Column(String name, int type, String typeName, int precision, int scale, boolean notNull) {
    private static final Pattern INTEGER =
        Pattern.compile("(?i)u?(tiny|small|big|huge)?int(eger)?");

    KeyType keyType() {
      if (typeName.equalsIgnoreCase("uuid")) {
        return KeyType.UUID;
      }
      if (isWhole() && (!isDecimal() || precision <= 18)) {
        return KeyType.INTEGER;
      }
      return switch (type) {
        case Types.CHAR,
            Types.VARCHAR,
            Types.LONGVARCHAR,
            Types.NCHAR,
            Types.NVARCHAR,
            Types.LONGNVARCHAR ->
            typeName.isEmpty() ? KeyType.OTHER : KeyType.TEXT;
        default -> KeyType.OTHER;
      };
    }

    /** Whether the type holds nothing but integers. */
    boolean isWhole() {
      return switch (type) {
        case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> true;
        default ->
            INTEGER.matcher(typeName).matches() || (isDecimal() && scale == 0 && precision > 0);
      };
    }

    boolean isNumeric() {
      return isWhole() || isDecimal() || isFloating();
    }

    boolean isFloating() {
      return type == Types.DOUBLE || type == Types.FLOAT || type == Types.REAL;
    }

    /** Whether the type is a user's own, which may be based on any other. */
    boolean isDomain() {
      return type == Types.DISTINCT;
    }

    boolean isDecimal() {
      return type == Types.DECIMAL || type == Types.NUMERIC;
    }
  }

  /** Finds a column by its exact name, or else in any letter case. */
  Optional<Column> column(String wanted) {
    return Inspector.closest(columns, Column::name, wanted);
  }

  /** Whether no two rows agree in all of these columns. */
  boolean isUnique(Collection<String> names) {
    return constraints.uniqueKeys().stream().anyMatch(names::containsAll);
  }

  /** Whether it has the columns of what matlang makes, or those that a view has named. */
  boolean looksOwn(List<String> named) {
    List<String> exact = columns.stream().map(Column::name).toList();
    List<String> names = exact.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return names.equals(List.of("row", "col", "val"))
        || names.equals(List.of("label"))
        || exact.equals(named);
  }
}
