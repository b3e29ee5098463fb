package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.Shape;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The statements that change entries. */
public class ChangeSyntax extends DialectPart {
  public ChangeSyntax(Dialect dialect) {
    super(dialect);
  }

  /** Returns this syntax for a table of one shape, where the types of its keys matter. */
  public ChangeSyntax over(Shape shape) {
    return this;
  }

  /**
   * Returns the statement that inserts an entry, or changes the one that is there. Its parameters
   * are the row, the column and the value of each of some entries, which differ in position.
   *
   * @param merged gives the new value from the stored one and the given one
   * @param guard gives, from the same two, the condition for changing the stored entry; where it is
   *     false the statement changes no row, or else breaks a constraint
   */
  public String upsert(
      TableName table,
      int entries,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    return new Dml(dialect).upsert(table, entries, merged, guard);
  }

  /** Returns the condition that some columns equal one of so many rows of parameters. */
  public final String among(List<String> columns, int rows) {
    return rows == 1
        ? columns.stream().map(column -> names.quote(column) + " = ?").collect(joining(" AND "))
        : "(%s) IN (%s)".formatted(names.quote(columns), list(markers(columns.size(), rows)));
  }

  /** Returns some rows in the form that {@code IN} searches fastest. */
  protected String list(String rows) {
    return rows;
  }

  /** Whether the deletion of a row fails or waits if another transaction updates it. */
  public boolean deletionsConflict() {
    return true;
  }

  protected static String markers(int columns, int rows) {
    return String.join(
        ", ",
        Collections.nCopies(
            rows, "(" + String.join(", ", Collections.nCopies(columns, "?")) + ")"));
  }

  /**
   * Returns the statements that write the entries of one temporary table over those of another. The
   * last one changes no row if there are none.
   */
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(
        "DELETE FROM %1$s WHERE (%2$s) IN (SELECT %2$s FROM %3$s)"
            .formatted(names.quote(target), names.quote(key), names.quote(source)),
        "INSERT INTO %s SELECT * FROM %s".formatted(names.quote(target), names.quote(source)));
  }

  /** Returns the start of a deletion whose condition has a subquery. */
  public String deleteFrom(TableName table) {
    return "DELETE FROM " + names.quote(table);
  }
}
