package io.matlang.internal.dialect;

import java.util.List;

/**
 * The statements that make a temporary table.
 *
 * @param fill the one among them that takes the parameters of a query
 */
public record Materialization(List<String> before, String fill, List<String> after) {
  public static Materialization of(String fill) {
    return new Materialization(List.of(), fill, List.of());
  }
}
