package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The statements that maintain one view, for a {@link TriggerSyntax} to put in triggers.
 *
 * @param tables the tables that hold its state
 * @param rebuild the statement that fills each of them from the watched tables, in the same order
 */
public record Maintenance(
    ViewNames names, List<Table> tables, List<String> rebuild, List<Watch> watches) {
  /**
   * The change to one relation, which lasts while a trigger runs.
   *
   * @param role its name within the view
   * @param twin the table with the same columns to which it is applied, if there is one
   */
  public record Delta(String role, Table table, Optional<TableName> twin) {}

  /**
   * Rows that have entered or left a watched table.
   *
   * @param from the relation that brings the alias in, or nothing for a trigger's own row
   * @param copies 1 or -1, in SQL
   */
  public record Changed(String alias, Optional<String> from, String copies) {}

  /**
   * What follows a change to one table.
   *
   * @param columns those that are read
   * @param uniqueKeys the {@link TriggerSyntax#displacingKeys}, as far as they are known
   * @param capture gives the statements that turn changed rows into the first deltas
   * @param propagate the statements that come after those
   */
  public record Watch(
      int number,
      TableName table,
      List<String> columns,
      List<Set<String>> uniqueKeys,
      List<Delta> deltas,
      Function<List<Changed>, List<String>> capture,
      List<String> propagate) {
    public List<String> statements(Changed... changed) {
      return Stream.concat(capture.apply(List.of(changed)).stream(), propagate.stream()).toList();
    }
  }

  List<Delta> deltas() {
    return watches.stream().flatMap(watch -> watch.deltas().stream()).distinct().toList();
  }
}
