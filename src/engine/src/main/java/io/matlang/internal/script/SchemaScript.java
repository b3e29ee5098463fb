package io.matlang.internal.script;

import com.google.common.collect.Lists;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.CatalogTables;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TypeChecker;
import io.matlang.internal.views.Blueprint;
import io.matlang.internal.views.PlainViews;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a schema file as the SQL that a DBA reviews and runs. The same file gives the same text.
 */
public final class SchemaScript {
  private final SchemaFile file;
  private final Dialect dialect;
  private final NameSyntax names;
  private final TableSyntax tableSyntax;
  private final Ddl ddl;
  private final CatalogTables catalog;
  private final StringBuilder text = new StringBuilder();

  private SchemaScript(SchemaFile file, Dialect dialect) {
    this.file = file;
    this.dialect = dialect;
    this.names = dialect.names();
    this.tableSyntax = dialect.tables();
    this.ddl = new Ddl(dialect);
    this.catalog = new CatalogTables(dialect, Home.NONE);
  }

  public static String write(SchemaFile file, Dialect dialect) {
    return new SchemaScript(file, dialect).write();
  }

  private String write() {
    boolean atomic = dialect.supports(Capability.TRANSACTIONAL_DDL);
    comment(
        "Written by matlang for "
            + dialect
            + ". It changes no row or column of the tables that it reads.");
    tableSyntax.scriptPreamble().forEach(this::statement);
    if (atomic) {
      statement("BEGIN");
    }
    section("The catalog, in which the driver and the command line find the declarations.");
    catalog.create().forEach(this::statement);
    for (SchemaFile.Step step : file.steps()) {
      if (step.declaration() != null) {
        declare(step, step.declaration());
      } else {
        section("From the schema file, as it is.");
        // The text may end in a comment, which would swallow the semicolon.
        String sql = ((Statement.Sql) step.statement()).span().text().strip();
        statement(sql.matches("(?s).*(--|#|//)[^\\n]*") ? sql + "\n" : sql);
      }
    }
    if (atomic) {
      text.append('\n');
      statement("COMMIT");
    }
    return text.toString();
  }

  private void declare(SchemaFile.Step step, Declaration declaration) {
    section(declaration.definition());
    if (declaration instanceof Declaration.OfMatrix declared
        && declared.kind() == Declaration.Kind.INCREMENTAL_VIEW) {
      Blueprint view = Blueprint.offline(declared, file.schema(), dialect);
      view.scriptCaveat().ifPresent(this::comment);
      view.script().forEach(statement -> text.append(statement).append('\n'));
      catalog.record(view.declaration()).forEach(this::statement);
      return;
    } else if (declaration instanceof Declaration.OfMatrix declared) {
      build(step, declared);
    } else if (declaration instanceof Declaration.OfSize size
        && size.size() instanceof Size.Keyed keyed) {
      suggest(Matrix.ofKeys(keyed).storage());
    }
    catalog.record(declaration).forEach(this::statement);
  }

  private void build(SchemaFile.Step step, Declaration.OfMatrix declared) {
    Storage storage = declared.matrix().storage();
    switch (declared.kind()) {
      case TABLE -> {
        Table table = new OwnTables(dialect, file.schema()).entries(declared.matrix());
        tableSyntax.createTable(table).forEach(this::statement);
        if (step.statement() instanceof Statement.CreateCopy copy) {
          statement(
              new Dml(dialect)
                  .insertFrom(
                      table.name(), table.columnNames(), select(copy.value(), step.scope())));
        }
        ddl.indexes(table).forEach(this::statement);
      }
      case BOUND -> suggest(storage);
      default ->
          statement(
              ddl.createView(storage.table(), PlainViews.select(declared, file.schema(), dialect)));
    }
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
