package io.matlang.internal.alter;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Diagnostic;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs {@code ALTER MATRIX}, which checks every key and value before it changes an entry. */
public final class AlterRunner {
  private final Database database;
  private final Statement.Alter statement;
  private final Matrix matrix;
  private final ChangeLogs logs;
  private final boolean temporary;
  private final Map<List<Object>, Optional<Object>> storedKeys = new HashMap<>();

  public AlterRunner(Database database, Statement.Alter statement, Schema schema) {
    this.database = database;
    this.statement = statement;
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
    for (Statement.Cell cell : statement.cells()) {
      Constant row = scope.key(cell.row(), matrix.shape().rows());
      Constant col = scope.key(cell.col(), matrix.shape().cols());
      Constant value = cell.value() == null ? null : scope.value(cell.value(), matrix.semiring());
      for (int run = 0; run < batch.size(); run++) {
        List<? extends @Nullable Object> parameters = batch.get(run);
        Object given = value == null ? null : value.resolve(parameters);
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
    database.runRepeatably(
        () -> {
          Arrays.fill(counts, 0);
          Consumer<Change> count = change -> counts[change.run()]++;
          if (database
              .dialect()
              .supports(temporary ? Capability.TEMPORARY_KEYS : Capability.CONSTRAINTS)) {
            try (Upserter upserter = new Upserter(database, matrix, adding)) {
              logs.around(
                  () -> changes.stream().map(Change::position).toList(),
                  () -> changes.stream().filter(upserter::apply).forEachOrdered(count));
            }
          } else {
            new UncheckedWriter(database, matrix, temporary, adding).apply(changes, count);
          }
        });
    return counts;
  }

  /**
   * Returns a key as the size's table spells it. One that has left the size can still be deleted.
   */
  private Object storedKey(Object key, Size size, Span place) {
    if (!(size instanceof Size.Keyed keyed)) {
      return key;
    }
    Optional<Object> stored =
        storedKeys.computeIfAbsent(List.of(size, key), unused -> lookUp(key, keyed));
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

  private Optional<Object> lookUp(Object key, Size.Keyed size) {
    Dialect dialect = database.dialect();
    String column = dialect.names().quote(size.column());
    String select =
        "SELECT DISTINCT %s FROM %s WHERE %s"
            .formatted(
                column,
                dialect.bindings().from(size.source()),
                dialect.inspection().isKey(column, size.keyType()));
    return database
        .query(select, List.of(key), row -> requireNonNull(dialect.values().read(row, 1)))
        .stream()
        .findFirst();
  }
}
