package io.matlang.internal.dialect;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;

/** What a database does to a name that is not quoted. */
public enum LetterCase {
  UPPER,
  LOWER,
  KEPT;

  public static LetterCase of(DatabaseMetaData metaData) throws SQLException {
    if (metaData.storesUpperCaseIdentifiers()) {
      return UPPER;
    }
    return metaData.storesLowerCaseIdentifiers() ? LOWER : KEPT;
  }

  String fold(String name) {
    return switch (this) {
      case UPPER -> name.toUpperCase(Locale.ROOT);
      case LOWER -> lowerAscii(name);
      case KEPT -> name;
    };
  }

  /** The databases that fold to lower case leave the letters outside ASCII alone. */
  private static String lowerAscii(String name) {
    StringBuilder folded = new StringBuilder();
    name.chars().forEach(c -> folded.append((char) (c < 128 ? Character.toLowerCase(c) : c)));
    return folded.toString();
  }
}
