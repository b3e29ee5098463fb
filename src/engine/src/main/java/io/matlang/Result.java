package io.matlang;

/** What a statement gives back. Closing it releases whatever it holds in the database. */
public sealed interface Result extends AutoCloseable
    permits Entries, Rows, Explanation, Sparsity, Done {
  @Override
  default void close() {}
}
