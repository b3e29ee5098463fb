package io.matlang.internal.views;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Runs the statements on incremental views. */
public final class IncrementalViews {
  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final TriggerSyntax syntax;

  public IncrementalViews(Database database) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.syntax = Blueprint.syntax(dialect);
  }

  /** Throws unless every table that a view reads can be watched. Returns what to warn of. */
  public List<String> inspect(Blueprint view) {
    List<String> warnings = new ArrayList<>(view.caveat().stream().toList());
    String name = Name.spell(view.declaration().name());
    view.inputs().forEach(this::requireWatchable);
    for (TableName table :
        view.additions().stream().map(Addition::on).filter(Objects::nonNull).distinct().toList()) {
      database
          .call(() -> syntax.watching().blindSpot(database.connection(), table))
          .map(
              change ->
                  "%s fires no trigger on %s for %s; after one, run REFRESH MATRIX VIEW %s"
                      .formatted(dialect, names.quote(table), change, name))
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private void requireWatchable(Matrix input) {
    TableName table = input.storage().table();
    String name = Name.spell(input.name());
    Optional<String> obstacle =
        database.call(
            () -> syntax.watching().obstacle(database.connection(), table, input.keyColumns()));
    if (obstacle.isPresent()) {
      throw Diagnostic.of(
              MatlangException.Kind.UNSUPPORTED,
              "no trigger can follow the changes to %s: %s %s"
                  .formatted(name, names.quote(table), obstacle.get()))
          .help("bind " + name + " to an ordinary table, or leave INCREMENTAL out")
          .error();
    }
  }

  public List<Set<String>> displacingKeys(TableName table) {
    return database.call(() -> syntax.watching().displacingKeys(database.connection(), table));
  }

  /**
   * Builds a view inside {@link Catalog#add}. The triggers come first, and wait for the writers
   * that they would miss.
   */
  public void create(Blueprint view) {
    for (Addition addition : view.additions()) {
      database.define(addition.statements().get(0));

      addition.statements().stream().skip(1).forEach(database::define);
      TableName on = addition.on();
      if (on != null && view.isOwn(on)) {
        syntax.watching().shutOutWriters(on).forEach(database::define);
      }
    }
    view.fill().forEach(database::run);
    database.define(view.createView());
  }

  /**
   * Without a trigger to wait for writers, one may have committed while the view was first filled.
   */
  public void catchUp(Blueprint created) {
    if (!syntax.watching().hasTriggers() && !created.additions().isEmpty()) {
      refresh(created.declaration());
    }
  }

  public void refresh(Declaration.OfMatrix view) {
    database.requireWritable("REFRESH");
    database.runRepeatably(
        () ->
            database
                .call(() -> syntax.refresh(database.connection(), names(view)))
                .forEach(database::run));
  }

  private ViewNames names(Declaration.OfMatrix view) {
    return new ViewNames(dialect, view.matrix().storage().table());
  }
}
