package io.matlang.internal.jdbc;

import com.google.common.base.CharMatcher;
import io.matlang.error.MatlangException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a tool that reads statements as SQL may have done to one, and the spelling that survives it.
 * It is looked for only in a statement that has failed.
 */
enum Mangling {
  CUT_BLOCK(
      "a tool such as Flyway or Liquibase cuts a statement at each ; so put a body with braces between $$ and $$") {
    @Override
    boolean explains(String text, boolean lacksValue) {
      return !lacksValue && count(text, '{') > count(text, '}');
    }
  },
  STRIPPED_BRACES(
      "a tool such as jOOQ removes braces, except from a string: write MATLANG('...'), or call a function of the library or the catalog") {
    @Override
    boolean explains(String text, boolean lacksValue) {
      return !lacksValue && count(text, '{') == 0 && LOOP.matcher(text).find();
    }
  },
  TRANSPOSE(
      "tools such as Hibernate, Spring, jOOQ and Flyway take the ' of a transpose for the start of a string: write A^T for A'") {
    @Override
    boolean explains(String text, boolean lacksValue) {
      Matcher quote = OPEN_QUOTE.matcher(text);
      return quote.lookingAt() && (lacksValue || MISSED.matcher(text).find(quote.end()));
    }
  };

  private static final Pattern LOOP = Pattern.compile("(?is)\\b(repeat|for)\\b.*:=");

  /** Up to the first quote that follows an operand, past any strings. */
  private static final Pattern OPEN_QUOTE =
      Pattern.compile("(?:[^']++|(?<![\\p{L}\\d_)\\]])'[^']*+')*+'");

  /** A parameter that was not replaced, or a statement that was not split off. */
  private static final Pattern MISSED =
      Pattern.compile(
          "(?i)(?<![:\\w]):\\p{L}|;\\s*+(select|insert|update|delete|create|alter|drop|grant|comment)\\s");

  private final String help;

  Mangling(String help) {
    this.help = help;
  }

  abstract boolean explains(String text, boolean lacksValue);

  private static int count(String text, char character) {
    return CharMatcher.is(character).countIn(text);
  }

  /** Adds a help to a syntax error or a missing value, if its statement shows signs of a tool. */
  static SQLException explain(SQLException failure, String text) {
    String state = String.valueOf(failure.getSQLState());
    boolean lacksValue = state.equals("07001");
    for (Mangling mangling : values()) {
      if ((lacksValue || state.matches("42(601|00[01])")) && mangling.explains(text, lacksValue)) {
        String message =
            String.valueOf(failure.getMessage()).stripTrailing() + "\nhelp: " + mangling.help;
        Throwable cause = failure.getCause() instanceof MatlangException own ? own : failure;
        return !lacksValue
            ? new SQLSyntaxErrorException(message, state, failure.getErrorCode(), cause)
            : new SQLException(message, state, failure.getErrorCode(), cause);
      }
    }
    return failure;
  }
}
