package io.matlang.internal.load;

import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Size;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the keys that earlier files have given a size, to compare a new file with them. */
final class LoadedKeys {
  /** The most keys of one size that are compared. */
  static final int MOST = 100_000;

  private final Database database;
  private final OwnTables tables;
  private final Map<Size, Set<String>> read = new HashMap<>();

  LoadedKeys(Database database, Schema schema) {
    this.database = database;
    this.tables = new OwnTables(database.dialect(), schema);
  }

  /** Whether a size gains the keys that it lacks. */
  boolean isLoaded(Size size) {
    return tables.isLoaded(size);
  }

  /** Returns the keys of a loaded size, or {@link #MOST} of them. */
  Set<String> of(Size.Keyed size) {
    NameSyntax names = database.dialect().names();
    Table table = tables.keys(size);
    String select =
        "SELECT %s FROM %s %s"
            .formatted(
                names.quote(table.columnNames()),
                names.quote(table.name()),
                database.dialect().queries().limit(MOST));
    return read.computeIfAbsent(
        size,
        unused -> new LinkedHashSet<>(database.query(select, List.of(), row -> row.getString(1))));
  }
}
