package io.matlang.internal.query;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.types.TableName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Lets a long loop fill the tables of earlier rounds again. Where a dropped table stays locked
 * until the transaction ends, a new one in each round would exhaust the server's lock table.
 */
final class Spares {
  /** The first rounds get new tables, whose column types may still differ from the start's. */
  private static final int FRESH_FILLS = 8;

  private record Use(TableName slot, ResultLayout layout) {}

  private final Database database;
  private final Map<Use, Long> fills = new HashMap<>();
  private final Map<TableName, Use> reusable = new HashMap<>();
  private final Map<Use, Deque<TableName>> free = new LinkedHashMap<>();
  private final Map<TableName, Long> analysedRows = new HashMap<>();
  private boolean looping;

  Spares(Database database) {
    this.database = database;
  }

  void during(Runnable loop) {
    looping = !database.dialect().supports(Capability.LOCK_FREE_DROP);
    try {
      loop.run();
    } finally {
      looping = false;
      free.values().forEach(tables -> tables.forEach(database.temporaryTables()::drop));
      free.clear();
      fills.clear();
      reusable.clear();
      analysedRows.clear();
    }
  }

  /** Returns a table with a query's result: a spare one, or else a fresh one. */
  TableName fill(
      TableName slot,
      ResultLayout layout,
      String select,
      List<?> values,
      Supplier<TableName> fresh) {
    Use use = new Use(slot, layout);
    if (!looping || fills.merge(use, 1L, Long::sum) <= FRESH_FILLS) {
      return fresh.get();
    }
    Deque<TableName> spare = free(use);
    if (spare.isEmpty()) {
      TableName table = fresh.get();
      reusable.put(table, use);
      return table;
    }
    TableName table = spare.element();
    long rows = database.temporaryTables().refill(table, layout, select, values);
    // Each analysis leaves dead rows in the system's tables, so it waits for a real change.
    Long before = analysedRows.get(table);
    if (before == null || rows > 2 * before || 2 * rows < before) {
      database.temporaryTables().analyze(table);
      analysedRows.put(table, rows);
    }
    return spare.remove();
  }

  void release(TableName table) {
    Use use = reusable.get(table);
    if (use == null) {
      database.temporaryTables().drop(table);
    } else {
      free(use).add(table);
    }
  }

  private Deque<TableName> free(Use use) {
    return free.computeIfAbsent(use, unused -> new ArrayDeque<>());
  }
}
