package io.matlang.internal.statements;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.matlang.Rows;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.alter.AlterRunner;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Finding;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Values;
import io.matlang.internal.views.MaterializedRunner;
import io.matlang.internal.views.Programs;
import io.matlang.internal.views.ViewRunner;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statements that declare, change and check matrices.
 *
 * <p>A method that takes a schema and a scope needs the scope to be over that schema.
 */
public final class Statements {
  private final Database database;
  private final Catalog catalog;
  private final Programs programs;
  private final Consumer<String> warnings;

  public Statements(
      Database database, Catalog catalog, Programs programs, Consumer<String> warnings) {
    this.database = database;
    this.catalog = catalog;
    this.programs = programs;
    this.warnings = warnings;
  }

  /** Runs any {@code CREATE}. Returns the number of entries that it stored. */
  public long create(
      Statement.Create statement,
      Schema schema,
      Scope scope,
      List<? extends @Nullable Object> parameters) {
    return new CreateRunner(database, catalog, programs, warnings)
        .run(statement, schema, scope, parameters);
  }

  /**
   * Runs {@code CREATE OR REPLACE} on a name that is taken. Returns the number of entries stored.
   */
  public long replace(Statement.Create statement, Scope scope) {
    Schema schema = catalog.wholeSchema();
    Declaration old =
        schema
            .declaration(statement.name().text())
            .filter(found -> !schema.isTemporary(found.name()))
            .orElseThrow(
                () ->
                    Diagnostic.of(
                            Kind.DUPLICATE_NAME, statement.name() + " belongs to this session")
                        .at(statement.name().span())
                        .help("drop it first")
                        .error());
    return new ReplaceRunner(
            database,
            catalog,
            new CreateRunner(database, catalog, programs, warnings),
            programs,
            warnings)
        .run(statement, old, schema, scope.with(schema));
  }

  /**
   * Runs {@code ALTER MATRIX} once for each list of parameters, all or nothing. Returns for each
   * the number of entries written or removed.
   */
  public long[] alter(
      Statement.Alter statement,
      Schema schema,
      Scope scope,
      List<? extends List<? extends @Nullable Object>> batch) {
    return new AlterRunner(database, statement, schema).run(scope, batch);
  }

  public void drop(Statement.Drop statement) {
    Schema schema = catalog.schema();
    Name name = statement.name();
    Declaration declaration = schema.declaration(name.text()).orElse(null);
    if (declaration == null) {
      if (catalog.sweep(name) || statement.ifExists()) {
        return;
      }
      if (statement.what() == Statement.Dropped.FUNCTION) {
        throw Diagnostic.unknown("function", name, schema.functionNames()).error();
      }
      throw statement.what() == Statement.Dropped.SIZE
          ? Diagnostic.unknown("size", name, schema.sizeNames()).error()
          : Diagnostic.unknown("matrix", name, schema.matrixNames()).error();
    }
    requireKind(statement, declaration);
    if (!statement.cascade()) {
      remove(declaration, name, schema);
      return;
    }
    Schema whole = catalog.wholeSchema();
    List<Declaration> gone = Lists.reverse(whole.withDependents(name.text()));
    catalog.together(() -> gone.forEach(each -> remove(each, Name.of(each.name()), whole)));
    if (gone.size() > 1) {
      warnings.accept(
          gone.subList(0, gone.size() - 1).stream()
              .map(Declaration::describe)
              .collect(joining(", ", "also dropped: ", "")));
    }
  }

  private void remove(Declaration declaration, Name name, Schema schema) {
    if (declaration instanceof Declaration.Foreign foreign) {
      throw foreign.unusable();
    } else if (schema.isTemporary(name.text())) {
      catalog.removeTemporary(name);
      declaration.ownTable().ifPresent(database.temporaryTables()::drop);
    } else {
      catalog.remove(declaration, name);
    }
  }

  private static void requireKind(Statement.Drop statement, Declaration declaration) {
    if (declaration instanceof Declaration.Foreign foreign) {
      throw foreign.unusable();
    }
    Declaration.Kind kind = declaration.kind();
    Statement.Dropped actual =
        kind.isSize()
            ? Statement.Dropped.SIZE
            : kind.isView()
                ? Statement.Dropped.VIEW
                : kind == Declaration.Kind.FUNCTION
                    ? Statement.Dropped.FUNCTION
                    : Statement.Dropped.MATRIX;
    if (actual != statement.what()) {
      throw Diagnostic.type(
              "'" + declaration.name() + "' is a " + kind.noun(), statement.name().span())
          .help("write DROP " + kind.noun().toUpperCase(Locale.ROOT) + " " + statement.name())
          .error();
    }
  }

  /** Runs {@code SHOW MATRICES}. */
  public Rows show() {
    Schema schema = catalog.schema();
    List<List<@Nullable Object>> rows =
        schema.declarations().stream()
            .filter(declaration -> !declaration.kind().isSize())
            .sorted(Comparator.comparing(Declaration::name))
            .map(declaration -> summary(declaration, schema.isTemporary(declaration.name())))
            .toList();
    // Programs that know nothing of materialized views get the columns that they expect.
    boolean timed =
        schema.declarations().stream()
            .anyMatch(each -> each.kind() == Declaration.Kind.MATERIALIZED_VIEW);
    List<String> columns =
        List.of("name", "rows", "cols", "semiring", "kind", "definition", "refreshed")
            .subList(0, timed ? 7 : 6);
    return new Report(
        columns, rows.stream().map(row -> row.subList(0, columns.size())).iterator(), () -> {});
  }

  private List<@Nullable Object> summary(Declaration declaration, boolean temporary) {
    String kind = temporary ? "temporary" : declaration.kind().label();
    if (declaration instanceof Declaration.OfMatrix known) {
      Shape shape = known.matrix().shape();
      return Arrays.asList(
          known.name(),
          shape.rows().toString(),
          shape.cols().toString(),
          known.matrix().semiring().name(),
          kind,
          known.definition(),
          MaterializedRunner.refreshed(database, known).orElse(null));
    }
    String semiring =
        declaration instanceof Declaration.Foreign foreign ? foreign.semiring() : null;
    return Arrays.asList(
        declaration.name(), null, null, semiring, kind, declaration.definition(), null);
  }

  /**
   * Runs {@code CHECK MATRIX}: lists what is amiss with a declaration, and the rows that are no
   * part of a matrix or wrong in a view.
   */
  public Rows check(Statement.Check statement) {
    Schema schema = catalog.schema();
    Declaration.OfMatrix declaration = schema.requireMatrix(statement.name());
    boolean kept = declaration.kind().isSqlView() && !declaration.parts().isEmpty();
    ViewRunner views = new ViewRunner(database, catalog, schema, warnings);
    Optional<String> fault =
        Optional.ofNullable(schema.findings().get(declaration.name()))
            .filter(finding -> finding.effect() == Finding.Effect.RECOMPUTES)
            .map(Finding::message)
            .or(() -> kept ? views.damage(declaration) : Optional.empty());
    if (fault.isPresent()) {
      List<@Nullable Object> row =
          Arrays.asList(null, null, null, fault.get().replace("\nhelp: ", "; "));
      return new Report(Audit.COLUMNS, List.of(row).iterator(), () -> {});
    } else if (!kept) {
      return new Audit(database, declaration).strays();
    }
    Cursor cursor = database.stream(views.differences(declaration), List.of());
    Semiring semiring = declaration.matrix().semiring();
    return new Report(
        Audit.COLUMNS, cursor.iterator(row -> difference(row, semiring)), cursor::close);
  }

  private static List<@Nullable Object> difference(ResultSet row, Semiring semiring)
      throws SQLException {
    Object right = value(row, 4, semiring);
    return Arrays.asList(
        Audit.widened(row.getObject(1)),
        Audit.widened(row.getObject(2)),
        value(row, 3, semiring),
        right == null ? "should be absent" : "should be " + right);
  }

  private static @Nullable Object value(ResultSet row, int column, Semiring semiring)
      throws SQLException {
    if (row.getObject(column) == null) {
      return null;
    }
    return switch (semiring.domain()) {
      case DOUBLE -> Double.valueOf(row.getDouble(column));
      case BIGINT -> Long.valueOf(row.getLong(column));
      case BOOLEAN -> true;
      case DECIMAL -> Values.plain(row.getBigDecimal(column));
    };
  }

  /** Runs {@code REFRESH MATRIX VIEW}. */
  public void refresh(Statement.Refresh statement) {
    Schema schema = catalog.schema();
    Declaration.OfMatrix declaration = schema.requireMatrix(statement.name());
    if (!declaration.kind().isView()) {
      throw Diagnostic.of(
              Kind.TYPE, declaration.describe() + " is no view, so there is nothing to refresh")
          .at(statement.name().span())
          .error();
    }
    if (declaration.kind().isSqlView()) {
      new ViewRunner(database, catalog, schema, warnings).refresh(declaration);
    } else {
      new MaterializedRunner(database, catalog, schema, programs, warnings).refresh(declaration);
    }
  }
}
