package io.matlang.internal.statements;

import com.google.common.collect.Lists;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.Sketch;
import io.matlang.internal.database.Database;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.internal.views.MaterializedRunner;
import io.matlang.internal.views.Programs;
import io.matlang.internal.views.ViewRunner;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs {@code CREATE OR REPLACE} on a name that is taken, and renews what depends on it. */
final class ReplaceRunner {
  /** A declaration, and what takes its place. */
  private record Change(Declaration old, Declaration next, Statement.Create statement) {
    /** Whether its table or view can stay, with its grants and the SQL views over it. */
    boolean fitsInPlace() {
      if (old instanceof Declaration.OfMatrix was
          && next instanceof Declaration.OfMatrix now
          && (was.ownTable().isPresent() || now.ownTable().isPresent())) {
        return was.kind().isSqlView() == now.kind().isSqlView()
            && (was.kind().isSqlView() || was.kind() == now.kind())
            && was.matrix().equals(now.matrix());
      }
      return old.ownTable().isEmpty() && next.ownTable().isEmpty();
    }
  }

  private final Database database;
  private final Catalog catalog;
  private final CreateRunner creations;
  private final Programs programs;
  private final Consumer<String> warnings;

  ReplaceRunner(
      Database database,
      Catalog catalog,
      CreateRunner creations,
      Programs programs,
      Consumer<String> warnings) {
    this.database = database;
    this.catalog = catalog;
    this.creations = creations;
    this.programs = programs;
    this.warnings = warnings;
  }

  /**
   * The schema must be up to date for all its declarations. Returns the number of entries stored.
   */
  long run(Statement.Create statement, Declaration old, Schema schema, Scope scope) {
    catalog.requireChangeable();
    if (statement instanceof Statement.CreateCopy copy
        && old instanceof Declaration.OfMatrix stored
        && stored.kind() == Declaration.Kind.TABLE) {
      return overwrite(copy, stored, schema, scope);
    }
    List<Declaration> outgoing = schema.withDependents(old.name());
    Schema target = schema.without(outgoing);
    List<Change> changes = new ArrayList<>();
    for (Declaration each : outgoing) {
      boolean named = changes.isEmpty();
      Statement.Create create = named ? statement : reread(each);
      Declaration next =
          declare(
              create,
              each,
              target,
              named ? scope.with(target) : Scope.of(target, semiring(each)),
              named);
      if (named
          && next.definition().equals(old.definition())
          && old.kind() != Declaration.Kind.MATERIALIZED_VIEW) {
        return 0;
      }
      Change change = new Change(each, next, create);
      boolean holdsEntries =
          each.kind() == Declaration.Kind.TABLE || each.kind() == Declaration.Kind.LOADED_SIZE;
      if (holdsEntries || !next.kind().noun().equals(each.kind().noun())) {
        throw Diagnostic.of(
                MatlangException.Kind.IN_USE,
                holdsEntries
                    ? "replacing '%s' would lose the stored entries of %s"
                        .formatted(old.name(), each.describe())
                    : "'%s' is a %s".formatted(each.name(), each.kind().noun()))
            .at(statement.name().span())
            .help(
                "drop "
                    + Name.spell(each.name())
                    + " first"
                    + (holdsEntries ? ", or write a migration with matlang sql --db" : ""))
            .error();
      }
      changes.add(change);
      target = target.with(target.withImplied(next));
    }
    Schema renewed = target;
    boolean inPlace =
        changes.stream().allMatch(Change::fitsInPlace)
            && renewed.declarations().size() == schema.declarations().size();
    catalog.together(
        () -> {
          if (inPlace) {
            changes.forEach(change -> renew(change, renewed));
          } else {
            Lists.reverse(changes)
                .forEach(change -> catalog.remove(change.old(), Name.of(change.old().name())));
            changes.forEach(
                change ->
                    creations.add(
                        change.statement(),
                        change.next(),
                        catalog.wholeSchema(),
                        scope,
                        List.of()));
          }
        });
    return 0;
  }

  private Declaration declare(
      Statement.Create create, Declaration old, Schema target, Scope scope, boolean named) {
    try {
      return creations.declare(create, target, scope);
    } catch (MatlangException e) {
      if (named) {
        throw e;
      }
      throw new MatlangException(
          MatlangException.Kind.IN_USE,
          old.describe() + " would no longer hold: " + e.getMessage(),
          null,
          e);
    }
  }

  private static Semiring semiring(Declaration declaration) {
    return declaration instanceof Declaration.OfMatrix matrix
        ? matrix.matrix().semiring()
        : Semiring.REAL;
  }

  private Statement.Create reread(Declaration declaration) {
    return (Statement.Create)
        new Parser(
                new Source(declaration.describe(), declaration.definition()),
                database.dialect().lexicon())
            .next()
            .orElseThrow();
  }

  private void renew(Change change, Schema schema) {
    if (change.old() instanceof Declaration.OfMatrix old
        && change.next() instanceof Declaration.OfMatrix view
        && view.kind().isView()) {
      if (view.kind().isSqlView()) {
        new ViewRunner(database, catalog, schema, warnings).replace(old, view);
      } else {
        new MaterializedRunner(database, catalog, schema, programs, warnings).replace(old, view);
      }
    } else {
      catalog.exclusively(
          List.of(change.old().name()),
          () -> catalog.replace(change.old(), change.next(), () -> {}));
    }
  }

  /** The formula may read the matrix that it replaces. */
  private long overwrite(
      Statement.CreateCopy copy, Declaration.OfMatrix stored, Schema schema, Scope scope) {
    Term value = TypeChecker.program(copy.value(), scope, new Sketch()).result();
    if (!value.shape().equals(stored.matrix().shape())
        || !value.semiring().equals(stored.matrix().semiring())) {
      throw Diagnostic.type(
              "%s is %s over %s, and this is %s over %s"
                  .formatted(
                      stored.describe(),
                      stored.matrix().shape(),
                      stored.matrix().semiring(),
                      value.shape(),
                      value.semiring()),
              copy.value().span())
          .help("drop " + copy.name() + " first")
          .error();
    }
    MaterializedRunner runner =
        new MaterializedRunner(database, catalog, schema, programs, warnings);
    return programs.withResult(copy.value(), scope, entries -> runner.overwrite(stored, entries));
  }
}
