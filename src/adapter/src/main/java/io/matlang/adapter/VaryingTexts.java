package io.matlang.adapter;

import org.apache.calcite.rel.type.RelDataTypeSystemImpl;

/**
 * Calcite's types, but that {@code CASE} and {@code UNION} pad no text to the length of the
 * longest.
 */
public final class VaryingTexts extends RelDataTypeSystemImpl {
  /** Creates the type system, as Calcite does for the option {@code typeSystem}. */
  public VaryingTexts() {}

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }
}
