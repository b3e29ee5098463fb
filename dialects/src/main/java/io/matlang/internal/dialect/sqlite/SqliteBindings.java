package io.matlang.internal.dialect.sqlite;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Dialect;
import java.util.List;
import java.util.stream.IntStream;

/** Bound relations in SQLite. */
final class SqliteBindings extends BindingSyntax {
  SqliteBindings(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String constants(List<String> columns, List<List<String>> rows) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> "column" + (i + 1) + " AS " + names.quote(columns.get(i)))
        .collect(joining(", ", "(SELECT ", " FROM (" + rowList(rows) + "))"));
  }
}
