package io.matlang.adapter;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/**
 * Finds tables by name. Where case is ignored, the exact spelling still wins, as A and a differ.
 */
record TableLookup(Supplier<Listing> listing) implements Lookup<Table> {
  @Override
  public @Nullable Table get(String name) {
    return listing.get().get(name);
  }

  @Override
  public @Nullable Named<Table> getIgnoreCase(String name) {
    Listing current = listing.get();
    String found =
        current.get(name) != null
            ? name
            : current.names().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    Table table = current.get(found);
    return table == null ? null : new Named<>(found, table);
  }

  @Override
  public Set<String> getNames(LikePattern pattern) {
    return listing.get().names().filter(pattern.matcher()::apply).collect(toImmutableSet());
  }
}
