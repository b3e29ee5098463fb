package io.matlang.cli;

import io.matlang.error.MatlangException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;

/** Words any failure for the user. */
final class ErrorText {
  private ErrorText() {}

  static String describe(Throwable failure, boolean debug) {
    if (!debug) {
      return message(failure);
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return message(failure) + "\n" + trace.toString().stripTrailing();
  }

  private static String message(Throwable failure) {
    if (failure instanceof MatlangException || failure instanceof InvalidPathException) {
      return String.valueOf(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory\nhelp: try --db duckdb, or a larger heap as in MATLANG_OPTS=-Xmx8g";
    }
    return "internal error: " + failure + "\nhelp: this is a bug; --debug shows where it is";
  }
}
