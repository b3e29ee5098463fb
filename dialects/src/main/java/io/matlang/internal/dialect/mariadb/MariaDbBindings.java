package io.matlang.internal.dialect.mariadb;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Dialect;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bound relations in MariaDB and MySQL. */
final class MariaDbBindings extends BindingSyntax {
  MariaDbBindings(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected String label(String text) {
    MariaDbValues values = (MariaDbValues) dialect.values();
    return "CONVERT(%s USING utf8mb4) COLLATE %s"
        .formatted(values.textLiteral(text), values.exactCollation());
  }

  /** The two spell {@code VALUES} differently, and MariaDB cannot name its columns. */
  @Override
  public String constants(List<String> columns, List<List<String>> rows) {
    String first =
        IntStream.range(0, columns.size())
            .mapToObj(i -> rows.get(0).get(i) + " AS " + names.quote(columns.get(i)))
            .collect(joining(", "));
    return Stream.concat(Stream.of(first), rows.stream().skip(1).map(row -> String.join(", ", row)))
        .collect(joining(" UNION ALL SELECT ", "(SELECT ", ")"));
  }
}
