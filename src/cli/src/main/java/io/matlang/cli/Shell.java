package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.error.MatlangException;
import io.matlang.internal.help.FunctionHelp;
import io.matlang.internal.syntax.Name;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Reads statements with history and completion, and runs them until the user leaves. */
final class Shell {
  private static final String KEYS = "Tab completes, Ctrl-C cancels, and Ctrl-D or quit leaves.";

  private static final List<String> KEYWORDS =
      List.of(
          """
        ADD ALTER ANALYZE ARRAY AS CASCADE CHECK COLUMNS CREATE DELETE DESCRIBE DROP EXISTS EXPLAIN \
        FROM FUNCTION FUNCTIONS IF INCREMENTAL INSERT INTO LOAD MATERIALIZED MATLANG MATRICES \
        MATRIX NOT OVER REFRESH REPLACE SAVE SELECT SET SHOW SIZE SIZES SPY TABLE TO VALUES VIEW \
        WHERE WITH else exists for help import operators quit repeat semirings stable until"""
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
      main.terminal().tell("Type help for examples. " + KEYS);
      for (Optional<String> text = read(reader); text.isPresent(); text = read(reader)) {
        execute(text.get());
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
        .completer((reader, line, candidates) -> candidates.addAll(complete(line.word(), names())))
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

  /** Offers a function with what it gives. */
  static List<Candidate> complete(String start, Set<String> names) {
    Map<String, @Nullable String> words = new TreeMap<>();
    FunctionHelp.standard().forEach(function -> words.put(function.name(), function.summary()));
    Stream.concat(KEYWORDS.stream(), names.stream().map(Name::spell))
        .forEach(word -> words.put(word, null));
    return words.entrySet().stream()
        .filter(word -> word.getKey().regionMatches(true, 0, start, 0, start.length()))
        .map(
            word ->
                new Candidate(
                    word.getKey(), word.getKey(), null, word.getValue(), null, null, false))
        .toList();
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
