package io.matlang.internal.alter;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes entries in a table that has no key, by reading them first. New entries are only inserted,
 * which works also where rows cannot be changed.
 */
final class UncheckedWriter {
  private static final int ROWS_PER_QUERY = 1_000;

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;
  private final Matrix matrix;
  private final TableName table;
  private final boolean temporary;
  private final boolean adding;

  UncheckedWriter(Database database, Matrix matrix, boolean temporary, boolean adding) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.valueSyntax = dialect.values();
    this.matrix = matrix;
    this.table = matrix.storage().table();
    this.temporary = temporary;
    this.adding = adding;
  }

  void apply(List<Change> changes, Consumer<Change> applied) {
    Map<List<Object>, Object> stored =
        read(changes.stream().map(Change::position).distinct().toList());
    Map<List<Object>, Object> wanted = new LinkedHashMap<>(stored);
    for (Change change : changes) {
      Object old = wanted.remove(change.position());
      Object value = adding && old != null ? change.addedTo(old, matrix) : change.value();
      if (value != null && !matrix.semiring().isZero(value)) {
        wanted.put(change.position(), value);
      }
      if (old != null || value != null) {
        applied.accept(change);
      }
    }
    // What a connector may refuse comes first, so that a refusal changes nothing.
    stored.forEach((position, old) -> replace(position, old, wanted.remove(position)));
    database.load(
        table,
        names.entryColumns(),
        temporary,
        wanted.entrySet().stream()
            .map(
                entry ->
                    new Object[] {entry.getKey().get(0), entry.getKey().get(1), entry.getValue()})
            .iterator());
  }

  private Map<List<Object>, Object> read(List<List<Object>> positions) {
    Map<List<Object>, Object> stored = new LinkedHashMap<>();
    for (int from = 0; from < positions.size(); from += ROWS_PER_QUERY) {
      String among =
          positions.subList(from, Math.min(positions.size(), from + ROWS_PER_QUERY)).stream()
              .map(
                  position ->
                      position.stream().map(valueSyntax::literal).collect(joining(", ", "(", ")")))
              .collect(joining(", "));
      String select =
          "SELECT %s FROM %s WHERE (%s) IN (VALUES %s)"
              .formatted(
                  names.quote(names.entryColumns()),
                  names.quote(table),
                  names.quote(names.entryColumns().subList(0, 2)),
                  among);
      database
          .query(
              select,
              List.of(),
              row ->
                  Map.entry(
                      List.of(
                          key(row.getObject(1), matrix.shape().rows()),
                          key(row.getObject(2), matrix.shape().cols())),
                      Values.value(row.getObject(3), matrix.semiring(), Span.NONE)))
          .forEach(entry -> stored.put(entry.getKey(), entry.getValue()));
    }
    return stored;
  }

  private static Object key(Object stored, Size size) {
    return Values.key(stored, size, Span.NONE);
  }

  private void replace(List<Object> position, Object old, @Nullable Object value) {
    try {
      String where =
          " WHERE %s = %s AND col = %s"
              .formatted(
                  names.quote(names.rowColumn()),
                  valueSyntax.literal(position.get(0)),
                  valueSyntax.literal(position.get(1)));
      if (value == null) {
        database.run(dialect.changes().deleteFrom(table) + where);
      } else if (!value.equals(old)) {
        database.run(
            new Dml(dialect)
                    .update(
                        table, List.of(names.valueColumn()), List.of(valueSyntax.literal(value)))
                + where);
      }
    } catch (MatlangException e) {
      if (e.kind() != MatlangException.Kind.UNSUPPORTED) {
        throw e;
      }
      throw new MatlangException(
          e.kind(),
          "the entry (%s, %s) of %s cannot be changed here: %s\nhelp: new entries can be added; to change others, store a new matrix with CREATE MATRIX ... AS"
              .formatted(
                  position.get(0), position.get(1), Name.spell(matrix.name()), e.getMessage()),
          null,
          e.getCause());
    }
  }
}
