package io.matlang.internal.sql;

import io.matlang.internal.types.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a query.
 *
 * @param markers what each {@code ?} in the text stands for; one parameter may come several times
 */
public record Sql(String text, List<Constant> markers) {
  /** Returns the value of each marker, given those of the statement's parameters. */
  public List<Object> values(List<? extends @Nullable Object> parameters) {
    return markers.stream().map(marker -> marker.resolve(parameters)).toList();
  }
}
