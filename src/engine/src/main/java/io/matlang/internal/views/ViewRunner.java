package io.matlang.internal.views;

import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.Inspector;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Creates, refreshes and checks views.
 *
 * <p>Only adding the triggers keeps writers out. That is a transaction of its own, and the view is
 * filled in another while they log what changes.
 */
public final class ViewRunner {
  private final Database database;
  private final Dialect dialect;
  private final Catalog catalog;
  private final Schema schema;
  private final Home home;
  private final Consumer<String> warnings;

  public ViewRunner(Database database, Catalog catalog, Schema schema, Consumer<String> warnings) {
    this.database = database;
    this.dialect = database.dialect();
    this.catalog = catalog;
    this.schema = schema;
    this.home = schema.home();
    this.warnings = warnings;
  }

  public void create(Declaration.OfMatrix declared) {
    Declaration.OfMatrix view = declared.withBasis(schema.basis(declared));
    if (view.kind() == Declaration.Kind.VIEW) {
      String create = new Ddl(dialect).createView(home.relative(table(view)), plainSelect(view));
      catalog.add(schema, List.of(view), atHome(() -> definePlain(view, List.of(create))));
      return;
    }
    Blueprint plan = plan(view);
    List<String> caveats = new Oversight(database, home).inspect(plan);
    Patience patience = patience();
    Runnable install = atHome(() -> install(plan, patience));
    Runnable fill = atHome(() -> fill(plan, List.of(plan.createView())));
    Runnable[] stages =
        plan.defers()
            ? new Runnable[] {install, fill}
            : new Runnable[] {
              () -> {
                install.run();
                fill.run();
              }
            };
    patience.transactions(() -> catalog.add(schema, List.of(placed(plan)), stages));
    catchUp(plan);
    caveats.forEach(warnings);
  }

  /** Computes a view anew. If its tables have changed or its format is old, it is made anew too. */
  public void refresh(Declaration.OfMatrix declared) {
    Declaration.OfMatrix view = declared.withBasis(schema.basis(declared));
    boolean sound = !schema.findings().containsKey(view.name());
    if (view.kind() == Declaration.Kind.VIEW) {

      if (!sound
          || !new Inspector(database, home).exists(table(view))
          || !rowSecurity(view).isEmpty()) {
        replace(view, view);
      }
      return;
    }
    database.requireWritable("REFRESH");
    boolean fits =
        sound
            && view.parts().stream().allMatch(part -> ViewNames.isCurrent(part.name()))
            && new Oversight(database, home).damage(view).isEmpty();
    if (!fits
        || (!view.parts().isEmpty()
            && !refill(new ViewNames(dialect, home.relative(table(view)))))) {
      reinstall(view, view);
    }
  }

  /** Gives a view another formula, whose result has the same columns. Its grants stay. */
  public void replace(Declaration.OfMatrix old, Declaration.OfMatrix declared) {
    Declaration.OfMatrix view = declared.withBasis(schema.basis(declared));
    if (view.kind() == Declaration.Kind.INCREMENTAL_VIEW) {
      reinstall(old, view);
      return;
    }
    List<String> replace =
        dialect.tables().replaceView(home.relative(table(view)), plainSelect(view));
    catalog.exclusively(
        List.of(view.name()),
        () ->
            catalog.replace(
                old,
                view,
                atHome(
                    () -> {
                      definePlain(view, replace);
                      catalog.dropParts(old);
                    })));
  }

  /** Runs the view's own routine. Returns whether it has one. */
  private boolean refill(ViewNames view) {
    List<String> routine =
        database.call(() -> Blueprint.syntax(dialect).refresh(database.connection(), view));
    boolean own = !database.inTransaction();
    Runnable work =
        () -> {
          if (own) {
            database.seeLatestCommits();
          }
          atHome(() -> routine.forEach(database::run)).run();
        };
    patience().transactions(() -> database.runRepeatably(work));
    return !routine.isEmpty();
  }

  /**
   * The SQL view stays, with its grants and the views over it, and meanwhile computes its entries.
   * Each object is on record before it is made, so a second attempt clears what a first has left.
   */
  private void reinstall(Declaration.OfMatrix old, Declaration.OfMatrix view) {
    Blueprint plan = plan(view);
    List<String> caveats = new Oversight(database, home).inspect(plan);
    Patience patience = patience();
    TableName name = plan.names().view();
    Declaration.OfMatrix done = placed(plan);
    Declaration.OfMatrix unfinished = done.withBasis(Set.of(Catalog.UNFINISHED));
    List<String> computing = dialect.tables().replaceView(name, plan.plainSelect());
    List<String> keeping = dialect.tables().replaceView(name, plan.select());
    Runnable dismantle =
        atHome(
            () ->
                patience.step(
                    () -> {
                      computing.forEach(database::define);
                      catalog.dropParts(old);
                    }));
    Runnable steps =
        () -> {
          catalog.replace(old, old.withBasis(unfinished.basis()), () -> {});
          patience.transactions(() -> catalog.replace(old, unfinished, dismantle));
          patience.transactions(
              () -> catalog.replace(view, unfinished, atHome(() -> install(plan, patience))));
          patience.transactions(
              () -> catalog.replace(view, done, atHome(() -> fill(plan, keeping))));
        };
    catalog.exclusively(
        List.of(old.name()), plan.defers() ? steps : () -> database.runAtomically(steps));
    catchUp(plan);
    caveats.forEach(warnings);
  }

  private void install(Blueprint plan, Patience patience) {
    WatchedTables watching = Blueprint.syntax(dialect).watching();
    for (Addition addition : plan.additions()) {
      TableName on = addition.on();
      for (String statement : addition.statements()) {
        if (on == null) {
          database.define(statement);
        } else {
          patience.step(() -> database.define(statement));
        }
      }
      if (on != null && plan.isOwn(on)) {
        watching.shutOutWriters(on).forEach(database::define);
      }
    }
  }

  private void fill(Blueprint plan, List<String> sqlView) {
    plan.fill().forEach(database::run);
    sqlView.forEach(database::define);
  }

  /** Without a trigger to wait for writers, one may have committed while the view was filled. */
  private void catchUp(Blueprint plan) {
    if (!Blueprint.syntax(dialect).watching().hasTriggers() && !plan.additions().isEmpty()) {
      refill(plan.names());
    }
  }

  private void definePlain(Declaration.OfMatrix view, List<String> statements) {
    statements.forEach(database::define);
    rowSecurity(view).forEach(database::define);
  }

  private List<String> rowSecurity(Declaration.OfMatrix view) {
    List<TableName> read =
        schema.closure(view.uses()).stream().flatMap(input -> input.table().stream()).toList();
    return database.call(
        () -> dialect.tables().obeyRowSecurity(database.connection(), table(view), read));
  }

  /** Returns why the SQL view of an incremental view cannot be read, with the remedy. */
  public Optional<String> damage(Declaration.OfMatrix view) {
    return new Oversight(database, home)
        .damage(view)
        .map(
            fault ->
                "%s %s\nhelp: run REFRESH MATRIX VIEW %s"
                    .formatted(view.describe(), fault, Name.spell(view.name())));
  }

  /** Returns a query for the row, the column, the value and the right value of each wrong entry. */
  public String differences(Declaration.OfMatrix view) {
    return Blueprint.offline(view, schema, dialect).differences();
  }

  /** What is stored names its tables as the catalog does, so that the schema can be renamed. */
  private Blueprint plan(Declaration.OfMatrix view) {
    return new Blueprint(
        (Declaration.OfMatrix) view.withTables(home::relative),
        schema.relative(),
        dialect,
        new Oversight(database, home)::displacingKeys);
  }

  private Declaration.OfMatrix placed(Blueprint plan) {
    return (Declaration.OfMatrix) plan.declaration().withTables(home::absolute);
  }

  private String plainSelect(Declaration.OfMatrix view) {
    return PlainViews.select(view, schema.relative(), dialect);
  }

  private Runnable atHome(Runnable work) {
    return () -> home.enter(database, work);
  }

  private Patience patience() {
    return new Patience(database, Blueprint.syntax(dialect).watching());
  }

  private static TableName table(Declaration.OfMatrix view) {
    return view.matrix().storage().table();
  }
}
