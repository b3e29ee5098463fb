package io.matlang.internal.dialect;

import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import java.util.List;

/**
 * The definition of a table. All names are exact.
 *
 * @param key the primary key, or nothing
 * @param checks what its rows must satisfy
 * @param indexes further indexes, each of which holds every column of the key
 */
public record Table(
    TableName name,
    List<Column> columns,
    List<String> key,
    List<Check> checks,
    List<List<String>> indexes) {

  /** A column, which is never NULL. */
  public sealed interface Column {
    String name();
  }

  /** A column whose type is given in SQL. */
  public record Typed(String name, String type) implements Column {}

  /** A column with the type and the collation of a size's key column, so that the two join. */
  public record Like(String name, Size.Keyed size) implements Column {}

  /** A condition, in SQL, on the values of one column. */
  public record Check(String column, String condition) {}

  /** Returns a table with no constraint and no index. */
  public static Table heap(TableName name, List<Column> columns) {
    return new Table(name, columns, List.of(), List.of(), List.of());
  }

  /** Returns this table with no key and no index. */
  public Table unindexed() {
    return new Table(name, columns, List.of(), checks, List.of());
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** Whether some column takes its type from another table. */
  public boolean copiesTypes() {
    return columns.stream().anyMatch(Like.class::isInstance);
  }
}
