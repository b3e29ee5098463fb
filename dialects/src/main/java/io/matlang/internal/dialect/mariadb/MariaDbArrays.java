package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Binding;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** MariaDB and MySQL have no arrays, so these are JSON's. */
final class MariaDbArrays extends ArraySyntax {
  MariaDbArrays(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> conversion(String typeName, Semiring.Domain domain) {
    return Optional.of(Binding.Field.AS_IT_IS)
        .filter(unused -> typeName.matches("(?i)json|.*text|.*char"));
  }

  @Override
  public String length(String array) {
    return "JSON_LENGTH(" + array + ")";
  }

  /** A text, an object or a nested array would be read as 0. */
  @Override
  public String isMisshapen(String array, long length) {
    return "(%1$s NOT REGEXP '^[[:space:]]*[[][-+.,0-9eEnul[:space:]]*[]][[:space:]]*$' OR COALESCE(%2$s <> %3$d, %1$s IS NOT NULL))"
        .formatted(array, length(array), length);
  }

  @Override
  public Elements elements(String array, long length) {
    return new Elements(
        " CROSS JOIN JSON_TABLE(%s, '$[*]' COLUMNS (place FOR ORDINALITY, val DOUBLE PATH '$')) AS item"
            .formatted(array),
        "CAST(item.place AS SIGNED)",
        "item.val");
  }

  @Override
  public Optional<String> subscript() {
    return Optional.empty();
  }
}
