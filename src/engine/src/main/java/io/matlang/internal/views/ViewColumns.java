package io.matlang.internal.views;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Storage;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Turns the columns {@code row}, {@code col} and {@code val} into those that a view names, and
 * back.
 */
public final class ViewColumns {
  private ViewColumns() {}

  /** Returns a query for entries with the columns of a view. */
  public static String named(String select, Matrix view, NameSyntax names) {
    Storage storage = view.storage();
    if (!storage.has(Storage.Guarantee.NO_OTHER_COLUMNS)) {
      return select;
    }
    String columns =
        Streams.zip(
                names.entryColumns().stream(),
                own(storage),
                (usual, own) -> own.map(name -> names.quote(usual) + " AS " + names.quote(name)))
            .flatMap(Optional::stream)
            .collect(joining(", "));
    return "SELECT %s\nFROM (\n%s\n) AS entries"
        .formatted(columns, MaintenanceSyntax.indent(select));
  }

  /** Returns a view as a relation with the usual columns, without an alias. */
  static String unnamed(Matrix view, NameSyntax names) {
    Storage storage = view.storage();
    String table = names.quote(storage.table());
    return storage.has(Storage.Guarantee.NO_OTHER_COLUMNS)
        ? Streams.zip(
                own(storage),
                names.entryColumns().stream(),
                (own, usual) -> own.map(names::quote).orElse("1") + " AS " + names.quote(usual))
            .collect(joining(", ", "(SELECT ", " FROM " + table + ")"))
        : table;
  }

  private static Stream<Optional<String>> own(Storage storage) {
    return Stream.of(storage.rowColumn(), storage.colColumn(), storage.valueColumn())
        .map(Optional::ofNullable);
  }
}
