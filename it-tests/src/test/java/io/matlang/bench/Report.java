package io.matlang.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.matlang.it.TestDatabase;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints Markdown, a row as soon as it is measured, and remembers what went wrong. */
final class Report {
  private final PrintWriter out;
  private final List<String> faults = new ArrayList<>();

  Report(PrintStream out) {
    this.out = new PrintWriter(out, true, UTF_8);
  }

  /** Starts a table under a heading. */
  void table(String title, String... columns) {
    out.printf("%n### %s%n%n", title);
    row((Object[]) columns);
    out.println("| --- ".repeat(columns.length) + "|");
  }

  /** Adds a row of timings, ratios and text. */
  void row(Object... cells) {
    out.println(Stream.of(cells).map(Report::cell).collect(joining(" | ", "| ", " |")));
  }

  private static String cell(Object value) {
    if (value instanceof Timing timing) {
      return timing.cell();
    } else if (value instanceof Ratio ratio) {
      return ratio.cell();
    } else if (value instanceof Integer || value instanceof Long) {
      return String.format(Locale.ROOT, "%,d", ((Number) value).longValue());
    }
    return value.toString();
  }

  void paragraph(String text) {
    out.printf("%n%s%n", text);
  }

  /** Records an error or a disagreement, which makes the benchmark fail. */
  void fault(String message) {
    faults.add(message);
    System.err.println("error: " + message);
  }

  List<String> faults() {
    return List.copyOf(faults);
  }

  boolean isSound() {
    return faults.isEmpty();
  }

  /** Writes a number with three significant digits, or more if they come before the point. */
  static String number(double value) {
    return value >= 99.95
        ? String.format(Locale.ROOT, "%,.0f", value)
        : BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
  }

  static String name(TestDatabase database) {
    return switch (database) {
      case DUCKDB -> "DuckDB";
      case POSTGRESQL -> "PostgreSQL";
      case SQLITE -> "SQLite";
      case MARIADB -> "MariaDB";
      case MYSQL -> "MySQL";
      case TRINO -> "Trino";
      case H2, HSQLDB -> database.name();
    };
  }
}
