package io.matlang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.Listener;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Failures;
import io.matlang.internal.files.text.TextFile;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The standard streams and the environment. Results go to one stream, all else to the other. */
final class Terminal implements Listener {
  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final Map<String, String> environment;
  private final @Nullable Console console;
  private final @Nullable ProgressLine progress;

  private Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      @Nullable Console console,
      boolean showsProgress) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(new StandardOutput(out), UTF_8), 1 << 16);
    this.err = new PrintWriter(err, true, UTF_8);
    this.environment = environment;
    this.console = console;
    this.progress = showsProgress ? new ProgressLine(this.err, System::nanoTime) : null;
  }

  @SuppressWarnings("SystemConsoleNull") // The launchers choose the console that can be null.
  static Terminal system() {
    Console console = System.console();
    // Java cannot tell whether standard error is a terminal, so the launcher says so.
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        console,
        Boolean.parseBoolean(
            System.getProperty("matlang.terminal", Boolean.toString(console != null))));
  }

  static Terminal redirected(
      InputStream in, OutputStream out, OutputStream err, Map<String, String> environment) {
    return new Terminal(in, out, err, environment, null, false);
  }

  boolean isInteractive() {
    return console != null;
  }

  Map<String, String> environment() {
    return environment;
  }

  Writer out() {
    return out;
  }

  String readAll() {
    return TextFile.read("stdin", in);
  }

  String askPassword() {
    char[] password = console == null ? null : console.readPassword("Password: ");
    if (password == null) {
      throw new MatlangException(
          MatlangException.Kind.IO,
          "cannot ask for the password without a terminal\nhelp: set MATLANG_PASSWORD");
    }
    return new String(password);
  }

  void print(String text) {
    try {
      out.append(text).flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void printLine(String text) {
    print(text.stripTrailing() + "\n");
  }

  void error(String message) {
    tell("error: " + message);
  }

  void note(String message) {
    tell("note: " + message);
  }

  void tell(String message) {
    clearProgress();
    err.println(Failures.redact(message));
  }

  @Override
  public void warning(String message) {
    tell("warning: " + message);
  }

  @Override
  public void progress(String task, long done, OptionalLong total) {
    if (progress != null) {
      progress.show(task, done, total);
    }
  }

  @Override
  public void finished(String task) {
    clearProgress();
  }

  private void clearProgress() {
    if (progress != null) {
      progress.clear();
    }
  }
}
