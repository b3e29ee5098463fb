package io.matlang.internal.dialect;

/** Something that not every database can do. */
public enum Capability {
  TRANSACTIONS,
  SAVEPOINTS,
  /** DDL is rolled back with the transaction instead of committing it. */
  TRANSACTIONAL_DDL,
  /** A transaction can go on after one of its statements failed. */
  STATEMENT_ROLLBACK,
  /** Primary keys, {@code CHECK} and indexes. */
  CONSTRAINTS,
  /** {@code UPDATE} and {@code DELETE} work on every table. */
  ROW_CHANGES,
  TEMPORARY_TABLES,
  /** One statement may open a temporary table more than once. */
  TEMPORARY_REREADS,
  /** A primary key on a temporary table repays the time that it takes to build. */
  TEMPORARY_KEYS,
  /** Filling a table from a query reads the transaction's snapshot, and locks no row. */
  LOCK_FREE_COPY,
  /** A dropped table holds no lock until the transaction ends. */
  LOCK_FREE_DROP,
  /** Dropping a temporary table leaves the transaction open. */
  TRANSACTIONAL_TEMPORARY_DROP,
  /** A result goes on streaming, from its snapshot, after its transaction has ended. */
  STREAMING_PAST_COMMIT,
  /** A result streams in auto-commit mode too. */
  AUTO_COMMIT_STREAMING,
  /** Preparing a query that has no parameters costs nothing extra. */
  FREE_PREPARATION,
  /** A cancel always wakes the thread that waits for the statement. */
  WAKING_CANCEL,
  /** Looking entries up by column is faster with a second index. */
  REVERSE_INDEX,
  /** A column holds only values of its declared type. */
  STRICT_TYPES,
  /** Quoted names that differ in letter case are different. */
  CASE_SENSITIVE_QUOTES
}
