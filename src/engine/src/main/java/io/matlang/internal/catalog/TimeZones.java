package io.matlang.internal.catalog;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.RowSql;
import io.matlang.internal.types.Binding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the expressions of a binding whose values depend on the time zone of the session. */
public final class TimeZones {
  /**
   * One such expression.
   *
   * @param certain whether it reads a column whose type has a zone, and not only may give one
   */
  public record Use(Binding.Field field, boolean certain) {}

  private static final String ZONED = "(?i)timestamptz|timetz|.* with time zone";

  private TimeZones() {}

  public static Optional<Use> find(Database database, Home home, Binding binding) {
    List<Binding.Field> computed =
        binding.fields().stream().filter(field -> !field.isColumn()).toList();
    if (computed.isEmpty()) {
      return Optional.empty();
    }
    Dialect dialect = database.dialect();
    Inspector inspector = new Inspector(database, home);
    TableDescription table = inspector.describe(home.absolute(binding.table())).orElseThrow();
    List<Use> uses = new ArrayList<>();
    for (Binding.Field field : computed) {
      // A test for NULL and a zone that is named are the same in every session.
      String rest =
          field
              .text()
              .replaceAll("(?i)(\\w+|\"[^\"]+\"|`[^`]+`) (is (not )?null|at time zone)", "''");
      for (Name name : RowSql.of(rest, dialect.lexicon()).columns()) {
        table
            .column(name.text())
            .map(TableDescription.Column::typeName)
            .filter(type -> type.matches(ZONED) || dialect.inspection().isShownInLocalTime(type))
            .ifPresent(type -> uses.add(new Use(field, type.matches(ZONED))));
      }
      if (inspector
          .describe(table.name(), dialect.bindings().sql(field.asWritten()), false)
          .typeName()
          .matches(ZONED)) {
        uses.add(new Use(field, false));
      }
    }
    return uses.stream().max(Comparator.comparing(Use::certain));
  }
}
