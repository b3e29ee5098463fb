package io.matlang.internal.views;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Finding;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.query.Staged;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Scope;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Creates and refreshes materialized views, and replaces the entries of stored matrices. */
public final class MaterializedRunner {

  private final Database database;
  private final Dialect dialect;
  private final Catalog catalog;
  private final Schema schema;
  private final Home home;
  private final Programs programs;
  private final Consumer<String> warnings;

  public MaterializedRunner(
      Database database,
      Catalog catalog,
      Schema schema,
      Programs programs,
      Consumer<String> warnings) {
    this.database = database;
    this.dialect = database.dialect();
    this.catalog = catalog;
    this.schema = schema;
    this.home = schema.home();
    this.programs = programs;
    this.warnings = warnings;
  }

  /** Returns the number of entries. The program runs first, so that its failure leaves nothing. */
  public long create(Declaration.OfMatrix view) {
    Materialized plan = plan(view);
    Declaration.OfMatrix placed = placed(plan);
    requireDistinctProcedure(placed);
    long count =
        compute(
            view,
            entries -> {
              AtomicLong rows = new AtomicLong();
              catalog.add(
                  schema,
                  List.of(placed),
                  () -> {
                    home.enter(
                        database,
                        () -> {
                          plan.createTable().forEach(database::define);
                          plan.additions()
                              .forEach(addition -> addition.statements().forEach(database::define));
                        });
                    rows.set(overwrite(placed, entries));
                  });
              return rows.get();
            });
    plan.caveat().ifPresent(warnings);
    return count;
  }

  /** Some databases do not tell procedures apart by letter case. */
  private void requireDistinctProcedure(Declaration.OfMatrix view) {
    for (Declaration other : schema.declarations()) {
      if (other.kind() == view.kind() && other.name().equalsIgnoreCase(view.name())) {
        throw Diagnostic.of(
                MatlangException.Kind.DUPLICATE_NAME, other.describe() + " already exists")
            .help("choose a name that differs in more than letter case")
            .error();
      }
    }
  }

  /** Its procedure is written anew if the tables have changed since. */
  public long refresh(Declaration.OfMatrix view) {
    database.requireWritable("REFRESH");
    return schema.findings().containsKey(view.name())
        ? replace(view, view)
        : compute(view, entries -> overwrite(view, entries));
  }

  /** Gives a view another program, whose result has the same columns. */
  public long replace(Declaration.OfMatrix old, Declaration.OfMatrix view) {
    Materialized plan = plan(view);
    Declaration.OfMatrix done = placed(plan);
    Declaration.OfMatrix unfinished = done.withBasis(Set.of(Catalog.UNFINISHED));
    boolean outgrown =
        Optional.ofNullable(schema.findings().get(old.name()))
            .filter(finding -> finding.effect() == Finding.Effect.OUTGROWN)
            .isPresent();
    // A procedure that is replaced in place keeps its grants.
    Declaration.OfMatrix gone =
        old.withParts(
            old.parts().stream()
                .filter(
                    part ->
                        outgrown
                            || part.kind() != Addition.Type.PROCEDURE
                            || !done.parts().contains(part))
                .toList());
    return compute(
        view,
        entries -> {
          AtomicLong rows = new AtomicLong();
          catalog.exclusively(
              List.of(view.name()),
              () -> {
                catalog.replace(old, old.withBasis(unfinished.basis()), () -> {});
                catalog.replace(old, unfinished, () -> catalog.dropParts(gone));
                catalog.replace(
                    view,
                    done,
                    () -> {
                      if (outgrown) {
                        database.define(
                            new Ddl(dialect).dropTable(view.matrix().storage().table()));
                        home.enter(database, () -> plan.createTable().forEach(database::define));
                        warnings.accept(
                            "the table of "
                                + view.describe()
                                + " is made anew for its new keys, without its grants");
                      }
                      catalog.dropParts(
                          done.withParts(
                              done.parts().stream()
                                  .filter(part -> part.kind() == Addition.Type.TABLE)
                                  .toList()));
                      home.enter(
                          database,
                          () ->
                              plan.additions()
                                  .forEach(
                                      addition -> addition.statements().forEach(database::define)));
                      rows.set(overwrite(done, entries));
                    });
              });
          return rows.get();
        });
  }

  private long compute(Declaration.OfMatrix view, ToLongFunction<Staged> reader) {
    for (String used : view.uses()) {
      if (schema.isTemporary(used)) {
        throw new MatlangException(
            MatlangException.Kind.UNSUPPORTED,
            "%s cannot read '%s', which ends with this session".formatted(view.describe(), used));
      }
    }
    return programs.withResult(
        requireNonNull(view.expression()), Scope.of(schema, view.matrix().semiring()), reader);
  }

  /** Replaces all entries in one transaction, so that a reader has the old ones or the new. */
  public long overwrite(Declaration.OfMatrix target, Staged entries) {
    Table table = new OwnTables(dialect, schema).entries(target.matrix());
    String insert =
        new Dml(dialect)
            .insertFrom(
                table.name(),
                table.columnNames(),
                ViewColumns.named(entries.sql(), target.matrix(), dialect.names()));
    AtomicLong rows = new AtomicLong();
    database.runRepeatably(
        () -> {
          Materialized.clock(target)
              .ifPresent(clock -> database.run(Materialized.stamp(dialect.names().quote(clock))));
          database.run("DELETE FROM " + dialect.names().quote(table.name()));
          rows.set(database.update(insert, entries.values()));
          // Where views have no triggers, they have seen none of this.
          if (dialect.triggers().filter(syntax -> !syntax.watching().hasTriggers()).isPresent()) {
            for (Declaration reader : schema.withDependents(target.name())) {
              if (reader instanceof Declaration.OfMatrix view
                  && view.kind() == Declaration.Kind.INCREMENTAL_VIEW) {
                new ViewRunner(database, catalog, schema, warnings).refresh(view);
              }
            }
          }
        });
    return rows.get();
  }

  /** Returns when a materialized view was refreshed, unless this account may not know. */
  public static Optional<String> refreshed(Database database, Declaration.OfMatrix view) {
    try {
      return Materialized.clock(view)
          .flatMap(
              clock ->
                  database
                      .query(
                          "SELECT moment FROM " + database.dialect().names().quote(clock),
                          List.of(),
                          row -> Optional.ofNullable(row.getString(1)))
                      .stream()
                      .findFirst()
                      .flatMap(Function.identity()));
    } catch (MatlangException e) {
      if (!Failures.causedBy(e, database.dialect().errors()::isUnreadable)
          || database.inTransaction()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private Materialized plan(Declaration.OfMatrix view) {
    return new Materialized(
        (Declaration.OfMatrix) view.withBasis(schema.basis(view)).withTables(home::relative),
        schema.relative(),
        dialect);
  }

  private Declaration.OfMatrix placed(Materialized plan) {
    return (Declaration.OfMatrix) plan.declaration().withTables(home::absolute);
  }
}
