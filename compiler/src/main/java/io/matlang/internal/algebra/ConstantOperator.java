package io.matlang.internal.algebra;

import io.matlang.internal.types.Constant;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSpecialOperator;

/** A constant as an operator without operands, so that Calcite neither recodes nor rounds it. */
public final class ConstantOperator extends SqlSpecialOperator {
  private final Constant constant;

  ConstantOperator(Constant constant) {
    super(digest(constant), SqlKind.OTHER_FUNCTION, PrimitiveOperator.ATOMIC);
    this.constant = constant;
  }

  /** Calcite tells operators apart by name. */
  private static String digest(Constant constant) {
    if (constant instanceof Constant.KeyParameter parameter) {
      return "?" + parameter.index();
    }
    return constant instanceof Constant.ValueParameter parameter
        ? "?" + parameter.index()
        : constant.toString();
  }

  public Constant constant() {
    return constant;
  }
}
