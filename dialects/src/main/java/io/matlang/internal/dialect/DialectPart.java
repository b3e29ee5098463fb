package io.matlang.internal.dialect;

/** One job of a dialect. Its standard form is generic SQL. */
public abstract class DialectPart {
  protected final Dialect dialect;
  protected final NameSyntax names;

  protected DialectPart(Dialect dialect) {
    this.dialect = dialect;
    this.names = dialect.names();
  }
}
