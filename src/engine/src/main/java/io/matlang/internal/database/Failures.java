package io.matlang.internal.database;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.dialect.Dialect;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a driver's exceptions into messages for users, which never hold a password. */
public final class Failures {
  private static final Pattern PASSWORD =
      Pattern.compile(
          "(?i)((?:password|passwd|pwd|secret|token)\\w*=)[^&;\\s]+|(://[^/:@\\s]*:)[^/\\s]*(?=@)");

  /** An error that generated SQL raises arrives inside one of the database's own. */
  private static final Pattern RAISED =
      Pattern.compile(
          Primitive.FAILURE_MARK + "([\\w ():,.]+(?=" + Primitive.FAILURE_END + ")|[a-z ]+)");

  private Failures() {}

  /** Returns the error that generated SQL has raised, in whatever way its database allows. */
  public static Optional<MatlangException> raised(Dialect dialect, SQLException failure) {
    // A syntax error, and the context after the first line, may quote a mark that was not raised.
    Matcher mark =
        RAISED.matcher(dialect.errors().describe(failure).lines().findFirst().orElse(""));
    return !String.valueOf(failure.getSQLState()).startsWith("42") && mark.find()
        ? Optional.of(of(Kind.OUT_OF_RANGE, mark.group(1), failure))
        : Optional.empty();
  }

  /** Returns a text, such as a JDBC URL, with its passwords hidden. */
  public static String redact(String text) {
    return PASSWORD.matcher(text).replaceAll("$1$2***");
  }

  /** Translates a failure that happened before the dialect was known. */
  public static MatlangException translate(SQLException failure) {
    return of(Kind.DATABASE, String.valueOf(failure.getMessage()), failure);
  }

  static MatlangException of(Kind kind, String message, SQLException cause) {
    return new MatlangException(kind, redact(message), null, withoutPasswords(cause));
  }

  /** Whether the database raised an error, and it passes a test such as {@code isConflict}. */
  public static boolean causedBy(MatlangException error, Predicate<SQLException> test) {
    return error.getCause() instanceof SQLException cause && test.test(cause);
  }

  /** Applications log causes too. */
  private static SQLException withoutPasswords(SQLException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (PASSWORD.matcher(String.valueOf(cause.getMessage())).find()) {
        SQLException copy =
            new SQLException(
                redact(String.valueOf(failure.getMessage())),
                failure.getSQLState(),
                failure.getErrorCode());
        copy.setStackTrace(failure.getStackTrace());
        return copy;
      }
    }
    return failure;
  }
}
