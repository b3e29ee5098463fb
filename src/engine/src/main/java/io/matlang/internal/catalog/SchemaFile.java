package io.matlang.internal.catalog;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A file of declarations, which stands in for the catalog.
 *
 * @param steps its declarations and its plain SQL, in order
 */
public record SchemaFile(Schema schema, List<Step> steps) {
  /**
   * One statement.
   *
   * @param declaration what it declares, or null if it is SQL
   * @param scope what names meant before it
   */
  public record Step(Statement statement, @Nullable Declaration declaration, Scope scope) {}

  /** Reads a file with no connection, so that nothing is known of the tables that it binds. */
  public static SchemaFile read(Script script, Dialect dialect) {
    return read(script, dialect, UnaryOperator.identity());
  }

  /** Reads a file, and the types and constraints of the tables that it binds. It writes nothing. */
  public static SchemaFile read(Script script, Database database) {
    return read(script, database, Home.NONE);
  }

  /** Does the same, and names the tables as they are named inside a catalog's schema. */
  public static SchemaFile read(Script script, Database database, Home home) {
    Binder binder = new Binder(database, home);
    return read(
        script,
        database.dialect(),
        declaration -> {
          try {
            return binder.inspect(declaration, Span.NONE).withTables(home::relative);
          } catch (MatlangException e) {
            // A statement that uses it says what is wrong.
            if (e.kind() == MatlangException.Kind.UNKNOWN_NAME
                || e.kind() == MatlangException.Kind.TYPE
                || Failures.causedBy(e, database.dialect().errors()::isUnreadable)) {
              return declaration;
            }
            throw e;
          }
        });
  }

  private static SchemaFile read(
      Script script, Dialect dialect, UnaryOperator<Declaration> inspect) {
    Declarer declarer = new Declarer(dialect, Home.NONE);

    List<Step> steps = new ArrayList<>();
    Schema schema = Schema.EMPTY;
    Scope scope = Scope.of(schema, Semiring.REAL);
    for (Optional<Statement> next = script.next(); next.isPresent(); next = script.next()) {
      Statement statement =
          next.get() instanceof Statement.Replace replace ? replace.create() : next.get();
      if (statement instanceof Statement.Create create) {
        if (create.ifNotExists() && schema.declaration(create.name().text()).isPresent()) {
          continue;
        }
        schema.requireFree(create.name());
        Declaration declaration = inspect.apply(declarer.declare(create, scope));
        schema.requireDistinctTable(declaration, create.name().span(), dialect);
        for (Declaration each : schema.withImplied(declaration)) {
          steps.add(new Step(statement, each, scope));
          schema = schema.with(List.of(each));
        }
        scope = scope.with(schema);
      } else if (statement instanceof Statement.Assign
          || statement instanceof Statement.Unpack
          || statement instanceof Statement.Define) {
        scope = scope.bind((Statement.Binding) statement);
      } else if (statement instanceof Statement.Sql) {
        steps.add(new Step(statement, null, scope));
      } else {
        throw Diagnostic.of(
                MatlangException.Kind.UNSUPPORTED,
                script.source().name()
                    + " is a schema file, so it can hold only CREATE statements, names bound by := and SQL")
            .at(placeOf(statement))
            .help("run the other statements as a script")
            .error();
      }
    }
    return new SchemaFile(schema, List.copyOf(steps));
  }

  private static Span placeOf(Statement statement) {
    if (statement instanceof Statement.Alter alter) {
      return alter.name().span();
    } else if (statement instanceof Statement.Load load) {
      return load.name().span();
    } else if (statement instanceof Statement.Drop drop) {
      return drop.name().span();
    }
    return statement instanceof Statement.Query query ? query.value().span() : Span.NONE;
  }
}
