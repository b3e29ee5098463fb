package io.matlang.internal.types;

import java.util.List;

/**
 * The keys of a size that {@code COLUMNS} has declared, in the column {@code row}.
 *
 * @param table the wide table that first had such columns, which is never read for them
 */
public record KeyList(TableName table, List<String> keys) implements RowSource {
  public KeyList {
    keys = List.copyOf(keys);
  }

  @Override
  public KeyList in(TableName other) {
    return new KeyList(other, keys);
  }
}
