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
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the {@code CREATE} statements. */
final class Creation {
  private final Database database;
  private final Dialect dialect;
  private final Catalog catalog;
  private final Consumer<String> warnings;

  Creation(Database database, Catalog catalog, Consumer<String> warnings) {
    this.database = database;
    this.dialect = database.dialect();
    this.catalog = catalog;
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
    Declaration declaration =
        new Binder(database)
            .inspect(new Declarer(dialect).declare(statement, scope), placeOfTable(statement));
    schema.requireDistinctTable(declaration, name.span(), dialect);
    Optional<String> warning =
        declaration instanceof Declaration.OfMatrix bound && bound.kind() == Declaration.Kind.BOUND
            ? new Audit(database, bound).warning()
            : Optional.empty();
    AtomicLong entries = new AtomicLong();
    try {
      catalog.add(
          schema, List.of(declaration), () -> entries.set(build(statement, declaration, schema)));
    } catch (MatlangException e) {
      // Another connection may just have declared the same name.
      if (e.kind() == Kind.DUPLICATE_NAME && isSatisfied(statement, catalog.schema())) {
        return 0;
      }
      throw e;
    }
    warning.ifPresent(warnings);
    return entries.get();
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

  private long build(Statement.Create statement, Declaration declaration, Schema schema) {
    if (!(declaration instanceof Declaration.OfMatrix declared)
        || declared.kind() == Declaration.Kind.BOUND) {
      return 0;
    }
    if (declared.kind() != Declaration.Kind.TABLE || statement instanceof Statement.CreateCopy) {
      throw new MatlangException(Kind.UNSUPPORTED, "views and copies are not available yet");
    }
    return new Builder(database)
        .createTable(new OwnTables(dialect, schema).entries(declared.matrix()), () -> 0);
  }
}
