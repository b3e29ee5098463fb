package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One object that a view adds to the database.
 *
 * @param on the table that it watches
 * @param statements the first creates it, and the others complete it
 */
public record Addition(Type type, TableName name, @Nullable TableName on, List<String> statements) {
  /** The catalog stores the names in lower case, so none may ever change. */
  public enum Type {
    TABLE,
    VIEW,
    TRIGGER,
    FUNCTION,
    PROCEDURE,

    /** The one table that all views of format 1 share. */
    LOCK,
    /** A table that lists the changes to another. */
    LOG;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Addition of(Type type, TableName name, String... statements) {
    return new Addition(type, name, null, List.of(statements));
  }

  public static Addition trigger(TableName name, TableName on, String statement) {
    return new Addition(Type.TRIGGER, name, on, List.of(statement));
  }
}
