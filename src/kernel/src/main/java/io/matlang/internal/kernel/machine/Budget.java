package io.matlang.internal.kernel.machine;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A bound on what all sessions of the process hold together. Each budget compares the same total
 * with its own limit.
 */
public record Budget(long limit) {
  private static final AtomicLong HELD = new AtomicLong();
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,18}(?:\\.\\d{1,9})?) ?(?:([kmgt])i?)?b?");
  private static final String UNITS = "kmgt";

  /** A limit beyond three quarters of the heap would leave the collector no room. */
  public Budget {
    if (limit < 0) {
      throw new IllegalArgumentException("the memory cannot be negative: " + limit);
    }
    limit = Math.min(limit, Runtime.getRuntime().maxMemory() / 4 * 3);
  }

  /** Returns the budget that leaves half of the heap to the application. */
  public static Budget standard() {
    return new Budget(Runtime.getRuntime().maxMemory() / 2);
  }

  /** Reads a number of bytes, such as {@code 512m} or {@code 1.5g}. */
  public static long parse(String text) {
    Matcher size = SIZE.matcher(text.strip());
    if (!size.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is no amount of memory, such as 512m or 2g");
    }
    String unit = size.group(2);
    int power = unit == null ? 0 : 1 + UNITS.indexOf(unit.toLowerCase(Locale.ROOT));
    return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
  }

  /** Returns a number of bytes as people read it. */
  public static String spell(double bytes) {
    if (bytes < 1 << 20) {
      return (long) Math.ceil(bytes / (1 << 10)) + " kB";
    }
    return bytes < 10L << 30
        ? Math.round(bytes / (1 << 20)) + " MB"
        : Math.round(bytes / (1 << 30)) + " GB";
  }

  /** Returns what all sessions hold now. */
  public static long held() {
    return HELD.get();
  }

  public long available() {
    return Math.max(0, limit - held());
  }

  void take(long bytes) {
    long held;
    do {
      held = HELD.get();
      if (bytes > limit - held) {
        throw new Declined("it needs more than the memory budget of " + spell((double) limit));
      }
    } while (!HELD.compareAndSet(held, held + bytes));
  }

  /** Records a change in what is held, which has happened already. */
  void correct(long bytes) {
    HELD.addAndGet(bytes);
  }
}
