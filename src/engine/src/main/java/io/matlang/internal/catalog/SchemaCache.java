package io.matlang.internal.catalog;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What sessions have read of the catalog and of users' tables, so that a new one need not. */
public final class SchemaCache {
  private final Cache<List<Object>, Recorded> recorded = bounded(16);
  private final Cache<List<Object>, Schema> surveyed = bounded(256);
  private final Cache<List<Object>, Optional<TableDescription>> tables = bounded(1_000);

  private static <V> Cache<List<Object>, V> bounded(int size) {
    return CacheBuilder.newBuilder().maximumSize(size).build();
  }

  Recorded recorded(String token, Home home, Supplier<Recorded> read) {
    return get(recorded, List.of(token, home), read);
  }

  Schema surveyed(List<Object> state, Supplier<Schema> survey) {
    return get(surveyed, state, survey);
  }

  Optional<TableDescription> table(
      TableName name, String definition, Supplier<Optional<TableDescription>> describe) {
    return get(tables, List.of(name, definition), describe);
  }

  /** Takes no lock while it computes, which may wait for the database. */
  private static <V> V get(Cache<List<Object>, V> cache, List<Object> key, Supplier<V> supplier) {
    V value = cache.getIfPresent(key);
    if (value == null) {
      value = supplier.get();
      cache.put(key, value);
    }
    return value;
  }
}
