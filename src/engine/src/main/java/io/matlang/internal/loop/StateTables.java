package io.matlang.internal.loop;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.plan.Settling;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.Slots;
import io.matlang.internal.query.Staged;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The statements on the tables that hold a loop's matrices. */
final class StateTables {
  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final Slots slots;
  private final List<TableName> made = new ArrayList<>();

  StateTables(Evaluator evaluator) {
    this.database = evaluator.database();
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.slots = evaluator.slots();
  }

  /** Returns a matrix in a slot that is still empty. */
  Matrix declare(String name, Shape shape, Semiring semiring) {
    Matrix matrix = Slots.declare(name, shape, semiring, dialect);
    made.add(matrix.storage().table());
    return matrix;
  }

  private ResultLayout layout(Matrix matrix, boolean probed) {
    Iterator<Size> sizes =
        Stream.of(matrix.shape().rows(), matrix.shape().cols())
            .filter(size -> !size.isUnit())
            .iterator();
    Map<String, Size> key = new LinkedHashMap<>();
    matrix.keyColumns().forEach(column -> key.put(column, sizes.next()));
    return ResultLayout.of(names.entryColumns(), key, probed);
  }

  private String table(Matrix matrix) {
    return names.quote(matrix.storage().table());
  }

  /** Joins the tables called {@code a} and {@code b} by position. */
  private String samePosition(Matrix matrix) {
    List<String> keys = matrix.keyColumns();
    return (keys.isEmpty() ? List.of(names.rowColumn()) : keys)
        .stream()
            .map(key -> "a.%1$s = b.%1$s".formatted(names.quote(key)))
            .collect(joining(" AND "));
  }

  Matrix fill(Matrix matrix, Staged entries) {
    slots.fill(
        matrix.storage().table(),
        layout(matrix, false),
        entries.sql(),
        entries.values(),
        entries.isShared());
    return matrix;
  }

  String selectAll(Matrix matrix) {
    return slots.resolve("SELECT * FROM " + table(matrix));
  }

  /** Makes the table that a monotone loop updates in place. */
  void copy(Matrix from, Matrix to) {
    slots.fill(
        to.storage().table(), layout(to, true), "SELECT * FROM " + table(from), List.of(), false);
  }

  void move(Matrix from, Matrix to) {
    slots.move(from.storage().table(), to.storage().table());
  }

  boolean areEqual(Matrix first, Matrix second) {
    String sql =
        """
        SELECT COUNT(*) FROM %1$s
        UNION ALL SELECT COUNT(*) FROM %2$s
        UNION ALL SELECT COUNT(*) FROM %1$s a JOIN %2$s b ON %3$s AND a.val = b.val"""
            .formatted(table(first), table(second), samePosition(first));
    return Set.copyOf(database.query(slots.resolve(sql), List.of(), row -> row.getLong(1))).size()
        == 1;
  }

  /** Measures how two matrices of doubles differ. A change of sign counts as the larger side. */
  Settling.Change change(Matrix before, Matrix after) {
    String sql = StateQueries.change(before, after, names);
    return database
        .query(
            slots.resolve(sql),
            List.of(),
            row -> new Settling.Change(row.getDouble(1), row.getDouble(2), row.getDouble(3)))
        .get(0);
  }

  boolean isEmpty(Matrix matrix) {
    return database.count(slots.resolve("SELECT COUNT(*) FROM " + table(matrix))) == 0;
  }

  /** Keeps in {@code changes} the candidates that the state lacks or has a worse value for. */
  Matrix fillWithImprovements(Matrix changes, Staged candidates, Matrix state) {
    String sql = improvements("a.*", candidates.sql(), table(state), state);
    slots.fill(
        changes.storage().table(),
        layout(changes, false),
        sql,
        candidates.values(),
        candidates.isShared());
    return changes;
  }

  private String improvements(String columns, String candidates, String known, Matrix state) {
    Semiring semiring = state.semiring();
    String better =
        semiring.domain() == Semiring.Domain.BOOLEAN
            ? ""
            : semiring.addition() == Semiring.Addition.MIN
                ? " OR a.val < b.val"
                : " OR a.val > b.val";
    return "SELECT %s FROM (\n%s\n) a LEFT JOIN %s b ON %s WHERE b.val IS NULL%s"
        .formatted(columns, candidates, known, samePosition(state), better);
  }

  /**
   * Runs the rounds after {@code done} and up to {@code last} as one recursive query, and returns
   * the last that improved anything. Each entry of the state keeps the round that wrote it.
   *
   * @param changes holds the start; inside the query its name stands for a round's changes
   */
  long improveRecursively(Matrix changes, Staged candidates, Matrix state, long done, long last) {
    String entries = names.quote(names.entryColumns());
    String self = names.quote(database.temporaryTables().newName());
    String start =
        done == 0
            ? "SELECT %s, CAST(0 AS BIGINT) FROM %s".formatted(entries, table(changes))
            : "SELECT * FROM " + table(state);
    String round =
        """
        WITH %s AS (SELECT %s FROM %s WHERE round BETWEEN %d AND %d)
        SELECT * FROM (
        %s
        )"""
            .formatted(table(changes), entries, self, done, last - 1, candidates.sql());
    String next = "a.*, (SELECT MAX(round) + 1 FROM " + self + ")";
    String sql =
        """
        WITH RECURSIVE %s (%s, round) USING KEY (%s) AS (
        %s
        UNION ALL
        %s
        )
        SELECT * FROM %1$s"""
            .formatted(
                self,
                entries,
                names.quote(state.keyColumns()),
                start,
                improvements(next, round, "recurring." + self, state));
    slots.fill(
        state.storage().table(),
        layout(state, false),
        sql,
        candidates.values(),
        candidates.isShared());
    return database.count(slots.resolve("SELECT MAX(round) FROM " + table(state)));
  }

  /** Writes entries over those of the state, and returns whether there were any. */
  boolean overwrite(Matrix state, Matrix changes) {
    long written = 0;
    for (String sql :
        dialect
            .changes()
            .overwrite(state.storage().table(), changes.storage().table(), state.keyColumns())) {
      written = database.run(slots.resolve(sql));
    }
    return written > 0;
  }

  void dropAll() {
    made.forEach(slots::empty);
  }
}
