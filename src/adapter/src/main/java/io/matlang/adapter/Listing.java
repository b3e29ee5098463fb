package io.matlang.adapter;

import com.google.common.base.Suppliers;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a host holds at one revision of its catalog. */
final class Listing {
  private final Host host;
  private final Schema schema;
  private final Map<String, HostTable> matrices = new HashMap<>();
  private final Supplier<Map<String, HostTable>> tables;

  Listing(Host host) {
    Schema current = host.declarations();
    this.host = host;
    this.schema = current;
    this.tables = Suppliers.memoize(() -> host.tables(current));
    for (Declaration declaration : current.declarations()) {
      if (declaration instanceof Declaration.OfMatrix matrix) {
        matrices.put(matrix.name(), host.matrix(matrix, current));
      }
    }
  }

  /** Finds a name as it is spelled. A matrix hides a table of the same name. */
  @Nullable HostTable get(String name) {
    HostTable matrix = matrices.get(name);
    return matrix != null ? matrix : tables.get().get(name);
  }

  /** Returns the names of the matrices, and then those of the tables. */
  Stream<String> names() {
    return Stream.concat(
        matrices.keySet().stream().sorted(), tables.get().keySet().stream().sorted());
  }

  HostTable expression(String program) {
    return host.expression(program, schema);
  }
}
