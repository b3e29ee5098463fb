package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.KeyType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Literals and types in SQLite. */
final class SqliteValues extends ValueSyntax {

  SqliteValues(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String valueType(Semiring.Domain domain) {
    return domain == Semiring.Domain.DOUBLE ? "DOUBLE" : super.valueType(domain);
  }

  @Override
  public String labelType() {
    return "TEXT";
  }

  /** A column declared {@code BLOB} converts nothing, so it holds any key as it is. */
  @Override
  public Optional<String> keyType(KeyType keys) {
    return switch (keys) {
      case INTEGER -> super.keyType(keys);
      case TEXT, UUID -> Optional.of(labelType());
      case OTHER -> Optional.of("BLOB");
    };
  }

  @Override
  public String isFinite(String value) {
    return "ABS(" + value + ") < 9E999";
  }

  @Override
  public List<String> entryChecks(String value, Semiring semiring) {
    List<String> checks = new ArrayList<>(super.entryChecks(value, semiring));
    checks.add(hasType(value, semiring.domain() == Semiring.Domain.DOUBLE ? "real" : "integer"));
    return checks;
  }

  @Override
  public String indexCheck(String index, long count) {
    return super.indexCheck(index, count) + (count == 1 ? "" : " AND " + hasType(index, "integer"));
  }

  private static String hasType(String value, String type) {
    return "TYPEOF(" + value + ") = '" + type + "'";
  }

  @Override
  public String extreme(boolean least, String left, String right) {
    return (least ? "MIN(" : "MAX(") + left + ", " + right + ")";
  }

  @Override
  public String randomText() {
    return "HEX(RANDOMBLOB(16))";
  }
}
