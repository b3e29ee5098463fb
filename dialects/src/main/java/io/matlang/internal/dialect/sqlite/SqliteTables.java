package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tables in SQLite. */
final class SqliteTables extends TableSyntax {

  SqliteTables(Dialect dialect) {
    super(dialect);
  }

  /** With the value in it, the index spares a look-up for each entry. */
  @Override
  public List<String> reverseIndex(boolean integerKeys) {
    return List.of(names.colColumn(), names.rowColumn(), names.valueColumn());
  }

  /** A matrix is stored in the order of its key, and not beside an index of it. */
  @Override
  public List<String> createTable(Table table) {
    List<String> statements = super.createTable(table);
    boolean matrix = !table.key().isEmpty() && table.columnNames().equals(names.entryColumns());
    return matrix ? List.of(statements.get(0) + " WITHOUT ROWID") : statements;
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE " + names.quote(table));
  }

  @Override
  public List<TableName> indexOn(String index, TableName table) {
    List<String> qualified = new ArrayList<>(table.parts());
    qualified.set(qualified.size() - 1, index);
    return List.of(new TableName(qualified), TableName.of(table.simpleName()));
  }

  @Override
  public List<String> replaceView(TableName view, String select) {
    Ddl ddl = new Ddl(dialect);
    return List.of(ddl.dropView(view), ddl.createView(view, select));
  }
}
