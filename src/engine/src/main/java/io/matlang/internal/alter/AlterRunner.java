package io.matlang.internal.alter;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Values;
import io.matlang.internal.views.ChangeLogs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs {@code ALTER MATRIX}, which checks every key and value before it changes an entry. */
public final class AlterRunner {
  /** Up to this many changes are made one by one, which needs no reading beforehand. */
  private static final int FEW = 3;

  private final Database database;
  private final Statement.Alter statement;
  private final Matrix matrix;
  private final ChangeLogs logs;
  private final boolean temporary;

  private final StoredKeys keys;

  public AlterRunner(Database database, Statement.Alter statement, Schema schema) {
    this.database = database;
    this.statement = statement;
    this.keys = new StoredKeys(database);
    Declaration.OfMatrix declaration = schema.requireMatrix(statement.name());
    this.matrix = declaration.matrix();
    this.logs = new ChangeLogs(database, schema, matrix.storage().table());
    this.temporary = schema.isTemporary(matrix.name());
    if (declaration.kind() != Declaration.Kind.TABLE) {
      boolean view = declaration.kind().isView();
      throw Diagnostic.of(
              Kind.UNSUPPORTED,
              view
                  ? declaration.describe() + " has no entries of its own"
                  : declaration.describe() + " is bound to a table that matlang never changes")
          .at(statement.name().span())
          .help(
              view
                  ? "alter the matrices that it reads"
                  : "change "
                      + database.dialect().names().quote(matrix.storage().table())
                      + " with SQL")
          .error();
    }
    database.requireWritable("ALTER MATRIX");
  }

  public long[] run(Scope scope, List<? extends List<? extends @Nullable Object>> batch) {
    boolean adding = statement.change() == Statement.Change.ADD;
    List<Change> changes = new ArrayList<>();
    prefetch(matrix.shape().rows(), Statement.Cell::row, scope, batch);
    prefetch(matrix.shape().cols(), Statement.Cell::col, scope, batch);
    for (Statement.Cell cell : statement.cells()) {
      Constant row = scope.key(cell.row(), matrix.shape().rows());
      Constant col = scope.key(cell.col(), matrix.shape().cols());
      Constant value = cell.value() == null ? null : scope.value(cell.value(), matrix.semiring());
      for (int run = 0; run < batch.size(); run++) {
        List<? extends @Nullable Object> parameters = batch.get(run);
        Object given =
            value == null ? null : database.dialect().decimals().require(value.resolve(parameters));
        Change change =
            new Change(
                storedKey(row.resolve(parameters), matrix.shape().rows(), cell.row().span()),
                storedKey(col.resolve(parameters), matrix.shape().cols(), cell.col().span()),
                given == null || matrix.semiring().isZero(given) ? null : given,
                run);
        if (!adding || change.value() != null) {
          changes.add(change);
        }
      }
    }
    // Writers that lock entries in the same order do not deadlock.
    changes.sort(
        Comparator.comparing((Change change) -> Values.text(change.row()))
            .thenComparing(change -> Values.text(change.col()))
            .thenComparingInt(Change::run));
    long[] counts = new long[batch.size()];
    Consumer<Change> count = change -> counts[change.run()]++;
    Consumer<Runnable> attempt =
        work ->
            database.runRepeatably(
                () -> {
                  Arrays.fill(counts, 0);
                  logs.around(() -> changes.stream().map(Change::position).toList(), work);
                });
    if (!database
        .dialect()
        .supports(temporary ? Capability.TEMPORARY_KEYS : Capability.CONSTRAINTS)) {
      attempt.accept(
          () -> new UncheckedWriter(database, matrix, temporary, adding).apply(changes, count));
    } else if (changes.size() <= FEW
        || !succeeds(
            () ->
                attempt.accept(
                    () -> new BulkWriter(database, matrix, adding).apply(changes, count)))) {
      attempt.accept(
          () -> {
            try (Upserter upserter = new Upserter(database, matrix, adding)) {
              changes.stream().filter(upserter::apply).forEachOrdered(count);
            }
          });
    }
    return counts;
  }

  /**
   * Returns false if a batch has met another writer and was undone. One by one, changes can wait
   * and try again.
   */
  private boolean succeeds(Runnable batch) {
    boolean undoes =
        database.dialect().supports(Capability.SAVEPOINTS) || !database.inTransaction();
    try {
      batch.run();
      return true;
    } catch (BulkWriter.Overtaken e) {
      if (!undoes) {
        throw new MatlangException(
            Kind.DATABASE,
            "the database did not apply the changes to " + Name.spell(matrix.name()),
            null,
            e);
      }
      return false;
    } catch (MatlangException e) {
      if (!undoes
          || !(e.kind() == Kind.OUT_OF_RANGE
              || Failures.causedBy(e, database.dialect().errors()::isConstraintViolation))) {
        throw e;
      }
      return false;
    }
  }

  private void prefetch(
      Size size,
      Function<Statement.Cell, Expression> key,
      Scope scope,
      List<? extends List<? extends @Nullable Object>> batch) {
    keys.prefetch(
        size,
        statement.cells().stream()
            .map(cell -> scope.key(key.apply(cell), size))
            .flatMap(constant -> batch.stream().map(constant::resolve)));
  }

  /**
   * Returns a key as the size's table spells it. One that has left the size can still be deleted.
   */
  private Object storedKey(Object key, Size size, Span place) {
    if (!(size instanceof Size.Keyed keyed)) {
      return key;
    }
    Optional<Object> stored = keys.find(keyed, key);
    if (stored.isEmpty() && statement.change() != Statement.Change.DELETE) {
      throw Diagnostic.of(
              Kind.DATA, "'" + Diagnostic.abbreviate(key.toString()) + "' is no key of " + size)
          .at(place)
          .help(keyed.whereabouts())
          .error();
    }
    // An integer or a UUID has one spelling, and some drivers would give it back as another type.
    return size.keyType() == KeyType.INTEGER || size.keyType() == KeyType.UUID
        ? key
        : stored.orElse(key);
  }
}
