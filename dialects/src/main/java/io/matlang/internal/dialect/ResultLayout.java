package io.matlang.internal.dialect;

import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Size;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is known of a query's result before it goes into a temporary table.
 *
 * @param columns the exact names of the query's columns
 * @param key columns that are unique together, in the order in which they are looked up; or none
 * @param integers the columns of the key that hold integers
 * @param maxRows infinite if the sizes do not bound them
 * @param probed whether few of its rows are looked up at a time, so that even a database that would
 *     hash it needs the key
 */
public record ResultLayout(
    List<String> columns, List<String> key, Set<String> integers, double maxRows, boolean probed) {
  /** Returns the layout for a key whose columns, in their order, hold the given sizes. */
  public static ResultLayout of(List<String> columns, Map<String, Size> key, boolean probed) {
    Set<String> integers = new HashSet<>();
    double maxRows = key.isEmpty() ? Double.POSITIVE_INFINITY : 1;
    for (Map.Entry<String, Size> column : key.entrySet()) {
      if (column.getValue().keyType() == KeyType.INTEGER) {
        integers.add(column.getKey());
      }
      maxRows *= (double) column.getValue().knownCount().orElse(Long.MAX_VALUE);
    }
    return new ResultLayout(columns, List.copyOf(key.keySet()), integers, maxRows, probed);
  }

  public boolean hasOneIntegerKey() {
    return key.size() == 1 && !integers.isEmpty();
  }
}
