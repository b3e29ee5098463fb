package io.matlang.bench;

import static java.util.stream.Collectors.joining;

import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A temporary table of a hand-written script. Columns named {@code val...} hold doubles.
 *
 * @param inMemory whether it is small enough for MariaDB's {@code MEMORY} engine
 */
record StoredTable(String name, List<String> columns, Optional<String> key, boolean inMemory) {
  /**
   * Returns the quickest statements that leave the rows of a query, and no others, in the table.
   */
  List<String> fill(TestDatabase database, String query, boolean exists) {
    String insert = "INSERT INTO " + name + " " + query;
    String create = "CREATE TEMPORARY TABLE " + name;
    String untyped = " (" + String.join(", ", columns) + ") AS " + query;
    return switch (database) {
      case DUCKDB -> List.of("CREATE OR REPLACE TEMPORARY TABLE " + name + untyped);
      // PostgreSQL hashes such a table faster than it indexes it. Its size is all that changes.
      case POSTGRESQL ->
          exists
              ? List.of("TRUNCATE " + name, insert)
              : List.of(create + untyped, "ANALYZE " + name);
      case SQLITE -> {
        String layout = key.filter(each -> each.contains(",")).isPresent() ? " WITHOUT ROWID" : "";
        yield List.of(exists ? "DELETE FROM " + name : create + typed("INTEGER") + layout, insert);
      }
      case MARIADB -> {
        String engine = inMemory ? " ENGINE = MEMORY" : "";
        yield List.of(exists ? "TRUNCATE " + name : create + typed("BIGINT") + engine, insert);
      }
      default -> {
        String fresh = "CREATE LOCAL TEMPORARY TABLE " + name + typed("BIGINT");
        yield List.of(exists ? "TRUNCATE TABLE " + name : fresh, insert);
      }
    };
  }

  private String typed(String integer) {
    Stream<String> types =
        columns.stream().map(each -> each + " " + (each.startsWith("val") ? "DOUBLE" : integer));
    return Stream.concat(types, key.map(each -> "PRIMARY KEY (" + each + ")").stream())
        .collect(joining(", ", " (", ")"));
  }
}
