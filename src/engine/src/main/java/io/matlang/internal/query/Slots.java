package io.matlang.internal.query;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.types.TableName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Temporary tables under names that stay the same while the tables behind them change.
 *
 * <p>SQL is written once, over slots. Each run, and each round of a loop, fills them afresh.
 */
public final class Slots {
  private static final String PREFIX =
      "matlang_slot_" + Long.toHexString(new SplittableRandom().nextLong() >>> 24) + "_";
  private static final Pattern SLOT = Pattern.compile(PREFIX + "\\d+_", Pattern.CASE_INSENSITIVE);
  private static final AtomicLong COUNT = new AtomicLong();

  /** What errors call a slot that a loop fills. */
  public static final String LOOP_STATE = "the loop's state";

  private final Database database;
  private final @Nullable Slots outer;
  private final Map<String, TableName> tables = new LinkedHashMap<>();
  private final Spares spares;

  Slots(Database database, @Nullable Slots outer) {
    this.database = database;
    this.outer = outer;
    this.spares = outer == null ? new Spares(database) : outer.spares;
  }

  public static TableName newSlot(Dialect dialect) {
    return dialect
        .temporaries()
        .temporaryName(dialect.names().fold(PREFIX + COUNT.incrementAndGet() + "_"));
  }

  static boolean isSlot(TableName table) {
    return SLOT.matcher(table.simpleName()).matches();
  }

  private static String key(String slot) {
    return slot.toLowerCase(Locale.ROOT);
  }

  private @Nullable TableName find(String slot) {
    TableName table = tables.get(key(slot));
    return table != null || outer == null ? table : outer.find(slot);
  }

  /** Returns SQL with the tables that now fill its slots. */
  public String resolve(String sql) {
    if (tables.isEmpty() && (outer == null || outer.tables.isEmpty())) {
      return sql;
    }
    return SLOT.matcher(sql)
        .replaceAll(
            slot ->
                database.dialect().names().quote(requireNonNull(find(slot.group())).simpleName()));
  }

  /**
   * Keeps a query's result in a slot. The query may read what the slot held before.
   *
   * @param shared whether it reads a table that others can write
   */
  public void fill(
      TableName slot, ResultLayout layout, String select, List<?> values, boolean shared) {
    String sql = resolve(select);
    put(
        slot,
        spares.fill(
            slot,
            layout,
            sql,
            values,
            () ->
                create(
                    table -> {
                      if (shared) {
                        database.temporaryTables().createAs(table, layout, sql, values);
                      } else {
                        database.temporaryTables().createFromTemporary(table, layout, sql, values);
                      }
                    })));
  }

  private TableName create(Consumer<TableName> maker) {
    Dialect dialect = database.dialect();
    // An alias is a table's name and a digit, so names must not end in one.
    TableName table =
        dialect
            .temporaries()
            .temporaryName(
                dialect.names().fold(database.temporaryTables().newName().simpleName() + "_t"));
    try {
      maker.accept(table);
    } catch (RuntimeException e) {
      database.temporaryTables().drop(table);
      throw e;
    }
    return table;
  }

  private void put(TableName slot, TableName table) {
    empty(slot);
    tables.put(key(slot.simpleName()), table);
  }

  /** Runs a loop, whose rounds may reuse each other's tables. */
  public void reusing(Runnable loop) {
    spares.during(loop);
  }

  public void move(TableName from, TableName to) {
    empty(to);
    tables.put(key(to.simpleName()), requireNonNull(tables.remove(key(from.simpleName()))));
  }

  public void empty(TableName slot) {
    TableName table = tables.remove(key(slot.simpleName()));
    if (table != null) {
      spares.release(table);
    }
  }

  void emptyAll() {
    tables.values().forEach(spares::release);
    tables.clear();
  }
}
