package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;

/** Tells the line editor whether a statement goes on, and which word is being completed. */
final class ShellParser implements org.jline.reader.Parser {
  private final Session session;

  ShellParser(Session session) {
    this.session = session;
  }

  /** Whether a text is one of the shell's own words. */
  static boolean isWord(String text, String... words) {
    String bare = text.strip().replaceFirst("\\s*;$", "");
    return Stream.of(words).anyMatch(bare::equalsIgnoreCase);
  }

  @Override
  public ParsedLine parse(String text, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !isComplete(text)) {
      throw new EOFError(-1, -1, "the statement goes on");
    }
    int start = cursor;
    while (start > 0 && Character.isUnicodeIdentifierPart(text.charAt(start - 1))) {
      start--;
    }
    return new Word(text, cursor, text.substring(start, cursor));
  }

  /** Whether the text ends a statement: only then is another one, put after it, read as such. */
  boolean isComplete(String text) {
    if (isWord(text, "quit", "exit", "\\q") || text.matches("(?i)\\s*help([ \t]+\\w+)*[ \t]*")) {
      return true;
    }
    try {
      Prepared last = null;
      for (Prepared statement : session.prepareScript("shell", text + "\nSHOW MATRICES")) {
        last = statement;
      }
      // A loop needs no semicolon, but its condition may follow on the next line.
      return last != null && last.kind() == Prepared.Kind.REPORT && !text.strip().endsWith("}");
    } catch (MatlangException e) {
      long lines = 1 + text.chars().filter(c -> c == '\n').count();
      return text.strip().endsWith(";")
          && e.position().map(position -> position.line() <= lines).orElse(true);
    }
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  /** The part of a name before the cursor. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
