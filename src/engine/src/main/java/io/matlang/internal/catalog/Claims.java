package io.matlang.internal.catalog;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.TableSyntax;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps two statements from working on one name where DDL commits, and so ends the catalog's lock.
 * Whoever holds a claim knows that the author of any remains of that name is gone.
 */
final class Claims {
  /** The claims on databases that have no such lock, which run inside this process as a rule. */
  private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

  private final Database database;
  private final TableSyntax syntax;

  Claims(Database database) {
    this.database = database;
    this.syntax = database.dialect().tables();
  }

  void holding(List<String> names, Runnable work) {
    if (names.isEmpty() || database.dialect().supports(Capability.TRANSACTIONAL_DDL)) {
      work.run();
      return;
    }
    List<String> sorted = names.stream().sorted().toList();
    while (!set(sorted.get(0), true)) {
      database.cancellation().check();
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    try (Release unused = () -> database.cancellation().shielded(() -> set(sorted.get(0), false))) {
      holding(sorted.subList(1, sorted.size()), work);
    }
  }

  private interface Release extends AutoCloseable {
    @Override
    void close();
  }

  private boolean set(String name, boolean take) {
    Optional<String> query = syntax.claim(take);
    if (query.isPresent()) {
      return database.query(query.get(), List.of(name), row -> row.getInt(1) == 1).get(0);
    }
    return take ? HELD.add(name) : HELD.remove(name);
  }
}
