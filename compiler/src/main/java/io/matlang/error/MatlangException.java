package io.matlang.error;

import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user, with a SQLState and, if known, a position. */
public final class MatlangException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, in the classes of the SQL standard. */
  public enum Kind {
    SYNTAX("42601"),
    /** Shapes or semirings that do not fit together. */
    TYPE("42804"),
    UNKNOWN_NAME("42704"),
    DUPLICATE_NAME("42710"),
    /** Something else still needs the object. */
    IN_USE("2BP01"),
    /** A value or key that the matrix cannot hold, or a malformed file. */
    DATA("22000"),
    /** Overflow, or an argument outside a function's domain. */
    OUT_OF_RANGE("22003"),
    /** Too few or too many arguments for a statement's parameters. */
    ARGUMENTS("07001"),
    UNSUPPORTED("0A000"),
    /** One of the documented limits was passed. */
    LIMIT("54000"),
    CANCELLED("57014"),
    TIMEOUT("HYT00"),
    IO("58030"),
    /** The database refused a statement; the cause is its {@link SQLException}. */
    DATABASE("HY000");

    private final String sqlState;

    Kind(String sqlState) {
      this.sqlState = sqlState;
    }
  }

  /** A place in a text or a file. Lines and columns count from 1. */
  public record Position(String source, long line, int column) {}

  private final Kind kind;
  private final transient @Nullable Position position;

  public MatlangException(Kind kind, String message) {
    this(kind, message, null, null);
  }

  public MatlangException(
      Kind kind, String message, @Nullable Position position, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.position = position;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the database's own SQLState if it raised the error, else that of the kind. */
  public String sqlState() {
    if (kind == Kind.DATABASE
        && getCause() instanceof SQLException sql
        && sql.getSQLState() != null) {
      return sql.getSQLState();
    }
    return kind.sqlState;
  }

  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }
}
