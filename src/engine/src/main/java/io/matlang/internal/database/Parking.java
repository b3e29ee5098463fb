package io.matlang.internal.database;

import io.matlang.internal.dialect.Luggage;
import io.matlang.internal.types.TableName;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps temporary tables on the client between transactions, behind a pooler that may give each
 * transaction another server connection. A table comes back when a statement names it.
 */
final class Parking {
  private record Parked(List<String> definition, Stash rows) {}

  private final Database database;
  private final Luggage luggage;

  /** A table's last copy stays while it is on the server, for a rollback to return to. */
  private final Map<TableName, Parked> parked = new LinkedHashMap<>();

  private final Set<TableName> present = new HashSet<>();
  private boolean moving;

  Parking(Database database, Luggage luggage) {
    this.database = database;
    this.luggage = luggage;
  }

  /** Takes a table off the server, if it is there. */
  void park(TableName table) {
    move(
        () -> {
          List<String> definition = luggage.definition(table);
          if (!definition.isEmpty()) {
            Stash rows = new Stash();
            try {
              rows.write(out -> luggage.pack(table, out));
            } catch (SQLException | RuntimeException e) {
              rows.close();
              throw e;
            }
            forget(table);
            parked.put(table, new Parked(definition, rows));
            database.run(database.dialect().temporaries().dropTemporary(table));
          }
        });
  }

  /** Brings back the tables that a statement may name, in a transaction. */
  void fetchFor(String sql) {
    if (moving) {
      return;
    }
    parked.forEach(
        (table, copy) -> {
          if (!present.contains(table) && mentions(sql, table)) {
            database.holdSnapshot();
            move(() -> restore(table, copy));
            present.add(table);
          }
        });
  }

  private static boolean mentions(String sql, TableName table) {
    return Pattern.compile("(?i)\\b" + Pattern.quote(table.simpleName()) + "\\b")
        .matcher(sql)
        .find();
  }

  private void restore(TableName table, Parked copy) throws SQLException {
    if (luggage.definition(table).isEmpty()) {
      database.run(copy.definition.get(0));
      copy.rows.read(in -> luggage.unpack(table, in));
      copy.definition.stream().skip(1).forEach(database::run);
      database.temporaryTables().analyze(table);
    }
  }

  private void move(Database.Action action) {
    moving = true;
    try {
      database.perform(action);
    } finally {
      moving = false;
    }
  }

  /** After a rollback or the end of a statement, only the server knows which tables it has. */
  void doubt() {
    present.clear();
  }

  void forget(TableName table) {
    present.remove(table);
    Parked copy = parked.remove(table);
    if (copy != null) {
      copy.rows.close();
    }
  }
}
