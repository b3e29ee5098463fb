package io.matlang;

/**
 * An expansion that is to run at once, on the session's connection. Close it when its result has
 * been read, and before the connection does anything else.
 *
 * <p>After a loop or a solver it may hold a temporary table. For a query in auto-commit mode it
 * also holds their transaction, so that the whole statement reads one state.
 */
public interface OpenExpansion extends Expansion, AutoCloseable {
  @Override
  void close();
}
