package io.matlang.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** One line of a terminal, redrawn while a task goes on. A quick task never shows. */
final class ProgressLine {
  private static final long DELAY = Duration.ofMillis(300).toNanos();
  private static final long INTERVAL = Duration.ofMillis(100).toNanos();
  private static final int BAR = 24;
  private static final int LONGEST_TASK = 44;

  private final PrintWriter err;
  private final LongSupplier clock;
  private OptionalLong nextDrawing = OptionalLong.empty();
  private int drawn;

  ProgressLine(PrintWriter err, LongSupplier clock) {
    this.err = err;
    this.clock = clock;
  }

  synchronized void show(String task, long done, OptionalLong total) {
    long now = clock.getAsLong();
    if (nextDrawing.isEmpty()) {
      nextDrawing = OptionalLong.of(now + DELAY);
    } else if (now - nextDrawing.getAsLong() >= 0) {
      nextDrawing = OptionalLong.of(now + INTERVAL);
      // A line that wraps could not be redrawn.
      String label = task.replaceAll("\\p{Cc}", " ");
      draw(label.substring(0, Math.min(label.length(), LONGEST_TASK)) + " " + amount(done, total));
    }
  }

  synchronized void clear() {
    if (drawn > 0) {
      draw("");
      err.append('\r').flush();
    }
    nextDrawing = OptionalLong.empty();
  }

  private static String amount(long done, OptionalLong total) {
    if (total.orElse(0) <= 0) {
      return String.format(Locale.ROOT, "%,d", done);
    }
    double share = Math.min(1, (double) done / total.getAsLong());
    int filled = (int) (share * BAR);
    return "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (share * 100) + "%";
  }

  private void draw(String line) {
    err.append('\r').append(line).append(" ".repeat(Math.max(0, drawn - line.length()))).flush();
    drawn = line.length();
  }
}
