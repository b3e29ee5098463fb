package io.matlang.internal.alter;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.database.PreparedSql;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Matrix;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Changes entries by statements that stay right while other connections change the same ones. */
final class Upserter implements AutoCloseable {
  /** Only other writers can make an attempt fail, unless the sum overflows. */
  private static final int ATTEMPTS = 100;

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final ErrorCodes errors;
  private final Matrix matrix;
  private final boolean adding;
  private final boolean cancels;
  private final Map<Integer, String> upserts = new HashMap<>();
  private final Map<String, PreparedSql> prepared = new HashMap<>();

  Upserter(Database database, Matrix matrix, boolean adding) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.errors = dialect.errors();
    this.matrix = matrix;
    this.cancels = adding && matrix.semiring().hasSubtraction();
    this.adding = adding;
  }

  private String upsert(int entries) {
    return upserts.computeIfAbsent(
        entries,
        unused ->
            dialect
                .changes()
                .over(matrix.shape())
                .upsert(
                    matrix.storage().table(),
                    entries,
                    matrix.semiring().domain(),
                    adding ? this::sum : (stored, given) -> given,
                    cancels ? (stored, given) -> sum(stored, given) + " <> 0" : null));
  }

  /**
   * Writes entries at different positions at once. Returns whether no sum was zero, so that all
   * were written.
   */
  boolean writeAll(List<List<Object>> entries) {
    return update(upsert(entries.size()), entries.stream().flatMap(List::stream).toList())
            >= entries.size()
        || !cancels;
  }

  private String sum(String stored, String given) {
    Semiring semiring = matrix.semiring();
    if (semiring.domain() == Semiring.Domain.BOOLEAN) {
      return given;
    }
    return semiring.isIdempotent()
        ? dialect.values().extreme(semiring.addition() == Semiring.Addition.MIN, stored, given)
        : stored + " + " + given;
  }

  /** Makes a change, and returns whether it wrote or removed an entry. */
  boolean apply(Change change) {
    if (change.value() == null) {
      return delete(change.position());
    }
    for (int attempt = 1; ; attempt++) {
      try {
        if (update(upsert(1), change.entry()) > 0 || !cancels || cancel(change)) {
          return true;
        }
      } catch (MatlangException e) {
        // A broken constraint is an overflow, a sum of zero, or a race to insert the entry.
        boolean broken = Failures.causedBy(e, errors::isConstraintViolation);
        if (!broken || !dialect.supports(Capability.STATEMENT_ROLLBACK) || attempt >= ATTEMPTS) {
          throw isOverflow(e) ? change.overflow(matrix) : e;
        }
        if (cancels && cancel(change)) {
          return true;
        }
      }
      if (attempt > ATTEMPTS) {
        throw new MatlangException(
            MatlangException.Kind.DATABASE,
            "the database did not apply the change to " + Name.spell(matrix.name()));
      }
    }
  }

  private boolean isOverflow(MatlangException failure) {
    return failure.kind() == MatlangException.Kind.OUT_OF_RANGE
        || Failures.causedBy(failure, errors::isCheckViolation);
  }

  /** Removes the entry if adding the value makes it zero. */
  private boolean cancel(Change change) {
    Object value = requireNonNull(change.value());
    if (value.equals(Long.MIN_VALUE)) {
      return false;
    }
    Object negative =
        value instanceof Long number
            ? (Object) (-number)
            : value instanceof BigDecimal decimal ? decimal.negate() : (Object) (-(Double) value);
    return delete(List.of(change.row(), change.col(), negative));
  }

  /** Removes the entry whose first columns hold these values. */
  private boolean delete(List<Object> values) {
    return deleteAll(List.of(values)) > 0;
  }

  /** Removes the entries whose first columns hold some rows of values. Returns their number. */
  long deleteAll(List<List<Object>> rows) {
    List<String> columns = names.entryColumns().subList(0, rows.get(0).size());
    List<Object> values = rows.stream().flatMap(List::stream).toList();
    String table = names.quote(matrix.storage().table());
    String where = " WHERE " + dialect.changes().among(columns, rows.size());
    if (cancels && !dialect.changes().deletionsConflict()) {
      update("UPDATE " + table + " SET val = val" + where, values);
    }
    return update("DELETE FROM " + table + where, values);
  }

  private long update(String sql, List<Object> values) {
    return prepared.computeIfAbsent(sql, database::prepare).update(values);
  }

  @Override
  public void close() {
    prepared.values().forEach(PreparedSql::close);
  }
}
