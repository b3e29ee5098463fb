package io.matlang.internal.query;

import io.matlang.Dimension;
import io.matlang.internal.types.Size;
import java.util.OptionalLong;
import java.util.UUID;

/** A size as the Java API shows it. */
public record SizeDimension(Size size) implements Dimension {
  @Override
  public OptionalLong count() {
    return size.knownCount();
  }

  @Override
  public boolean isUnit() {
    return size.isUnit();
  }

  @Override
  public Class<?> keyClass() {
    return switch (size.keyType()) {
      case INTEGER -> Long.class;
      case TEXT -> String.class;
      case UUID -> UUID.class;
      case OTHER -> Object.class;
    };
  }

  @Override
  public String toString() {
    return size.toString();
  }
}
