package io.matlang.internal.alter;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Values;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds keys in their sizes' tables, as those spell them. */
final class StoredKeys {
  private final Database database;
  private final Dialect dialect;
  private final Map<List<Object>, Optional<Object>> known = new HashMap<>();

  StoredKeys(Database database) {
    this.database = database;
    this.dialect = database.dialect();
  }

  /** Looks many keys up at once. One that is spelled in another way is left to {@link #find}. */
  void prefetch(Size size, Stream<Object> keys) {
    if (!(size instanceof Size.Keyed keyed)) {
      return;
    }
    String column = dialect.names().quote(keyed.column());
    String one = dialect.inspection().isKey(column, keyed.keyType());
    List<Object> wanted =
        keys.distinct().filter(key -> !known.containsKey(List.of(size, key))).toList();
    if (wanted.size() < 2 || !one.equals(column + " = ?")) {
      return;
    }
    for (List<Object> part : Lists.partition(wanted, BulkWriter.ROWS_PER_STATEMENT)) {
      Map<String, Object> found = new HashMap<>();
      select(
              keyed,
              column + " IN (" + String.join(", ", Collections.nCopies(part.size(), "?")) + ")",
              part)
          .forEach(stored -> found.put(Values.text(stored), stored));
      for (Object key : part) {
        Optional<Object> stored = Optional.ofNullable(found.get(Values.text(key)));
        if (stored.isPresent()) {
          known.put(List.of(size, key), stored);
        }
      }
    }
  }

  Optional<Object> find(Size.Keyed size, Object key) {
    return known.computeIfAbsent(
        List.of(size, key),
        unused ->
            select(
                    size,
                    dialect
                        .inspection()
                        .isKey(dialect.names().quote(size.column()), size.keyType()),
                    List.of(key))
                .stream()
                .findFirst());
  }

  private List<Object> select(Size.Keyed size, String condition, List<Object> keys) {
    String select =
        "SELECT DISTINCT %s FROM %s WHERE %s"
            .formatted(
                dialect.names().quote(size.column()),
                dialect.bindings().from(size.source()),
                condition);
    return database.query(select, keys, row -> requireNonNull(dialect.values().read(row, 1)));
  }
}
