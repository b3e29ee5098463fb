package io.matlang.internal.algebra;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSpecialOperator;

/** The Calcite operator of a {@link Primitive}, which only a matlang dialect can write out. */
public final class PrimitiveOperator extends SqlSpecialOperator {
  static final int ATOMIC = 200;

  private final Primitive primitive;

  PrimitiveOperator(Primitive primitive) {
    super(primitive.name(), SqlKind.OTHER_FUNCTION, ATOMIC);
    this.primitive = primitive;
  }

  public Primitive primitive() {
    return primitive;
  }
}
