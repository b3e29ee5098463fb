package io.matlang.internal.types;

/** The rows from which a matrix's entries or a size's keys are read. */
public sealed interface RowSource permits TableName, Binding, KeyList {
  /** Returns the table that they stem from. */
  TableName table();

  /** Returns the same rows of another table. */
  RowSource in(TableName other);
}
