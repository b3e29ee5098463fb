package io.matlang.adapter;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Multimap;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaVersion;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.Lookup;

/** The matrices and tables of a host. Calcite takes a snapshot for each statement. */
final class MatlangSchema extends AbstractSchema {
  /** How long browsing may reuse a listing, which it asks for once for each table. */
  private static final Duration BROWSING = Duration.ofSeconds(1);

  private final Host host;
  private final String name;
  private final Supplier<Listing> listing;
  private final boolean nested;

  MatlangSchema(Host host, String name) {
    this(host, name, Suppliers.memoizeWithExpiration(() -> new Listing(host), BROWSING), false);
  }

  private MatlangSchema(Host host, String name, Supplier<Listing> listing, boolean nested) {
    this.host = host;
    this.name = name;
    this.listing = listing;
    this.nested = nested;
  }

  @Override
  public Schema snapshot(SchemaVersion version) {
    return new MatlangSchema(host, name, Suppliers.memoize(() -> new Listing(host)), nested);
  }

  Listing listing() {
    return listing.get();
  }

  @Override
  public boolean isMutable() {
    return false;
  }

  @Override
  public Lookup<Table> tables() {
    return new TableLookup(listing);
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return ImmutableMultimap.of(
        "MATLANG", new MatlangMacro(program -> listing.get().expression(program)));
  }

  /** Calcite has no catalogs, and a tool that insists on one repeats the name of the schema. */
  @Override
  protected Map<String, Schema> getSubSchemaMap() {
    return nested ? Map.of() : Map.of(name, new MatlangSchema(host, name, listing, true));
  }
}
