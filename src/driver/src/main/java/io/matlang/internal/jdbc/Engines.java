package io.matlang.internal.jdbc;

import com.google.common.cache.CacheBuilder;
import io.matlang.Matlang;
import java.io.File;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the connections to one database one {@link Matlang}, so that they share its plans. */
public final class Engines {
  private static final int DATABASES = 32;

  /** A schema file is read once, so a newer one needs another engine. */
  private record Key(
      String url, @Nullable Object user, Map<DriverOption, String> options, long modified) {}

  private final Map<Key, Matlang> engines =
      CacheBuilder.newBuilder().maximumSize(DATABASES).<Key, Matlang>build().asMap();

  public Matlang get(Address address) throws SQLException {
    Matlang.Builder builder = Matlang.builder();
    for (Map.Entry<DriverOption, String> option : address.options().entrySet()) {
      option.getKey().set(builder, option.getValue());
    }
    String file = address.options().get(DriverOption.SCHEMA_FILE);
    long modified = file == null ? 0 : new File(file).lastModified();
    return engines.computeIfAbsent(
        new Key(address.url(), address.properties().get("user"), address.options(), modified),
        unused -> builder.build());
  }
}
