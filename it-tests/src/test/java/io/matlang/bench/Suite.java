package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.util.List;

/** Measurements that answer one question. List a new suite in {@link Benchmark#SUITES}. */
interface Suite {
  List<TestDatabase> SINGLE_MACHINE =
      List.of(
          TestDatabase.DUCKDB,
          TestDatabase.POSTGRESQL,
          TestDatabase.SQLITE,
          TestDatabase.MARIADB,
          TestDatabase.H2);

  /** Returns the word that {@code --suites} takes. */
  String name();

  /** Returns the databases on which the question has a meaning. */
  default List<TestDatabase> databases() {
    return SINGLE_MACHINE;
  }

  /** Whether a peer keeps matrices in the JVM. Otherwise only H2 gets more than 256 MB. */
  default boolean needsLargeHeap() {
    return false;
  }

  void run(TestDatabase database, Options options, Report report) throws Exception;
}
