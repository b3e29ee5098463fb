package io.matlang.internal.files.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/** Takes off the quotes that a spreadsheet puts around a line which it holds in a single cell. */
final class Unwrapper extends Reader {
  private final BufferedReader lines;
  private Reader line = Reader.nullReader();

  Unwrapper(Reader source) {
    lines = new BufferedReader(source);
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = line.read(buffer, offset, length);
    if (count >= 0) {
      return count;
    }
    String next = lines.readLine();
    if (next == null) {
      return -1;
    }
    boolean wrapped = next.length() >= 2 && next.startsWith("\"") && next.endsWith("\"");
    line =
        new StringReader(
            (wrapped ? next.substring(1, next.length() - 1).replace("\"\"", "\"") : next) + "\n");
    return line.read(buffer, offset, length);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
