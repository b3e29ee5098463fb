package io.matlang.internal.load;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Size;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns keys as matlang writes them to a file into the text that their database gives them, where
 * the two differ: in padding, in the digits of a fraction or in a time zone.
 */
final class Spellings {
  private final Database database;
  private final Size.Keyed size;
  private @Nullable Map<String, String> differing;
  private @Nullable Boolean bytes;

  Spellings(Database database, Size.Keyed size) {
    this.database = database;
    this.size = size;
  }

  Object inDatabase(Object key) {
    if (!(key instanceof String label)
        || (size.keyType() != KeyType.OTHER && !label.endsWith(" "))) {
      return key;
    }
    if (differing == null) {
      differing = read();
    }
    return differing.getOrDefault(label, label);
  }

  /** Returns SQL for that text of a key. */
  String asText(String key) {
    if (bytes == null) {
      bytes = size.keyType() == KeyType.OTHER && holdsBytes();
    }
    ValueSyntax values = database.dialect().values();
    return bytes ? values.bytesAsText(key) : values.asText(key);
  }

  private boolean holdsBytes() {
    NameSyntax names = database.dialect().names();
    String first =
        "SELECT %1$s FROM %2$s WHERE %1$s IS NOT NULL %3$s"
            .formatted(
                names.quote(size.column()),
                database.dialect().bindings().from(size.source()),
                database.dialect().queries().limit(1));
    return database
        .query(first, List.of(), row -> database.dialect().values().read(row, 1) instanceof byte[])
        .contains(true);
  }

  private Map<String, String> read() {
    NameSyntax names = database.dialect().names();
    ValueSyntax values = database.dialect().values();
    String column = names.quote(size.column());
    String select =
        "SELECT %1$s, %2$s FROM %3$s WHERE %1$s IS NOT NULL"
            .formatted(column, asText(column), database.dialect().bindings().from(size.source()));
    Map<String, String> found = new HashMap<>();
    try (Cursor keys = database.stream(select, List.of())) {
      keys.iterator(
              row ->
                  Map.entry(Numerals.format(requireNonNull(values.read(row, 1))), row.getString(2)),
              pair -> !pair.getKey().equals(pair.getValue()))
          .forEachRemaining(pair -> found.put(pair.getKey(), pair.getValue()));
    }
    return found;
  }
}
