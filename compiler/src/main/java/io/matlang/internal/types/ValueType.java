package io.matlang.internal.types;

import io.matlang.semiring.Semiring;
import java.util.UUID;

/** The type of a key, a value or a scalar formula. */
public enum ValueType {
  INTEGER("an integer"),
  REAL("a number"),
  DECIMAL("a decimal"),
  BOOLEAN("a condition"),
  TEXT("a text"),
  UUID("a UUID"),
  OTHER("a key");

  private final String description;

  ValueType(String description) {
    this.description = description;
  }

  public static ValueType of(Semiring semiring) {
    return switch (semiring.domain()) {
      case DOUBLE -> REAL;
      case BIGINT -> INTEGER;
      case BOOLEAN -> BOOLEAN;
      case DECIMAL -> DECIMAL;
    };
  }

  public static ValueType of(Size size) {
    return switch (size.keyType()) {
      case INTEGER -> INTEGER;
      case TEXT -> TEXT;
      case UUID -> UUID;
      case OTHER -> OTHER;
    };
  }

  public boolean isNumeric() {
    return this == INTEGER || this == REAL || this == DECIMAL;
  }

  String description() {
    return description;
  }
}
