package io.matlang.internal.plan;

import io.matlang.internal.types.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is computed from each row of a wide table, with the sums over its columns written out.
 *
 * @param rowKeys the keys of the rows' size, if a row may fall outside them or a key may lack a row
 * @param padded whether a key that has no row counts too
 * @param output the variables that are keys of the result; the others are added over
 * @param cells the distinct values of the result
 * @param entries the positions that have one of them
 */
public record Pass(
    Matrix table,
    Optional<Step> rowKeys,
    boolean padded,
    List<Side> sides,
    List<Integer> output,
    boolean aggregates,
    List<Cell> cells,
    List<Entry> entries) {

  /** The keys of the result at which it has the cell of some number. */
  public record Entry(List<Cell.Key> keys, int cell) {}

  /**
   * A step that is joined to each row, with one column for each key that is written out.
   *
   * @param variables the variable of each of its keys, or {@link Operation#NO_KEY} for one that is
   *     written out
   * @param columns the written keys of each column, unless a pass gives its cells for columns
   * @param required whether a row that finds no partner gives nothing
   */
  public record Side(
      Step step,
      List<Integer> variables,
      List<List<Object>> columns,
      Optional<Pass> pass,
      boolean required) {}

  Stream<Step> sources() {
    return Stream.concat(
        rowKeys.stream(),
        sides.stream()
            .flatMap(side -> side.pass().map(Pass::sources).orElse(Stream.of(side.step()))));
  }

  Stream<Matrix> tables() {
    return Stream.concat(
        Stream.of(table),
        sides.stream().flatMap(side -> side.pass().stream()).flatMap(Pass::tables));
  }

  /** Whether a row meets many of a side, so that the work can exceed the inputs. */
  public boolean expands() {
    return sides.stream()
        .anyMatch(
            side ->
                !side.step().isSelective()
                    && side.variables().stream().anyMatch(variable -> variable > 0));
  }
}
