package io.matlang.internal.views;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.Inspector;
import io.matlang.internal.catalog.TimeZones;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds out whether triggers can follow the tables of a view, and what they would miss. */
final class Oversight {
  private final Database database;
  private final Dialect dialect;
  private final TriggerSyntax syntax;
  private final Home home;

  Oversight(Database database, Home home) {
    this.database = database;
    this.dialect = database.dialect();
    this.syntax = Blueprint.syntax(dialect);
    this.home = home;
  }

  /** Throws unless every table that a view reads can be watched. Returns what to warn of. */
  List<String> inspect(Blueprint view) {
    List<String> warnings = new ArrayList<>(view.caveat().stream().toList());
    String name = Name.spell(view.declaration().name());
    for (Matrix input : view.inputs()) {
      requireWatchable(input);
      timeZone(input, name).ifPresent(warnings::add);
    }
    for (TableName table :
        view.additions().stream().map(Addition::on).filter(Objects::nonNull).distinct().toList()) {
      database
          .call(() -> syntax.watching().blindSpot(database.connection(), home.absolute(table)))
          .or(() -> syntax.watching().unseenChanges().filter(unused -> !view.isOwn(table)))
          .map(
              change ->
                  "%s fires no trigger on %s for %s; after one, run REFRESH MATRIX VIEW %s"
                      .formatted(dialect, dialect.names().quote(table), change, name))
          .ifPresent(warnings::add);
    }
    if (view.defers()) {
      database
          .call(() -> syntax.watching().neverFolds(database.connection()))
          .map(
              setting ->
                  "writers %s only log their changes, so reading %s gets slower until a transaction at READ COMMITTED runs %s"
                      .formatted(setting, name, syntax.catchUp(view.names())))
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private void requireWatchable(Matrix input) {
    TableName table = input.storage().table();
    String name = Name.spell(input.name());
    Binding binding = input.storage().binding();
    Optional<String> obstacle =
        database
            .call(
                () ->
                    syntax
                        .watching()
                        .obstacle(database.connection(), home.absolute(table), compared(binding)))
            .or(
                () ->
                    binding.reads().stream()
                        .filter(
                            column -> !binding.isPlain() && syntax.watching().isVariable(column))
                        .findFirst()
                        .map(
                            column ->
                                "has the column "
                                    + column
                                    + ", whose name means something else in a trigger"));
    if (obstacle.isPresent()) {
      throw Diagnostic.of(
              MatlangException.Kind.UNSUPPORTED,
              "no trigger can follow the changes to %s: %s %s"
                  .formatted(name, dialect.names().quote(table), obstacle.get()))
          .help("bind " + name + " to an ordinary table, or leave INCREMENTAL out")
          .error();
    }
  }

  /** Returns the columns whose values a view's routines may compare. */
  private static List<String> compared(Binding binding) {
    List<String> columns = new ArrayList<>(binding.reads());
    binding.values().stream()
        .filter(value -> value.isColumn() && !binding.keys().contains(value))
        .forEach(value -> columns.remove(value.text()));
    return columns;
  }

  private Optional<String> timeZone(Matrix input, String view) {
    Optional<TimeZones.Use> use = TimeZones.find(database, home, input.storage().binding());
    if (use.isPresent() && use.get().certain()) {
      throw Purity.refusal(input, use.get().field(), "depends on the time zone of the session")
          .help("name a zone, as in column AT TIME ZONE 'UTC'")
          .error();
    }
    return use.map(
        found ->
            "%s may depend on the time zone of the session, so %s is right only while all sessions have the same one\nhelp: compute with a type that has no time zone"
                .formatted(found.field().describe(), view));
  }

  List<Set<String>> displacingKeys(TableName table) {
    return database.call(
        () -> syntax.watching().displacingKeys(database.connection(), home.absolute(table)));
  }

  /**
   * Returns why the SQL view cannot be read, if it or one of its tables is gone or it is marked.
   */
  Optional<String> damage(Declaration.OfMatrix view) {
    Inspector inspector = new Inspector(database, home);
    for (Declaration.Part part : view.objects()) {
      if (part.kind() == Addition.Type.TRIGGER || part.kind() == Addition.Type.FUNCTION) {
        continue;
      }
      if (!inspector.exists(part.name())) {
        return Optional.of("has lost " + dialect.names().quote(home.relative(part.name())));
      }
      if (part.name()
              .equals(
                  home.absolute(
                      new ViewNames(dialect, view.matrix().storage().table()).of(ViewNames.STALE)))
          && database.count("SELECT COUNT(*) FROM " + dialect.names().quote(part.name())) > 0) {
        return Optional.of("has missed a change to its tables");
      }
    }
    return Optional.empty();
  }
}
