package io.matlang.internal.views;

import com.google.common.collect.Lists;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;

/** Does the work of triggers around a change to a matrix, on a database whose views have none. */
public final class ChangeLogs {

  private static final int POSITIONS_PER_STATEMENT = 1_000;

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final TableName matrix;
  private final List<TableName> logs = new ArrayList<>();

  public ChangeLogs(Database database, Schema schema, TableName matrix) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.matrix = matrix;
    if (dialect.triggers().filter(syntax -> !syntax.watching().hasTriggers()).isEmpty()) {
      return;
    }
    for (Declaration declaration : schema.declarations()) {
      if (declaration instanceof Declaration.OfMatrix view) {
        for (Declaration.Part part : view.parts()) {
          TableName on = part.on();
          if (part.type().equals(Addition.Type.LOG.label())
              && on != null
              && names.confuses(on, matrix)) {
            logs.add(part.name());
          }
        }
      }
    }
  }

  /** Runs a change to the entries at some positions, inside the caller's transaction. */
  public void around(Supplier<List<List<Object>>> positions, Runnable change) {
    if (logs.isEmpty()) {
      change.run();
      return;
    }
    List<List<Object>> distinct = List.copyOf(new LinkedHashSet<>(positions.get()));
    note(distinct, -1);
    change.run();
    note(distinct, 1);
    TriggerSyntax syntax = Blueprint.syntax(dialect);
    for (TableName log : logs) {
      database.call(() -> syntax.drain(database.connection(), log)).forEach(database::run);
    }
  }

  private void note(List<List<Object>> positions, int copies) {
    for (TableName log : logs) {
      for (List<List<Object>> part : Lists.partition(positions, POSITIONS_PER_STATEMENT)) {
        String among = dialect.changes().among(names.entryColumns().subList(0, 2), part.size());
        database.update(
            "INSERT INTO %s SELECT %d, * FROM %s WHERE %s"
                .formatted(names.quote(log), copies, names.quote(matrix), among),
            part.stream().flatMap(List::stream).toList());
      }
    }
  }
}
