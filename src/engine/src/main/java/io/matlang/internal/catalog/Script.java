package io.matlang.internal.catalog;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Statement;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads the statements of a script one at a time, with those of the files that it imports. */
public final class Script {
  /**
   * A text that is being read. The outermost may be no file, and is then in the working directory.
   */
  private record Reading(Source source, Parser parser) {}

  private final Lexicon lexicon;
  private final Function<Path, String> files;
  private final Deque<Reading> open = new ArrayDeque<>();
  private final Set<Path> imported = new HashSet<>();

  /** Takes the outermost text, whose name is its path if it has one, and what reads a file. */
  public Script(Source source, Lexicon lexicon, Function<Path, String> files) {
    this.lexicon = lexicon;
    this.files = files;
    begin(source);
  }

  private void begin(Source source) {
    open.push(new Reading(source, new Parser(source, lexicon)));
  }

  /** Returns the next statement, which is no import, or nothing at the end. */
  public Optional<Statement> next() {
    while (true) {
      Optional<Statement> next = open.element().parser.next();
      if (next.orElse(null) instanceof Statement.Import request) {
        enter(request);
      } else if (next.isPresent() || open.size() == 1) {
        return next;
      } else {
        open.pop();
      }
    }
  }

  /** Returns the text that the last statement came from. */
  public Source source() {
    return open.element().source;
  }

  /** Whether that text has had a {@code ?} so far. */
  public boolean hasParameters() {
    return open.element().parser.parameterCount() > 0;
  }

  /** A file that has been imported before is skipped, so that two libraries can share a third. */
  private void enter(Statement.Import request) {
    try {
      Path file = Path.of(source().name()).resolveSibling(request.file());
      Path identity = identity(file);
      if (open.stream()
          .anyMatch(reading -> identity(Path.of(reading.source.name())).equals(identity))) {
        throw new MatlangException(
            MatlangException.Kind.SYNTAX,
            file + " imports itself, directly or through other files");
      } else if (imported.add(identity)) {
        begin(new Source(file.toString(), files.apply(file)));
      }
    } catch (InvalidPathException e) {
      throw Diagnostic.of(
              MatlangException.Kind.IO, "import has no valid file name: " + e.getReason())
          .at(request.span())
          .error();
    } catch (MatlangException e) {
      throw Diagnostic.of(e.kind(), String.valueOf(e.getMessage())).at(request.span()).error();
    }
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      // Reading it will tell what is wrong.
      return file.toAbsolutePath();
    }
  }
}
