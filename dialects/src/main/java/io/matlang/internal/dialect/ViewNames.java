package io.matlang.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Names what an incremental view adds to the database: {@code matlang_v2_<view>_<role>}.
 *
 * <p>A role has no underscore, so that no two views share a name. The number is that of the layout.
 */
public record ViewNames(Dialect dialect, TableName view) {
  public static final String PREFIX = "matlang_v2_";

  /** The role of the one row that a transaction locks in order to fold the logs into the view. */
  public static final String FOLD = "fold";

  /** The role of the table that has a row for each change that could not be logged. */
  public static final String STALE = "stale";

  /** The role of the table of statements, where the database has no routines. */
  public static final String CODE = "code";

  /** Room for the prefix, a hash, the role and the ending of an index. */
  private static final int RESERVED = 38;

  public TableName of(String role) {
    String name = view.simpleName();
    String stem = name;
    while (stem.getBytes(UTF_8).length > dialect.names().maxNameLength() - RESERVED) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    String hash = stem.equals(name) ? "" : Integer.toHexString(name.hashCode());
    return TableName.of(
        dialect.names().fold(PREFIX)
            + stem
            + dialect.names().fold("h" + hash + "_" + role).substring(1));
  }

  /** Returns a name as SQL. */
  public String quoted(String role) {
    return dialect.names().quote(of(role));
  }

  /** Returns the name of the procedure that refreshes a materialized view. */
  public TableName procedure() {
    NameSyntax names = dialect.names();
    String name = names.fold("matlang_refresh_") + view.simpleName();
    return TableName.of(
        name.getBytes(UTF_8).length <= names.maxNameLength()
            ? name
            : names.derivedName(name, "call"));
  }

  /** Returns the name that has another role in the same view as a part of any layout. */
  public static TableName sibling(TableName part, String role) {
    String name = part.simpleName();
    String stem = name.substring(0, name.lastIndexOf('_') + 1);
    List<String> parts = new ArrayList<>(part.parts());
    parts.set(
        parts.size() - 1, stem + (stem.startsWith("M") ? role.toUpperCase(Locale.ROOT) : role));
    return new TableName(parts);
  }

  public static boolean isCurrent(TableName part) {
    return part.simpleName().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  public static boolean isPart(TableName table) {
    return table.simpleName().matches("(?is)matlang_(v\\d+_.*|refresh_.*|lock)");
  }
}
