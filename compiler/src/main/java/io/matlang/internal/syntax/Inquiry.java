package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;
import java.util.Optional;

/**
 * A question that a script or the shell asks about matlang. Hosts have statements with the same
 * words, so it is read as theirs first, and only then recognised.
 */
public sealed interface Inquiry {
  /** {@code SHOW SIZES}. */
  record Sizes() implements Inquiry {}

  /** {@code SHOW FUNCTIONS}. */
  record Functions() implements Inquiry {}

  /** {@code DESCRIBE name}, which is the host's unless matlang knows the name. */
  record Describe(Name name) implements Inquiry {}

  /** {@code help}, whose topic is the first word after it. */
  record Help(Optional<Name> topic) implements Inquiry {}

  static Optional<Inquiry> in(Statement statement) {
    if (statement instanceof Statement.Query query) {
      boolean asks =
          query.value() instanceof Expression.Reference word
              && !word.name().quoted()
              && word.name().text().equalsIgnoreCase("help");
      return asks ? Optional.of(new Help(Optional.empty())) : Optional.empty();
    }
    try {
      return statement instanceof Statement.Sql sql
          ? read(new Tokens(sql.span()))
          : Optional.empty();
    } catch (MatlangException notInOurWords) {
      return Optional.empty();
    }
  }

  private static Optional<Inquiry> read(Tokens tokens) {
    Inquiry inquiry;
    if (tokens.accept("HELP")) {
      return Optional.of(new Help(Optional.of(tokens.name("a topic"))));
    } else if (tokens.accept("SHOW", "SIZES")) {
      inquiry = new Sizes();
    } else if (tokens.accept("SHOW", "FUNCTIONS")) {
      inquiry = new Functions();
    } else if (tokens.accept("DESCRIBE") || tokens.accept("DESC")) {
      Name name = tokens.name("a name");
      while (!tokens.atEnd()
          && !tokens.at(";")
          && name.text().matches("(?i)matrix|size|view|function")) {
        name = tokens.name("a name");
      }
      inquiry = new Describe(name);
    } else {
      return Optional.empty();
    }
    return tokens.atEnd() || tokens.at(";") ? Optional.of(inquiry) : Optional.empty();
  }
}
