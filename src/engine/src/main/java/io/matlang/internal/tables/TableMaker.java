package io.matlang.internal.tables;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TableSyntax;
import java.util.List;
import java.util.function.LongSupplier;

/** Makes and fills tables, inside {@link Catalog#add}. */
public final class TableMaker {
  private final Database database;
  private final Dialect dialect;
  private final TableSyntax tableSyntax;
  private final Ddl ddl;

  public TableMaker(Database database) {
    this.database = database;
    this.dialect = database.dialect();
    this.tableSyntax = dialect.tables();
    this.ddl = new Ddl(dialect);
  }

  /** Creates a table, lets it be filled, and only then indexes it, which is faster. */
  public long createTable(Table table, LongSupplier fill) {
    List<String> statements = tableSyntax.createTable(table);
    database.define(statements.get(0));
    statements.stream().skip(1).forEach(database::define);
    long rows = fill.getAsLong();
    ddl.indexes(table).forEach(database::define);
    if (rows > 0) {
      tableSyntax.analyze(table.name()).ifPresent(database::define);
    }
    return rows;
  }

  /** Creates a table for rows that are known to be distinct, and so need no key while they come. */
  public long createLoaded(Table table, LongSupplier load) {
    long rows = createUnkeyed(table, load);
    keyLoaded(table, rows);
    return rows;
  }

  /** Creates and fills a table, and leaves a late key to {@link #keyLoaded}. */
  public long createUnkeyed(Table table, LongSupplier load) {
    if (!tableSyntax.prefersLateKey()) {
      return createTable(table, load);
    }
    tableSyntax.createTable(table.unindexed()).forEach(database::define);
    return load.getAsLong();
  }

  /** Completes a table that {@link #createUnkeyed} has filled with so many rows. */
  public void keyLoaded(Table table, long rows) {
    if (tableSyntax.prefersLateKey()) {
      indexLate(table);
      if (rows > 0) {
        tableSyntax.analyze(table.name()).ifPresent(database::define);
      }
    }
  }

  /** Creates a temporary table for rows that are known to be distinct. It lasts for the session. */
  public long createTemporary(Table table, LongSupplier load) {
    boolean indexed = dialect.supports(Capability.TEMPORARY_KEYS);
    boolean late = tableSyntax.prefersLateKey();
    database.temporaryTables().createForSession(indexed && !late ? table : table.unindexed());
    long rows = load.getAsLong();
    if (indexed && late) {
      indexLate(table);
    }
    database.temporaryTables().analyze(table.name());
    return rows;
  }

  private void indexLate(Table table) {
    database.define(ddl.addKey(table));
    ddl.indexes(table).forEach(database::define);
  }
}
