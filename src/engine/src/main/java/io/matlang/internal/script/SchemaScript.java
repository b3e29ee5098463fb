package io.matlang.internal.script;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.CatalogTables;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.TypeChecker;
import io.matlang.internal.views.Blueprint;
import io.matlang.internal.views.Materialized;
import io.matlang.internal.views.PlainViews;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Writes the SQL that a DBA reviews and runs to get from what is installed to a schema file. The
 * same input gives the same text.
 */
public final class SchemaScript {
  private final Installed installed;
  private final SchemaFile file;
  private final Migration migration;
  private final Summary summary;
  private final Dialect dialect;
  private final NameSyntax names;
  private final TableSyntax tableSyntax;
  private final Ddl ddl;
  private final CatalogTables catalog;
  private final StringBuilder text = new StringBuilder();

  private SchemaScript(Installed installed, SchemaFile file, Dialect dialect) {
    this.installed = installed;
    this.file = file;
    this.migration = new Migration(installed, file, dialect);
    this.summary = new Summary(migration, dialect, installed.notes());
    this.dialect = dialect;
    this.names = dialect.names();
    this.tableSyntax = dialect.tables();
    this.ddl = new Ddl(dialect);
    this.catalog = new CatalogTables(dialect, Home.NONE);
  }

  public static String write(SchemaFile file, Dialect dialect) {
    return write(Installed.NOTHING, file, dialect, false);
  }

  /** Refuses to write a script that loses stored entries, unless that is allowed. */
  public static String write(
      Installed installed, SchemaFile file, Dialect dialect, boolean mayLoseEntries) {
    SchemaScript script = new SchemaScript(installed, file, dialect);
    if (!mayLoseEntries && !script.migration.losses().isEmpty()) {
      throw Diagnostic.of(
              MatlangException.Kind.IN_USE,
              "the script would lose stored entries: "
                  + String.join("; ", script.migration.losses()))
          .help("if that is meant, give --allow-data-loss")
          .error();
    }
    script.writeBody();
    return Stream.concat(
            Stream.of(
                "Written by matlang for "
                    + dialect
                    + ". It changes no row or column of the tables that it reads."),
            script.summary.lines(file.schema()).stream())
        .map(line -> dialect.values().comment(line) + "\n")
        .collect(joining("", "", script.text.toString()));
  }

  private void writeBody() {
    boolean atomic = dialect.supports(Capability.TRANSACTIONAL_DDL);
    tableSyntax.scriptPreamble().forEach(this::statement);
    if (atomic) {
      statement("BEGIN");
    }
    section("The catalog, in which the driver and the command line find the declarations.");
    catalog.create().forEach(this::statement);
    if (!migration.outgoing().isEmpty()) {
      section("Stops here unless what is to be changed is as expected.");
      statement(catalog.require(migration.outgoing()));
      migration.outgoing().forEach(this::remove);
      dropSharedLock();
    }
    for (SchemaFile.Step step : file.steps()) {
      Declaration declaration = step.declaration();
      if (declaration != null) {
        if (migration.fate(declaration.name()) != Migration.Fate.UNTOUCHED) {
          declare(step, declaration);
        }
      } else if (!installed.hasRun().test(Installed.sql(step))) {
        section("From the schema file, as it is.");
        // The text may end in a comment, which would swallow the semicolon.
        String sql = Installed.sql(step);
        statement(sql.matches("(?s).*(--|#|//)[^\\n]*") ? sql + "\n" : sql);
      }
    }
    if (atomic) {
      text.append('\n');
      statement("COMMIT");
    }
  }

  private void remove(Declaration old) {
    Migration.Fate fate = migration.fate(old.name());
    section("Takes out " + old.describe() + ".");
    if (fate == Migration.Fate.CARRIED_OVER) {
      Table table =
          new OwnTables(dialect, installed.schema()).entries(((Declaration.OfMatrix) old).matrix());
      Table aside = new Table(aside(table), table.columns(), table.key(), List.of(), List.of());
      tableSyntax.createTable(aside).forEach(this::statement);
      statement(
          new Dml(dialect).insertFrom(aside.name(), aside.columnNames(), entries(table.name())));
    }
    catalog.forget(old).forEach(this::statement);
    if (fate != Migration.Fate.RECORDED) {
      summary.drops(old);
      Lists.reverse(old.objects()).stream()
          .filter(part -> part.kind() != Addition.Type.LOCK)
          .forEach(this::drop);
    }
  }

  private void drop(Declaration.Part part) {
    part.dropping(dialect).forEach(this::statement);
  }

  /** The views of format 1 share one table, which goes with the last of them. */
  private void dropSharedLock() {
    Function<Declaration, Stream<Declaration.Part>> locks =
        each -> each.objects().stream().filter(part -> part.kind() == Addition.Type.LOCK);
    if (installed.schema().declarations().stream()
        .filter(each -> migration.fate(each.name()) == Migration.Fate.UNTOUCHED)
        .flatMap(locks)
        .findAny()
        .isEmpty()) {
      migration.outgoing().stream().flatMap(locks).findAny().ifPresent(this::drop);
    }
  }

  private TableName aside(Table table) {
    return new ViewNames(dialect, table.name()).of("aside");
  }

  private String entries(TableName table) {
    return "SELECT " + names.quote(names.entryColumns()) + " FROM " + names.quote(table);
  }

  private void declare(SchemaFile.Step step, Declaration declaration) {
    section(declaration.definition());
    Declaration made = declaration;
    if (declaration instanceof Declaration.OfMatrix declared) {
      made =
          build(
              step,
              declared.kind().isView()
                  ? declared.withBasis(file.schema().basis(declared))
                  : declared);
    } else if (declaration instanceof Declaration.OfSize size
        && size.size() instanceof Size.Keyed keyed) {
      suggest(Matrix.ofKeys(keyed).storage());
    }
    summary.adds(made);
    catalog.record(made).forEach(this::statement);
  }

  /** Returns the declaration with all that is made for it. */
  private Declaration build(SchemaFile.Step step, Declaration.OfMatrix declared) {
    Storage storage = declared.matrix().storage();
    switch (declared.kind()) {
      case TABLE -> table(step, declared);
      case BOUND -> suggest(storage);
      case INCREMENTAL_VIEW -> {
        Blueprint view =
            new Blueprint(declared, file.schema(), dialect, installed.displacingKeys());
        view.scriptCaveat().ifPresent(summary::note);
        boolean announces =
            !dialect.supports(Capability.TRANSACTIONAL_DDL)
                && !view.declaration().parts().isEmpty();
        if (announces) {
          catalog.announce(view.declaration()).forEach(this::statement);
        }
        view.script().forEach(statement -> text.append(statement).append('\n'));
        if (announces) {
          statement(catalog.withdraw(declared));
        }
        return view.declaration();
      }
      case MATERIALIZED_VIEW -> {
        return materialize(new Materialized(declared, file.schema(), dialect));
      }
      default ->
          statement(
              ddl.createView(storage.table(), PlainViews.select(declared, file.schema(), dialect)));
    }
    return declared;
  }

  private void table(SchemaFile.Step step, Declaration.OfMatrix declared) {
    Migration.Fate fate = migration.fate(declared.name());
    if (fate == Migration.Fate.RECORDED) {
      return;
    }
    Table table = new OwnTables(dialect, file.schema()).entries(declared.matrix());
    Consumer<String> fill =
        select -> statement(new Dml(dialect).insertFrom(table.name(), table.columnNames(), select));
    tableSyntax.createTable(table).forEach(this::statement);
    if (fate == Migration.Fate.CARRIED_OVER) {
      fill.accept(
          entries(aside(table))
              + table.checks().stream()
                  .map(Table.Check::condition)
                  .collect(joining(" AND ", "\nWHERE ", "")));
      statement(ddl.dropTable(aside(table)));
    } else if (step.statement() instanceof Statement.CreateCopy copy) {
      fill.accept(select(copy.value(), step.scope()));
    }
    ddl.indexes(table).forEach(this::statement);
  }

  private Declaration materialize(Materialized view) {
    Declaration.OfMatrix made = view.declaration();
    view.createTable().forEach(this::statement);
    for (Addition addition : view.additions()) {
      for (String sql : addition.statements()) {
        text.append(dialect.triggers().map(syntax -> syntax.inScript(sql)).orElse(sql + ";"))
            .append('\n');
      }
    }
    view.fill().forEach(this::statement);
    view.caveat().ifPresent(summary::note);
    if (view.fill().isEmpty()) {
      summary.note("Empty until matlang runs REFRESH MATRIX VIEW " + Name.spell(made.name()));
      return made.withBasis(Set.of(Catalog.UNFINISHED));
    }
    return made;
  }

  /** Returns an expression as one query that has no parameter. */
  private String select(Expression expression, Scope scope) {
    Sql sql = SqlCompiler.select(TypeChecker.check(expression, scope), dialect);
    if (!sql.markers().isEmpty()) {
      throw Diagnostic.of(MatlangException.Kind.UNSUPPORTED, "a script cannot have a parameter")
          .at(expression.span())
          .error();
    }
    return sql.text();
  }

  private void suggest(Storage storage) {
    List<String> key =
        storage.binding().keys().stream()
            .filter(Binding.Field::isColumn)
            .map(Binding.Field::text)
            .distinct()
            .toList();
    if (!key.isEmpty()
        && !(storage.source() instanceof KeyList)
        && dialect.supports(Capability.REVERSE_INDEX)) {
      comment(
          "Suggested, unless " + names.quote(storage.table()) + " is a view or has such an index:");
      Stream.of(key, Lists.reverse(key))
          .distinct()
          .forEach(columns -> comment(ddl.index(storage.table(), columns) + ";"));
    }
  }

  private void section(String title) {
    text.append('\n');
    comment(title);
  }

  private void comment(String line) {
    text.append(dialect.values().comment(line)).append('\n');
  }

  private void statement(String sql) {
    text.append(sql).append(";\n");
  }
}
