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
 * <p>Where changes are logged, the tables hold the view of the watched tables less their logs. That
 * is so in every snapshot, because a change commits with its row in the log.
 *
 * @param tables the tables that hold its state
 * @param rebuild the statement that fills each of them from the watched tables, in the same order
 * @param views the SQL views that add the logs to the tables, each after those that it reads
 * @param eager whether a log makes reading so costly that every change should be folded at once
 */
public record Maintenance(
    ViewNames names,
    List<Table> tables,
    List<String> rebuild,
    List<Watch> watches,
    List<Addition> views,
    boolean eager) {
  /** The column of a log that says whether its row came, with 1, or went, with -1. */
  public static final String COPIES = "matlang_copies";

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
   * @param copies their number in SQL, which is negative for those that have left
   */
  public record Changed(String alias, Optional<String> from, String copies) {
    /** Returns the rows of a relation that has the columns of a log. */
    public static Changed of(String relation) {
      return new Changed("t", Optional.of(relation + " AS t"), "t." + COPIES);
    }
  }

  /**
   * The list of the changes to one table.
   *
   * @param columns those of the table that the view reads, which the log has too
   * @param computed whether expressions read them, which may tell apart what compares as equal
   */
  public record Log(
      int number, TableName name, TableName table, List<String> columns, boolean computed) {}

  /**
   * What follows a change to one table.
   *
   * @param uniqueKeys the {@link WatchedTables#displacingKeys}, as far as they are known
   * @param capture gives the statements that turn changed rows into the first deltas
   * @param propagate the statements that come after those
   */
  public record Watch(
      Log log,
      List<Set<String>> uniqueKeys,
      List<Delta> deltas,
      Function<List<Changed>, List<String>> capture,
      List<String> propagate) {
    public int number() {
      return log.number();
    }

    public TableName table() {
      return log.table();
    }

    public List<String> columns() {
      return log.columns();
    }

    public List<String> statements(Changed... changed) {
      return Stream.concat(capture.apply(List.of(changed)).stream(), propagate.stream()).toList();
    }
  }

  public List<Delta> deltas() {
    return watches.stream().flatMap(watch -> watch.deltas().stream()).distinct().toList();
  }
}
