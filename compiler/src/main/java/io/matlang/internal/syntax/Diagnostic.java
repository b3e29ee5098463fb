package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a message that names the cause, points at it and suggests the mend. */
public final class Diagnostic {
  /** A longer line is cut down to the part around the cause. */
  private static final int WIDTH = 100;

  private static final int MAX_CALLS = 4;

  private record Note(Span span, String text) {}

  private final Kind kind;
  private final String message;
  private final List<Note> notes = new ArrayList<>();
  private Span cause = Span.NONE;
  private @Nullable String help;

  private Diagnostic(Kind kind, String message) {
    this.kind = kind;
    this.message = message;
  }

  public static Diagnostic of(Kind kind, String message) {
    return new Diagnostic(kind, message);
  }

  public static Diagnostic syntax(String message, Span cause) {
    return of(Kind.SYNTAX, message).at(cause);
  }

  public static Diagnostic type(String message, Span cause) {
    return of(Kind.TYPE, message).at(cause);
  }

  /** Reports a name that is not declared, and suggests the closest one that is. */
  public static Diagnostic unknown(String what, Name name, Collection<String> known) {
    Diagnostic diagnostic =
        of(Kind.UNKNOWN_NAME, "unknown " + what + " '" + name.text() + "'").at(name.span());
    Spelling.closest(name.text(), known)
        .ifPresent(match -> diagnostic.help("did you mean " + Name.spell(match) + "?"));
    return diagnostic;
  }

  /**
   * Adds to an error in a function's body the calls that lead there, of which the last becomes its
   * position. Of a long chain it shows the ends.
   */
  public static MatlangException within(List<Expression.Call> calls, MatlangException error) {
    if (calls.isEmpty()) {
      return error;
    }
    List<String> lines = new ArrayList<>(List.of(String.valueOf(error.getMessage())));
    for (int i = 0; i < calls.size(); i++) {
      Expression.Call call = calls.get(i);
      if (i < MAX_CALLS - 1 || i == calls.size() - 1) {
        lines.add(
            of(error.kind(), "note: in this call of " + call.function()).at(call.span()).render());
      }
    }
    Span outermost = calls.get(calls.size() - 1).span();
    return new MatlangException(
        error.kind(), String.join("\n", lines), outermost.position(), error.getCause());
  }

  public Diagnostic at(Span span) {
    cause = span;
    return this;
  }

  public Diagnostic note(Span span, String text) {
    notes.add(new Note(span, text));
    return this;
  }

  public Diagnostic help(String text) {
    help = text;
    return this;
  }

  /** Sets the help unless there already is one. */
  public Diagnostic orHelp(String text) {
    return help == null ? help(text) : this;
  }

  public MatlangException error() {
    return new MatlangException(
        kind, render(), cause.isNone() ? null : cause.source().position(cause.start()), null);
  }

  /** Returns the message, the excerpt and the help as text. */
  public String render() {
    List<String> lines = new ArrayList<>(List.of(message));
    if (!cause.isNone()) {
      excerpt(lines);
    }
    if (help != null) {
      lines.add("help: " + help);
    }
    return String.join("\n", lines);
  }

  private void excerpt(List<String> lines) {
    Source source = cause.source();
    MatlangException.Position position = source.position(cause.start());
    int lineStart = source.lineStart(cause.start());
    int lineEnd = source.lineEnd(cause.start());
    int from =
        lineEnd - lineStart > WIDTH ? Math.max(lineStart, cause.start() - WIDTH / 2) : lineStart;
    int to = Math.min(lineEnd, from + WIDTH);
    String margin = " ".repeat(Long.toString(position.line()).length());
    String gutter = margin + " | ";
    lines.add(margin + "--> " + source.name() + ":" + position.line() + ":" + position.column());
    lines.add(gutter.stripTrailing());
    String shown = source.text().substring(from, to).replaceAll("\\p{Cntrl}", " ");
    lines.add((position.line() + " | " + shown).stripTrailing() + (to < lineEnd ? " ..." : ""));

    List<Note> visible =
        notes.stream()
            .filter(
                note ->
                    note.span.source().equals(source)
                        && note.span.start() < to
                        && note.span.end() > from)
            .sorted(Comparator.comparingInt(note -> note.span.start()))
            .toList();
    char[] marks = " ".repeat(to - from + 1).toCharArray();
    visible.forEach(note -> mark(marks, note.span, from, '-'));
    mark(marks, cause, from, '^');
    String underline = new String(marks).stripTrailing();
    // The last note goes on the same line, unless it would seem to describe the cause.
    int last = visible.size() - 1;
    boolean inline = last >= 0 && visible.get(last).span.end() >= cause.end();
    lines.add(gutter + underline + (inline ? " " + visible.get(last).text : ""));
    for (int i = inline ? last - 1 : last; i >= 0; i--) {
      char[] stems = " ".repeat(marks.length).toCharArray();
      visible.subList(0, i + 1).forEach(note -> stems[Math.max(0, note.span.start() - from)] = '|');
      String line = new String(stems).stripTrailing();
      lines.add(gutter + line);
      lines.add(gutter + line.substring(0, line.length() - 1) + visible.get(i).text);
    }
    notes.stream()
        .filter(note -> !visible.contains(note) && !note.span.isNone())
        .forEach(note -> lines.add("note: " + abbreviate(note.span.text()) + ": " + note.text));
  }

  private static void mark(char[] marks, Span span, int from, char mark) {
    int start = Math.max(0, span.start() - from);
    Arrays.fill(
        marks, start, Math.max(start + 1, Math.min(marks.length - 1, span.end() - from)), mark);
  }

  /** Returns the text on one line, cut to a length that suits a message. */
  public static String abbreviate(String text) {
    String line = text.replaceAll("\\s+", " ");
    return line.length() <= 60 ? line : line.substring(0, 57) + "...";
  }
}
