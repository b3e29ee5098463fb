package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ListSyntax;
import java.time.OffsetDateTime;

/** Rows as a query in H2. */
final class H2Lists extends ListSyntax {
  H2Lists(Dialect dialect) {
    super(dialect);
  }

  /** A join reads the whole list for each row of its other side. */
  @Override
  public int comfortableRows() {
    return 1_000;
  }

  @Override
  protected String cell(Object value) {
    return value instanceof OffsetDateTime moment
        ? "TIMESTAMP WITH TIME ZONE '" + withOffset(moment) + "'"
        : super.cell(value);
  }

  /** The literal alone is a {@code DECFLOAT}. */
  @Override
  protected String real(String literal) {
    return "CAST(" + literal + " AS DOUBLE PRECISION)";
  }
}
