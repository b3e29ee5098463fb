package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads a script or a schema file, in UTF-8 or UTF-16. */
public final class TextFile {
  private TextFile() {}

  /** Returns the text without its byte-order mark. */
  public static String read(Path file) {
    return read(FileInput.open(file, ReadOptions.NONE));
  }

  /** Reads and closes a stream. The name is for messages. */
  public static String read(String name, InputStream stream) {
    return read(FileInput.open(name, stream, ReadOptions.NONE));
  }

  private static String read(FileInput file) {
    try (file) {
      TextInput input = file.text();
      StringBuilder text = new StringBuilder();
      char[] chunk = new char[8192];
      for (int count; (count = input.read(chunk, 0, chunk.length)) >= 0; ) {
        if (text.append(chunk, 0, count).length() > FileLimits.TEXT_LENGTH) {
          throw input
              .place()
              .error(
                  MatlangException.Kind.LIMIT,
                  "the file has more than " + FileLimits.TEXT_LENGTH + " characters",
                  "keep data in a file of its own, and LOAD it");
        }
      }
      int bad = text.indexOf(String.valueOf(TextInput.UNDECODABLE));
      if (bad >= 0) {
        throw input
            .place()
            .at(text.substring(0, bad + 1).lines().count())
            .invalid("the line is not valid " + input.charset(), "save the file as UTF-8");
      }
      return text.toString();
    }
  }
}
