package io.matlang.internal.catalog;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.RowSql;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Spelling;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyType;
import java.sql.Types;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what the fields of a binding are in its table, and points at those that are wrong. */
final class BoundTable {
  /** A field under its stored name, with its type. An expression is never known to be not NULL. */
  record Typed(Binding.Field field, TableDescription.Column column) {}

  private final Inspector inspector;
  private final Dialect dialect;
  private final TableDescription table;
  private final Span place;

  BoundTable(Inspector inspector, TableDescription table, Span place) {
    this.inspector = inspector;
    this.dialect = inspector.dialect();
    this.table = table;
    this.place = place;
  }

  TableDescription description() {
    return table;
  }

  Typed resolve(Binding.Field written) {
    if (!written.isColumn()) {
      TableDescription.Column type = ask(written.asWritten(), false);
      return new Typed(
          written.asWritten(),
          dialect.supports(Capability.STRICT_TYPES)
              ? type
              : new TableDescription.Column(type.name(), Types.OTHER, "", 0, 0, false));
    }
    TableDescription.Column column = column(written.text());
    Binding.Field field = Binding.Field.column(column.name());
    if (!column.isDomain()) {
      return new Typed(field, column);
    }
    // A result has the type that the domain is based on.
    TableDescription.Column base = ask(field, false);
    return new Typed(
        field,
        new TableDescription.Column(
            column.name(),
            base.type(),
            base.typeName(),
            base.precision(),
            base.scale(),
            column.notNull()));
  }

  Binding.@Nullable Field filter(Binding.@Nullable Field written) {
    if (written == null) {
      return null;
    }
    Binding.Field filter =
        written.isColumn() ? Binding.Field.column(column(written.text()).name()) : written;
    ask(filter, true);
    return filter;
  }

  private TableDescription.Column ask(Binding.Field field, boolean condition) {
    try {
      return inspector.describe(table.name(), dialect.bindings().sql(field), condition);
    } catch (MatlangException e) {
      if (!isFaultOfText(e)) {
        throw e;
      }
      String reason =
          String.valueOf(e.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst("^ERROR: |; SQL statement:$| in statement \\[.*", "");
      Diagnostic error =
          Diagnostic.type(
              "%s is no %s over one row of %s: %s"
                  .formatted(
                      field.describe(),
                      condition ? "condition" : "expression",
                      table.name().simpleName(),
                      reason),
              at(field));
      for (Name name : RowSql.of(field.text(), dialect.lexicon()).columns()) {
        if (table.column(name.text()).isEmpty()) {
          error.help(
              Spelling.closest(name.text(), columnNames())
                  .map(match -> "did you mean " + Name.spell(match) + "?")
                  .orElse(contents()));
        }
      }
      throw error.error();
    }
  }

  /** A lost connection, a lock or a missing right says nothing about an expression. */
  private boolean isFaultOfText(MatlangException failure) {
    return failure.kind() != MatlangException.Kind.CANCELLED
        && failure.kind() != MatlangException.Kind.TIMEOUT
        && !failure.sqlState().matches("(08|25|40|53|55|57|58).*")
        && !Failures.causedBy(failure, dialect.errors()::isUnreadable);
  }

  KeyType keyType(Typed key) {
    return inspector.keyType(table.name(), key.field(), key.column());
  }

  /** Returns a binding of this table, which reads every column that one of its words could mean. */
  Binding binding(
      List<Binding.Field> keys,
      List<Binding.Field> values,
      Binding.@Nullable Spread spread,
      Binding.@Nullable Field filter) {
    List<String> reads =
        Stream.of(keys.stream(), values.stream(), Stream.ofNullable(filter))
            .flatMap(each -> each)
            .flatMap(field -> field.isColumn() ? Stream.of(field.text()) : mentioned(field.text()))
            .distinct()
            .toList();
    return new Binding(table.name(), keys, values, spread, filter, reads);
  }

  private Stream<String> mentioned(String sql) {
    return RowSql.of(sql, dialect.lexicon()).names().stream()
        .flatMap(
            name ->
                table
                    .column(name.quoted() ? name.text() : dialect.names().fold(name.text()))
                    .stream())
        .map(TableDescription.Column::name);
  }

  Diagnostic mismatch(Typed typed, String wanted) {
    return Diagnostic.type(
        "%s has the type %s, but %s"
            .formatted(typed.field().describe(), typed.column().typeName(), wanted),
        at(typed.field()));
  }

  private Span at(Binding.Field field) {
    // The table's name comes first, and may be that of a column too.
    int bracket = Math.max(0, place.text().indexOf('('));
    Span found =
        new Span(place.source(), place.start() + bracket, place.end()).narrowedTo(field.text());
    return found.text().equalsIgnoreCase(field.text()) ? found : place;
  }

  private TableDescription.Column column(String name) {
    return table
        .column(name)
        .orElseThrow(
            () ->
                Diagnostic.unknown(
                        "column",
                        new Name(name, false, at(Binding.Field.column(name))),
                        columnNames())
                    .orHelp(contents())
                    .error());
  }

  private List<String> columnNames() {
    return table.columns().stream().map(TableDescription.Column::name).toList();
  }

  private String contents() {
    return table.name().simpleName()
        + " has "
        + Diagnostic.abbreviate(String.join(", ", columnNames()));
  }
}
