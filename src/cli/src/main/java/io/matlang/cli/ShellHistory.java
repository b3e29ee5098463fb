package io.matlang.cli;

import java.time.Instant;
import java.util.regex.Pattern;
import org.jline.reader.impl.history.DefaultHistory;

/** The shell's history, which forgets any statement that may hold a password. */
final class ShellHistory extends DefaultHistory {
  private static final Pattern SECRET = Pattern.compile("(?i)password|identified|secret");

  @Override
  public void add(Instant time, String line) {
    if (!SECRET.matcher(line).find()) {
      super.add(time, line);
    }
  }
}
