package io.matlang.internal.database;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.syntax.Rereads;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A statement with the copies that it reads, where it cannot open one temporary table twice. */
final class Copies implements AutoCloseable {
  private final Database database;
  private final TemporaryTables temporary;
  private final Map<TableName, TableName> originals = new LinkedHashMap<>();
  private String sql;
  private List<?> values;

  /** Leaves a statement as it is. */
  Copies(Database database, String sql, List<?> values) {
    this.database = database;
    this.temporary = database.temporaryTables();
    this.sql = sql;
    this.values = values;
    temporary.provideFor(sql);
  }

  /** Makes the copies that a statement needs, which on most databases are none. */
  static Copies makeFor(Database database, String sql, List<?> values) {
    Copies copies = new Copies(database, sql, values);
    if (!database.dialect().supports(Capability.TEMPORARY_REREADS) && copies.temporary.exist()) {
      try {
        copies.make();
      } catch (RuntimeException e) {
        copies.close();
        throw e;
      }
    }
    return copies;
  }

  private void make() {
    Set<TableName> opened = new HashSet<>();
    Rereads.Rewritten rewritten =
        Rereads.rewrite(
            sql, database.dialect().lexicon(), name -> substitute(TableName.of(name), opened));
    if (!originals.isEmpty()) {
      originals.forEach(temporary::createCopy);
      List<Object> repeated = new ArrayList<>();
      rewritten.parameters().forEach(position -> repeated.add(values.get(position)));
      sql = rewritten.sql();
      values = repeated;
    }
  }

  private Optional<String> substitute(TableName table, Set<TableName> opened) {
    if (!temporary.isLive(table) || opened.add(table)) {
      return Optional.empty();
    }
    TableName copy = temporary.newName();
    originals.put(copy, table);
    return Optional.of(database.dialect().names().quote(copy));
  }

  String sql() {
    return sql;
  }

  List<?> values() {
    return values;
  }

  @Override
  public void close() {
    originals.keySet().forEach(temporary::drop);
  }
}
