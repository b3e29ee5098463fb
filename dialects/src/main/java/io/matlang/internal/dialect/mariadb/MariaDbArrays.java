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
    return "CASE WHEN JSON_VALID(%1$s) THEN JSON_LENGTH(%1$s) END".formatted(array);
  }

  /** A text, an object or a nested array would be read as 0. */
  @Override
  public String isMisshapen(String array, long length) {
    String numbers = dialect.values().textLiteral("^\\s*\\[[-+.,0-9eEnul\\s]*\\]\\s*$");
    return "(%1$s NOT REGEXP %4$s OR COALESCE(%2$s <> %3$d, %1$s IS NOT NULL))"
        .formatted(array, length(array), length, numbers);
  }

  /** MySQL refuses a bare column of a derived table. */
  @Override
  public Elements elements(String array, Binding.Array layout) {
    return new Elements(
        " CROSS JOIN JSON_TABLE(COALESCE(%s), '$[*]' COLUMNS (place FOR ORDINALITY, val %s PATH '$')) AS item"
            .formatted(array, layout.isExact() ? "DECIMAL(65, 30)" : "DOUBLE"),
        "CAST(item.place AS SIGNED)",
        "item.val");
  }

  @Override
  public boolean isAddressable() {
    return false;
  }
}
