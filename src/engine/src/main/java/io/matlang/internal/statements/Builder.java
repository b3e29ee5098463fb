package io.matlang.internal.statements;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Inspector;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.function.LongSupplier;

/** Makes tables and views inside {@link Catalog#add}, each with the way to undo it. */
public final class Builder {
  private final Database database;
  private final Dialect dialect;
  private final Ddl ddl;

  public Builder(Database database) {
    this.database = database;
    this.dialect = database.dialect();
    this.ddl = new Ddl(dialect);
  }

  /** Creates a table, lets it be filled, and only then indexes it, which is faster. */
  public long createTable(Table table, LongSupplier fill) {
    requireAbsent(table.name());
    List<String> statements = dialect.createTable(table);
    database.define(statements.get(0));
    database.onFailure(() -> database.define(ddl.dropTable(table.name())));
    statements.stream().skip(1).forEach(database::define);
    long rows = fill.getAsLong();
    ddl.indexes(table).forEach(database::define);
    if (rows > 0) {
      dialect.analyze(table.name()).ifPresent(database::define);
    }
    return rows;
  }

  public void createView(TableName view, String select) {
    requireAbsent(view);
    database.define(ddl.createView(view, select));
    database.onFailure(() -> database.define(ddl.dropView(view)));
  }

  void requireAbsent(TableName table) {
    if (new Inspector(database).exists(table)) {
      throw Diagnostic.of(
              MatlangException.Kind.DUPLICATE_NAME,
              "the database already has a table or view named " + dialect.quote(table))
          .help(
              "choose another name; to read that table, bind a matrix to it with FROM table(row, col, value)")
          .error();
    }
  }
}
