package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Binding;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** SQLite has no arrays, so these are JSON's. */
final class SqliteArrays extends ArraySyntax {
  SqliteArrays(Dialect dialect) {
    super(dialect);
  }

  /** Any column may hold JSON, and the binary form becomes text. */
  @Override
  public Optional<String> conversion(String typeName, Semiring.Domain domain) {
    return Optional.of(blindConversion(domain)).filter(unused -> !holdsNumbers(typeName));
  }

  @Override
  public String blindConversion(Semiring.Domain domain) {
    return "CASE WHEN TYPEOF({0}) = 'blob' AND JSON_VALID({0}, 4) THEN JSON({0}) ELSE {0} END";
  }

  @Override
  public String length(String array) {
    return "CASE WHEN JSON_VALID(%1$s) THEN JSON_ARRAY_LENGTH(%1$s) END".formatted(array);
  }

  /** A text, an object or a nested array would be read as 0. */
  @Override
  public String isMisshapen(String array, long length) {
    return "(COALESCE(%2$s <> %3$d, %1$s IS NOT NULL) OR %1$s GLOB '*[\"{tf]*' OR %1$s GLOB '*[[]*[[]*')"
        .formatted(array, length(array), length);
  }

  @Override
  public Elements elements(String array, Binding.Array layout) {
    return new Elements(
        " CROSS JOIN JSON_EACH(" + array + ") AS item", "item.key + 1", "item.atom");
  }

  @Override
  public boolean isAddressable() {
    return false;
  }
}
