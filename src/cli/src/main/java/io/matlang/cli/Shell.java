package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Name;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;

/** Reads statements with history and completion, and runs them until the user leaves. */
final class Shell {
  private static final String HELP =
      """
      End each statement with ;   Tab completes   Ctrl-C cancels   Ctrl-D or quit leaves

        LOAD MATRIX A FROM 'a.mtx';       CREATE MATRIX F (n, n) FROM flights(a, b, seats);
        A * A' * ones(rows(A));           H := A .* (A * A);
        EXPLAIN A * A * v;                SPY A;
        SHOW MATRICES;                    SAVE H TO 'h.csv';

      Any other SQL goes to the database.""";

  private static final List<String> KEYWORDS =
      List.of(
          """
          ADD ALTER ANALYZE AS CHECK CREATE DELETE DROP EXISTS EXPLAIN FROM IF INCREMENTAL INSERT \
          INTO LOAD MATLANG MATRICES MATRIX NOT OVER REFRESH SAVE SELECT SET SHOW SIZE SPY TABLE \
          TO VALUES VIEW WHERE WITH abs cols colsum diag except exists eye filter help indices map \
          mask nnz offdiag ones pattern quit repeat rows rowsum rowtop stable sum trace tril triu \
          unit until"""
              .split(" "));

  private final Main main;
  private final Workspace workspace;
  private final Output output;

  Shell(Main main, Workspace workspace, Output output) {
    this.main = main;
    this.workspace = workspace;
    this.output = output;
  }

  void run() {
    // Otherwise one Ctrl-C at the prompt arrives both as a key and as a signal.
    System.setProperty(TerminalBuilder.PROP_SOFTWARE_SIGNALS, "false");
    try (org.jline.terminal.Terminal screen = TerminalBuilder.builder().dumb(true).build()) {
      // While a line is being read, the reader takes the signal over.
      screen.handle(Signal.INT, signal -> interrupt());
      LineReader reader = reader(screen);
      main.terminal().tell("Type help for examples, quit to leave.");
      for (Optional<String> text = read(reader); text.isPresent(); text = read(reader)) {
        if (ShellParser.isWord(text.get(), "help")) {
          main.terminal().printLine(HELP);
        } else {
          execute(text.get());
        }
      }
    } catch (IOException e) {
      throw new MatlangException(
          MatlangException.Kind.IO, "cannot use the terminal: " + e.getMessage(), null, e);
    }
  }

  private void interrupt() {
    // This ends the line on which the terminal has shown ^C.
    main.terminal().tell("");
    workspace.cancel();
  }

  private LineReader reader(org.jline.terminal.Terminal screen) {
    Map<String, String> environment = main.terminal().environment();
    Path history =
        environment.containsKey("MATLANG_HISTORY")
            ? Path.of(environment.get("MATLANG_HISTORY"))
            : Path.of(System.getProperty("user.home"), ".matlang_history");
    return LineReaderBuilder.builder()
        .terminal(screen)
        .appName("matlang")
        .parser(new ShellParser(workspace.session()))
        .completer((reader, line, candidates) -> complete(line, candidates))
        .history(new ShellHistory())
        .variable(LineReader.HISTORY_FILE, history)
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ..> ")
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        .build();
  }

  private static Optional<String> read(LineReader reader) {
    try {
      return Optional.of(reader.readLine("matlang> "))
          .filter(text -> !ShellParser.isWord(text, "quit", "exit", "\\q"));
    } catch (UserInterruptException e) {
      return Optional.of("");
    } catch (EndOfFileException e) {
      return Optional.empty();
    }
  }

  private void execute(String text) {
    workspace.resume();
    try {
      for (Prepared statement : workspace.session().prepareScript("shell", text)) {
        long start = System.nanoTime();
        workspace.run(statement, output);
        main.terminal()
            .tell(String.format(Locale.ROOT, "(%.3f s)", (System.nanoTime() - start) / 1e9));
      }
    } catch (RuntimeException e) {
      main.report(e);
    }
  }

  private void complete(ParsedLine line, List<Candidate> candidates) {
    Stream.of(
            KEYWORDS.stream(),
            Semiring.all().stream().map(Semiring::name),
            names().stream().map(Name::spell))
        .flatMap(words -> words)
        .distinct()
        .filter(word -> word.regionMatches(true, 0, line.word(), 0, line.wordCursor()))
        .forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, false)));
  }

  private Set<String> names() {
    try {
      return workspace.session().names();
    } catch (MatlangException e) {
      // As in a failed transaction. The next statement reports it.
      return Set.of();
    }
  }
}
