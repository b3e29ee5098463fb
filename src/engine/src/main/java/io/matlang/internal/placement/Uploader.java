package io.matlang.internal.placement;

import com.google.common.collect.Iterators;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.Slots;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes entries from memory into a slot's table, whose key columns are like their sizes'. */
final class Uploader {
  private static final int ROWS_PER_INSERT = 300;

  private final Evaluator evaluator;
  private final Database database;
  private final Dialect dialect;

  Uploader(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.database = evaluator.database();
    this.dialect = database.dialect();
  }

  void write(TableName slot, Shape shape, Numbered entries) {
    database.requireWritable("SQL that reads a result from memory, through a temporary table,");
    List<String> columns = dialect.names().entryColumns();
    List<Size> sizes = List.of(shape.rows(), shape.cols());
    Map<String, Size> key = new LinkedHashMap<>();
    for (int i = 0; i < 2; i++) {
      if (!sizes.get(i).isUnit()) {
        key.put(columns.get(i), sizes.get(i));
      }
    }
    Slots slots = evaluator.slots();
    boolean shared = sizes.stream().anyMatch(size -> size.keyType() != KeyType.INTEGER);
    slots.fill(
        slot,
        ResultLayout.of(columns, key, true),
        evaluator.selectNothing(shape, entries.semiring()),
        List.of(),
        shared);
    TableName table = slots.table(slot);
    Iterator<Object[]> rows =
        Iterators.transform(
            entries.entries(shape, Long.MAX_VALUE),
            entry -> new Object[] {entry.row(), entry.col(), entry.value()});
    if (shared) {
      insert(table, columns, rows);
    } else {
      database.load(table, columns, true, rows);
    }
    database.temporaryTables().analyze(table);
  }

  /** The bulk paths know only the types of matlang's own tables. */
  private void insert(TableName table, List<String> columns, Iterator<Object[]> rows) {
    Iterators.partition(rows, ROWS_PER_INSERT)
        .forEachRemaining(
            batch -> {
              String tuples =
                  "VALUES " + String.join(", ", Collections.nCopies(batch.size(), "(?, ?, ?)"));
              database.update(
                  new Dml(dialect).insertFrom(table, columns, tuples),
                  batch.stream().flatMap(Arrays::stream).toList());
            });
  }
}
