package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.syntax.Diagnostic;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A line of a file, or with line 0 the whole file, for errors to name. */
public record Place(String file, long line) {
  public static Place of(Object file) {
    return new Place(file.toString(), 0);
  }

  public Place at(long otherLine) {
    return new Place(file, otherLine);
  }

  public MatlangException invalid(String message) {
    return error(Kind.DATA, message);
  }

  public MatlangException invalid(String message, String help) {
    return error(Kind.DATA, message, help);
  }

  public MatlangException error(Kind kind, String message, String help) {
    return error(kind, message + "\nhelp: " + help);
  }

  public MatlangException error(Kind kind, String message) {
    return line == 0
        ? new MatlangException(kind, file + ": " + message)
        : new MatlangException(
            kind,
            file + ":" + line + ": " + message,
            new MatlangException.Position(file, line, 1),
            null);
  }

  /** Words a warning as an error would be. */
  public String warning(String message, String help) {
    return file + (line == 0 ? "" : ":" + line) + ": " + message + "\nhelp: " + help;
  }

  /** Words a failure of the file system, as in "cannot read a.csv: permission denied". */
  public MatlangException cannot(String verb, IOException cause) {
    return new MatlangException(
        Kind.IO, "cannot " + verb + " " + file + ": " + reason(cause), null, cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? "the operation failed" : reason;
  }

  /** Returns a file's text in a form that is short and safe to print. */
  public static String quote(String text) {
    return "'" + Diagnostic.abbreviate(text).replaceAll("[\\p{Cc}\\p{Cn}]", "?") + "'";
  }
}
