package io.matlang.cli;

import io.matlang.error.MatlangException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** A stream that tells a reader who has left, as {@code head} does, from a failure to write. */
final class StandardOutput extends FilterOutputStream {
  /** Nobody reads the results any more, which ends the command quietly. */
  static final class ReaderLeft extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  StandardOutput(OutputStream out) {
    super(out);
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      // Java hides the error's number. Its text has this word on Windows and in most locales.
      if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw new ReaderLeft();
      }
      throw cannotWrite(e);
    }
  }

  static MatlangException cannotWrite(IOException cause) {
    return new MatlangException(
        MatlangException.Kind.IO, "cannot write the result: " + cause.getMessage(), null, cause);
  }
}
