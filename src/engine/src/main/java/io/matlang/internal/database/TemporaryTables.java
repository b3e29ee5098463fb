package io.matlang.internal.database;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates a connection's temporary tables, and sees to it that they go without a commit. */
public final class TemporaryTables {
  private final Database database;
  private final Transactions transactions;
  private final Dialect dialect;
  private final NameSyntax naming;
  private final TemporarySyntax temporarySyntax;

  /** Where temporary tables are ordinary ones, other connections see their names. */
  private final String prefix =
      "matlang_" + Long.toHexString(new SplittableRandom().nextLong() >>> 16);

  private final Map<TableName, Lifetime> live = new LinkedHashMap<>();
  private final Set<TableName> overdue = new LinkedHashSet<>();
  private long count;

  /** Present behind a pooler. That is asked when a table would first outlive its transaction. */
  private @Nullable Parking parking;

  private boolean asked;

  TemporaryTables(Database database, Transactions transactions) {
    this.database = database;
    this.transactions = transactions;
    this.dialect = database.dialect();
    this.naming = dialect.names();
    this.temporarySyntax = dialect.temporaries();
  }

  /** Returns a name that no other table has. */
  public TableName newName() {
    return temporarySyntax.temporaryName(naming.fold(prefix + "_" + ++count));
  }

  /** Whether one of this connection's temporary tables has a name, in any letter case. */
  public boolean holds(TableName table) {
    return Stream.concat(live.keySet().stream(), overdue.stream())
        .anyMatch(other -> other.toString().equalsIgnoreCase(table.toString()));
  }

  boolean exist() {
    return !live.isEmpty();
  }

  boolean isLive(TableName table) {
    return live.containsKey(table);
  }

  void createCopy(TableName copy, TableName original) {
    create(copy, shortLifetime(), dialect.temporaries().copy(copy, original));
  }

  /** Creates an empty table for the length of one statement. */
  public void create(Table table) {
    Lifetime lifetime = shortLifetime();
    create(table.name(), lifetime, temporarySyntax.createTemporary(table, lifetime));
  }

  /** Creates an empty table that outlives the open transaction's commit. */
  public void createForSession(Table table) {
    Lifetime lifetime = Lifetime.SESSION;
    create(table.name(), lifetime, temporarySyntax.createTemporary(table, lifetime));
  }

  /** Keeps a query's result for the length of one statement, with its key and statistics. */
  public void createAs(TableName table, ResultLayout layout, String select, List<?> values) {
    if (dialect.supports(Capability.LOCK_FREE_COPY)) {
      materialise(table, layout, select, values);
    } else {
      materialise(table, layout, "SELECT * FROM (\n" + select + "\n) AS entries LIMIT 0", values);
      temporarySyntax
          .fillWithoutLocks(table, layout, select)
          .ifPresentOrElse(
              fill -> database.update(fill, values),
              () -> new Relay(database, table, layout.columns()).fill(select, values));
    }
    if (temporarySyntax.needsStatistics(layout)) {
      analyze(table);
    }
  }

  /** Keeps the result of a query that reads only temporary tables, which no one else can lock. */
  public void createFromTemporary(
      TableName table, ResultLayout layout, String select, List<?> values) {
    materialise(table, layout, select, values);
    if (temporarySyntax.needsStatistics(layout)) {
      analyze(table);
    }
  }

  private void materialise(TableName table, ResultLayout layout, String select, List<?> values) {
    Lifetime lifetime = shortLifetime();
    Materialization steps = temporarySyntax.createTemporaryAs(table, layout, select, lifetime);
    create(table, lifetime, steps.before());
    database.update(steps.fill(), values);
    steps.after().forEach(database::run);
  }

  /** Replaces the rows of a table by a query's, and returns their number. */
  public long refill(TableName table, ResultLayout layout, String select, List<?> values) {
    database.run(temporarySyntax.truncate(table));
    return database.update(new Dml(dialect).insertFrom(table, layout.columns(), select), values);
  }

  private Lifetime shortLifetime() {
    return !dialect.supports(Capability.TRANSACTIONAL_TEMPORARY_DROP) && transactions.isCallers()
        ? Lifetime.TRANSACTION
        : Lifetime.SESSION;
  }

  private void create(TableName table, Lifetime lifetime, List<String> statements) {
    database.requireWritable("a temporary table");
    live.put(table, lifetime);
    statements.forEach(database::run);
  }

  public void analyze(TableName table) {
    temporarySyntax.analyzeTemporary(table).ifPresent(database::run);
  }

  /** Drops a table if this object made it. It works after a cancel, and never throws. */
  public void drop(TableName table) {
    Lifetime lifetime = live.remove(table);
    if (parking != null) {
      parking.forget(table);
    }
    if (lifetime == Lifetime.SESSION) {
      overdue.add(table);
      transactions.afterwards(this::dropOverdue);
    }
  }

  void dropOverdue() {
    try {
      if (!overdue.isEmpty()
          && (dialect.supports(Capability.TRANSACTIONAL_TEMPORARY_DROP)
              || !transactions.isAnyOpen())) {
        database.cancellation().shielded(this::dropEachOverdue);
      }
    } catch (MatlangException e) {
      // The transaction is aborted or the connection busy. The next drop tries again.
    }
  }

  private void dropEachOverdue() {
    for (TableName each : List.copyOf(overdue)) {
      database.run(temporarySyntax.dropTemporary(each));
      overdue.remove(each);
    }
  }

  /** Returns what to run after a rollback to this moment, which brings dropped tables back. */
  Runnable checkpoint() {
    List<TableName> older = Stream.concat(live.keySet().stream(), overdue.stream()).toList();
    return () -> {
      older.stream().filter(table -> !live.containsKey(table)).forEach(overdue::add);
      if (parking != null) {
        parking.doubt();
      }
    };
  }

  /** Leaves nothing on a server connection that a pooler will give to someone else. */
  void beforeTransactionEnds() {
    if (live.isEmpty() && overdue.isEmpty()) {
      return;
    }
    if (!asked) {
      parking =
          database
              .call(() -> temporarySyntax.luggage(database.connection()))
              .map(luggage -> new Parking(database, luggage))
              .orElse(null);
      asked = true;
    }
    if (parking != null) {
      dropEachOverdue();
      live.keySet().forEach(parking::park);
    }
  }

  /** Sees to it that the tables which a statement names are on the server. */
  void provideFor(String sql) {
    if (parking != null) {
      parking.fetchFor(sql);
    }
  }

  /** Drops every table that is left, before the connection goes back to its owner. */
  public void dropAll() {
    List.copyOf(live.keySet()).forEach(this::drop);
    dropOverdue();
  }
}
