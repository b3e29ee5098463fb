package io.matlang.internal.trigger;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.MaintenanceSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lays out the few kinds of query that maintenance is made of. */
final class Select {
  private Select() {}

  /** Any of the lists but the columns may be empty. */
  static String of(List<String> columns, List<String> from, List<String> conditions) {
    return "SELECT "
        + String.join(", ", columns)
        + (from.isEmpty() ? "" : "\nFROM " + String.join("\n", from))
        + (conditions.isEmpty() ? "" : "\nWHERE " + String.join(" AND ", conditions));
  }

  static String grouped(List<String> columns, List<String> from, List<String> group) {
    return of(columns, from, List.of())
        + (group.isEmpty() ? "" : "\nGROUP BY " + String.join(", ", group));
  }

  /**
   * Adds up some named expressions in each group, and drops the groups in which all come to zero.
   */
  static String sums(
      List<String> group, Map<String, String> summands, String from, List<String> conditions) {
    List<String> columns = new ArrayList<>(group);
    summands.forEach((name, summand) -> columns.add("SUM(" + summand + ") AS " + name));
    return of(columns, List.of(from), conditions)
        + "\nGROUP BY "
        + String.join(", ", group)
        + summands.values().stream()
            .map(summand -> "SUM(" + summand + ") <> 0")
            .collect(joining(" OR ", "\nHAVING ", ""));
  }

  static String nested(String select) {
    return "(\n" + MaintenanceSyntax.indent(select) + "\n)";
  }

  /** Returns the rows of several queries as the relation {@code t}. */
  static String all(List<String> selects) {
    return nested(String.join("\nUNION ALL\n", selects)) + " AS t";
  }

  static List<String> qualified(String alias, List<String> columns) {
    return columns.stream().map(column -> alias + "." + column).toList();
  }

  static List<String> with(List<String> first, String... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }
}
