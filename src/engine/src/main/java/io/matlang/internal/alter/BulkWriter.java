package io.matlang.internal.alter;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Changes many entries in a few statements. It reads the entries that a change depends on, and
 * takes no lock for that, so it verifies by the counts that nobody came between.
 */
final class BulkWriter {
  /** Databases take at least 32,767 parameters, and plan a long list of rows slowly. */
  static final int ROWS_PER_STATEMENT = 1_000;

  /** Another transaction has changed an entry since it was read. */
  static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final Matrix matrix;
  private final boolean adding;

  BulkWriter(Database database, Matrix matrix, boolean adding) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.matrix = matrix;
    this.adding = adding;
  }

  /**
   * Makes changes that are sorted by position, and tells of each that wrote or removed an entry.
   */
  void apply(List<Change> changes, Consumer<Change> applied) {
    Map<List<String>, List<Change>> positions =
        changes.stream()
            .collect(
                Collectors.groupingBy(
                    change -> identity(change.position()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<List<String>, Object> stored =
        read(
            positions.values().stream()
                .filter(here -> adding || here.stream().anyMatch(change -> change.value() == null))
                .map(here -> here.get(0).position())
                .toList());

    List<List<Object>> written = new ArrayList<>();
    List<List<Object>> removed = new ArrayList<>();
    int present = 0;
    for (Map.Entry<List<String>, List<Change>> position : positions.entrySet()) {
      Object old = stored.get(position.getKey());
      Change net =
          adding
              ? sum(position.getValue(), applied)
              : last(position.getValue(), old != null, applied);
      if (net.value() == null) {
        removed.add(net.position());
        present += old == null ? 0 : 1;
      } else if (old != null && adding && matrix.semiring().isZero(net.addedTo(old, matrix))) {
        removed.add(List.of(net.row(), net.col(), old));
        present++;
      } else if (!matrix.semiring().isZero(net.value())) {
        written.add(net.entry());
      }
    }

    try (Upserter upserter = new Upserter(database, matrix, adding)) {
      if (Lists.partition(removed, ROWS_PER_STATEMENT).stream().mapToLong(upserter::deleteAll).sum()
              != present
          || !Lists.partition(written, ROWS_PER_STATEMENT).stream().allMatch(upserter::writeAll)) {
        throw new Overtaken();
      }
    }
  }

  private Change sum(List<Change> changes, Consumer<Change> applied) {
    changes.forEach(applied);
    return changes.stream()
        .reduce(
            (sum, next) ->
                new Change(
                    sum.row(),
                    sum.col(),
                    next.addedTo(requireNonNull(sum.value()), matrix),
                    next.run()))
        .orElseThrow();
  }

  private static Change last(List<Change> changes, boolean stored, Consumer<Change> applied) {
    boolean present = stored;
    for (Change change : changes) {
      if (present || change.value() != null) {
        applied.accept(change);
      }
      present = change.value() != null;
    }
    return changes.get(changes.size() - 1);
  }

  private static List<String> identity(List<Object> position) {
    return position.stream().map(Values::text).toList();
  }

  private Map<List<String>, Object> read(List<List<Object>> positions) {
    Map<List<String>, Object> stored = new HashMap<>();
    for (List<List<Object>> part : Lists.partition(positions, ROWS_PER_STATEMENT)) {
      String select =
          "SELECT %s FROM %s WHERE %s"
              .formatted(
                  names.quote(names.entryColumns()),
                  names.quote(matrix.storage().table()),
                  dialect.changes().among(names.entryColumns().subList(0, 2), part.size()));
      database
          .query(
              select,
              part.stream().flatMap(List::stream).toList(),
              row ->
                  Map.entry(
                      identity(
                          List.of(
                              requireNonNull(dialect.values().read(row, 1)),
                              requireNonNull(dialect.values().read(row, 2)))),
                      Values.value(row.getObject(3), matrix.semiring(), Span.NONE)))
          .forEach(entry -> stored.put(entry.getKey(), entry.getValue()));
    }
    return stored;
  }
}
