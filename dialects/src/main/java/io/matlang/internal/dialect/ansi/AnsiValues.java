package io.matlang.internal.dialect.ansi;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;

/** Literals and types in standard SQL. */
final class AnsiValues extends ValueSyntax {

  AnsiValues(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String labelType() {
    return "VARCHAR(1000)";
  }

  @Override
  public String textType() {
    return "VARCHAR(2000000)";
  }

  @Override
  public String randomText() {
    return asText("CURRENT_TIMESTAMP");
  }

  /** Some drivers take a brace for a JDBC escape even in a comment. */
  @Override
  public String comment(String text) {
    return super.comment(text.replace('{', '(').replace('}', ')'));
  }

  @Override
  public String textParameter() {
    return "CAST(? AS " + textType() + ")";
  }
}
