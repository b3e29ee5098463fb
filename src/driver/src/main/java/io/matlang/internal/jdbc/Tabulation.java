package io.matlang.internal.jdbc;

import com.google.common.collect.Iterators;
import io.matlang.Done;
import io.matlang.Entries;
import io.matlang.Explanation;
import io.matlang.Result;
import io.matlang.Rows;
import io.matlang.Sparsity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result of matlang's as typed columns and rows, with what to close after the last. */
record Tabulation(
    List<Field> fields, Iterator<? extends List<? extends @Nullable Object>> rows, Result source) {

  /** A column. {@code Object} stands for a type that only the values tell. */
  record Field(String label, Class<?> type, boolean nullable) {}

  static Tabulation empty() {
    return new Tabulation(List.of(), Collections.emptyIterator(), new Done(0));
  }

  static Tabulation of(Result result) {
    if (result instanceof Entries entries) {
      return ofEntries(entries);
    } else if (result instanceof Rows rows) {
      return ofReport(rows);
    } else if (result instanceof Explanation explanation) {
      return new Tabulation(
          List.of(new Field("explanation", String.class, false)),
          explanation.text().lines().map(List::of).iterator(),
          result);
    }
    return ofSparsity((Sparsity) result);
  }

  private static Tabulation ofEntries(Entries entries) {
    Class<?> values =
        switch (entries.semiring().domain()) {
          case DOUBLE -> Double.class;
          case BIGINT -> Long.class;
          case BOOLEAN -> Boolean.class;
          case DECIMAL -> BigDecimal.class;
        };
    return new Tabulation(
        List.of(
            new Field("row", entries.rows().keyClass(), false),
            new Field("col", entries.cols().keyClass(), false),
            new Field("val", values, false)),
        Iterators.transform(
            entries.iterator(), entry -> List.of(entry.row(), entry.col(), entry.value())),
        entries);
  }

  private static Tabulation ofReport(Rows report) {
    List<String> labels = report.columns();
    List<List<@Nullable Object>> rows = report.toList();
    List<Field> fields = new ArrayList<>();
    for (String label : labels) {
      Set<Class<?>> types = new HashSet<>();
      for (List<@Nullable Object> row : rows) {
        Object value = row.get(fields.size());
        if (value != null) {
          types.add(value.getClass());
        }
      }
      fields.add(
          new Field(label, types.size() == 1 ? types.iterator().next() : Object.class, true));
    }
    return new Tabulation(fields, rows.iterator(), report);
  }

  private static Tabulation ofSparsity(Sparsity grid) {
    List<List<Long>> cells = new ArrayList<>();
    for (int row = 0; row < grid.height(); row++) {
      for (int col = 0; col < grid.width(); col++) {
        if (grid.count(row, col) > 0) {
          cells.add(List.of(row + 1L, col + 1L, grid.count(row, col)));
        }
      }
    }
    return new Tabulation(
        Stream.of("row", "col", "entries").map(name -> new Field(name, Long.class, false)).toList(),
        cells.iterator(),
        grid);
  }
}
