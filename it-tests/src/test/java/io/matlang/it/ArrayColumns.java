package io.matlang.it;

import java.util.Locale;

/** How each database spells a column of arrays, which is JSON where it has none. */
public final class ArrayColumns {
  private ArrayColumns() {}

  public static String type(Scratch scratch, String element) {
    return switch (scratch.database()) {
      case SQLITE -> "TEXT";
      case MARIADB, MYSQL -> "JSON";
      case TRINO -> "ARRAY(" + element + ")";
      case DUCKDB, POSTGRESQL -> element + "[]";
      case H2, HSQLDB -> element + " ARRAY";
    };
  }

  /** Returns an array of some numbers and NULLs, which have commas between them. */
  public static String of(Scratch scratch, String elements) {
    return switch (scratch.database()) {
      case SQLITE, MARIADB, MYSQL -> "'[" + elements.toLowerCase(Locale.ROOT) + "]'";
      case POSTGRESQL -> "'{" + elements.replace("E0", "") + "}'";
      default -> "ARRAY[" + elements + "]";
    };
  }
}
