package io.matlang.internal.statements;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.catalog.Binder;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Declarer;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.tables.TableMaker;
import io.matlang.internal.types.Scope;
import io.matlang.internal.views.MaterializedRunner;
import io.matlang.internal.views.Programs;
import io.matlang.internal.views.ViewRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs the {@code CREATE} statements. */
final class CreateRunner {
  private final Database database;
  private final Dialect dialect;
  private final Catalog catalog;
  private final Programs programs;
  private final Consumer<String> warnings;

  CreateRunner(Database database, Catalog catalog, Programs programs, Consumer<String> warnings) {
    this.database = database;
    this.dialect = database.dialect();
    this.catalog = catalog;
    this.programs = programs;
    this.warnings = warnings;
  }

  long run(
      Statement.Create statement,
      Schema schema,
      Scope scope,
      List<? extends @Nullable Object> parameters) {
    Name name = statement.name();
    if (isSatisfied(statement, schema)) {
      return 0;
    }
    catalog.requireChangeable();
    schema.requireFree(name);
    Declaration declaration = declare(statement, schema, scope);
    Optional<String> warning = Optional.empty();
    if (declaration instanceof Declaration.OfMatrix bound
        && bound.kind() == Declaration.Kind.BOUND) {
      Audit audit = new Audit(database, bound);
      audit.requireWholeArrays(placeOfTable(statement));
      warning = audit.warning();
    }
    try {
      long entries = add(statement, declaration, schema, scope, parameters);
      warning.ifPresent(warnings);
      return entries;
    } catch (MatlangException e) {
      // Another connection may just have declared the same name.
      if (e.kind() == Kind.DUPLICATE_NAME && isSatisfied(statement, catalog.schema())) {
        return 0;
      }
      throw e;
    }
  }

  /** Works out what a statement declares, and changes nothing. */
  Declaration declare(Statement.Create statement, Schema schema, Scope scope) {
    Declaration declaration =
        new Binder(database, schema.home())
            .inspect(
                new Declarer(dialect, schema.home()).declare(statement, scope),
                placeOfTable(statement));
    schema.requireDistinctTable(declaration, statement.name().span(), dialect);
    return declaration;
  }

  private static boolean isSatisfied(Statement.Create statement, Schema schema) {
    boolean size =
        statement instanceof Statement.CreateSize || statement instanceof Statement.CreateKeyedSize;
    return statement.ifNotExists()
        && schema
            .declaration(statement.name().text())
            .filter(found -> found.kind().isSize() == size)
            .isPresent();
  }

  private static Span placeOfTable(Statement.Create statement) {
    if (statement instanceof Statement.CreateKeyedSize size) {
      return size.keys().span();
    }
    return statement instanceof Statement.CreateMatrix matrix && matrix.binding() != null
        ? matrix.binding().span()
        : Span.NONE;
  }

  /** Makes what a declaration needs, and records it. Returns the number of entries stored. */
  long add(
      Statement.Create statement,
      Declaration declaration,
      Schema schema,
      Scope scope,
      List<? extends @Nullable Object> parameters) {
    if (!(declaration instanceof Declaration.OfMatrix declared)
        || declared.kind() == Declaration.Kind.BOUND) {
      catalog.add(schema, List.of(declaration), () -> {});
      return 0;
    }
    if (declared.kind() == Declaration.Kind.MATERIALIZED_VIEW) {
      return new MaterializedRunner(database, catalog, schema, programs, warnings).create(declared);
    } else if (declared.kind().isView()) {
      new ViewRunner(database, catalog, schema, warnings).create(declared);
      return 0;
    }
    Table table = new OwnTables(dialect, schema).entries(declared.matrix());
    if (!(statement instanceof Statement.CreateCopy copy)) {
      return addTable(declared, schema, table, () -> 0);
    }
    Evaluator evaluator = programs.evaluator();
    return evaluator.use(
        evaluator.compile(copy.value(), scope),
        new ArrayList<@Nullable Object>(parameters),
        staged -> {
          String insert =
              new Dml(dialect).insertFrom(table.name(), table.columnNames(), staged.sql());
          return addTable(declared, schema, table, () -> database.update(insert, staged.values()));
        });
  }

  private long addTable(Declaration declaration, Schema schema, Table table, LongSupplier fill) {
    AtomicLong entries = new AtomicLong();
    catalog.add(
        schema,
        List.of(declaration),
        () -> entries.set(new TableMaker(database).createLoaded(table, fill)));
    return entries.get();
  }
}
