package io.matlang.internal.query;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

  /** What a slot holds in memory. It goes into a table when SQL first reads the slot. */
  public interface Held {
    /** Fills the slot with a table, and leaves what is in memory there. */
    void writeTo(TableName slot);
  }

  private final Database database;
  private final Map<String, Held> held = new LinkedHashMap<>();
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

  /** Returns a matrix in a new slot. */
  public static Matrix declare(String name, Shape shape, Semiring semiring, Dialect dialect) {
    NameSyntax names = dialect.names();
    return new Matrix(
        name,
        shape,
        semiring,
        Storage.owned(
            newSlot(dialect), shape, names.rowColumn(), names.colColumn(), names.valueColumn()));
  }

  public static boolean isSlot(TableName table) {
    return SLOT.matcher(table.simpleName()).matches();
  }

  private static String key(String slot) {
    return slot.toLowerCase(Locale.ROOT);
  }

  private @Nullable TableName find(String slot) {
    Held contents = held.get(key(slot));
    if (contents != null && !tables.containsKey(key(slot))) {
      contents.writeTo(TableName.of(slot));
      held.put(key(slot), contents);
    }
    TableName table = tables.get(key(slot));
    return table != null || outer == null ? table : outer.find(slot);
  }

  private boolean isEmpty() {
    return tables.isEmpty() && held.isEmpty() && (outer == null || outer.isEmpty());
  }

  /** Returns the table in a slot, which must be filled. */
  public TableName table(TableName slot) {
    return requireNonNull(find(slot.simpleName()));
  }

  /** Replaces what a slot has by something in memory. */
  public void hold(TableName slot, Held contents) {
    empty(slot);
    remember(slot, contents);
  }

  /** Notes that something in memory has the same entries as a slot. */
  public void remember(TableName slot, Held contents) {
    held.put(key(slot.simpleName()), contents);
  }

  public Optional<Held> held(TableName slot) {
    return Optional.ofNullable(held.get(key(slot.simpleName())));
  }

  public Collection<Held> held() {
    return Collections.unmodifiableCollection(held.values());
  }

  /** Leaves a slot's entries in a table alone, so that SQL may change them. */
  public void evict(TableName slot) {
    find(slot.simpleName());
    held.remove(key(slot.simpleName()));
  }

  /** Moves everything that is held in memory into tables. */
  public void evictAll() {
    List.copyOf(held.keySet()).forEach(slot -> evict(TableName.of(slot)));
  }

  /** Returns SQL with the tables that now fill its slots. */
  public String resolve(String sql) {
    if (isEmpty()) {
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
    Held contents = held.remove(key(from.simpleName()));
    TableName table = tables.remove(key(from.simpleName()));
    checkState(contents != null || table != null, "the slot is empty");
    if (contents != null) {
      remember(to, contents);
    }
    if (table != null) {
      tables.put(key(to.simpleName()), table);
    }
  }

  public void empty(TableName slot) {
    held.remove(key(slot.simpleName()));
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
