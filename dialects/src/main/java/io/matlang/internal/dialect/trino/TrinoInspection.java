package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.types.KeyType;

/** Users' tables in Trino. */
final class TrinoInspection extends Inspection {

  TrinoInspection(Dialect dialect) {
    super(dialect);
  }

  /** Trino converts no text to another type unasked. */
  @Override
  public String isKey(String column, KeyType keys) {
    return keys == KeyType.UUID || keys == KeyType.OTHER
        ? dialect.values().asText(column) + " = " + dialect.values().asText("?")
        : super.isKey(column, keys);
  }
}
