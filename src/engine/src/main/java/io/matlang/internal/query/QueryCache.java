package io.matlang.internal.query;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.types.Matrix;
import io.matlang.semiring.Semiring;
import java.time.Duration;
import java.util.function.Supplier;

/** The plans and statistics that the sessions on one database share. Both are bounded. */
public final class QueryCache {
  /** The weight of a plan is the length of its text, and this much for the rest. */
  private static final int BASE_WEIGHT = 2_000;

  private static final int MAX_WEIGHT = 1_000_000;
  private static final Duration LIFETIME = Duration.ofMinutes(10);

  /** An expression is known by its place in its text, since that also numbers its parameters. */
  record Key(
      String revision, Semiring semiring, String source, int start, int end, String bindings) {}

  /** Plans expire with the statistics that they were chosen by. */
  private final Cache<Key, CompiledQuery> plans =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MAX_WEIGHT)
          .<Key, CompiledQuery>weigher(
              (key, plan) ->
                  BASE_WEIGHT
                      + key.source.length()
                      + key.bindings.length()
                      + 100 * (key.end - key.start))
          .expireAfterWrite(LIFETIME)
          .build();

  private final Cache<Matrix, Statistics.Profile> profiles = statistics();
  private final Cache<Matrix, Long> counts = statistics();

  private static <V> Cache<Matrix, V> statistics() {
    return CacheBuilder.newBuilder().maximumSize(1_000).expireAfterWrite(LIFETIME).build();
  }

  CompiledQuery plan(Key key, Supplier<CompiledQuery> compiler) {
    return get(plans, key, compiler);
  }

  Statistics.Profile profile(Matrix matrix, Supplier<Statistics.Profile> profiler) {
    return get(profiles, matrix, profiler);
  }

  long count(Matrix matrix, Supplier<Long> counter) {
    return get(counts, matrix, counter);
  }

  /** Takes no lock while it computes, which may wait for the database. */
  private static <K, V> V get(Cache<K, V> cache, K key, Supplier<V> supplier) {
    V value = cache.getIfPresent(key);
    if (value == null) {
      value = supplier.get();
      cache.put(key, value);
    }
    return value;
  }
}
