package io.matlang.adapter;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a host holds at one revision of its catalog. */
final class Listing {
  private final Host host;
  private final Schema schema;
  private final Map<String, HostTable> matrices = new HashMap<>();

  private final Map<String, HostTable> expressions = new ConcurrentHashMap<>();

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

  /** Calcite asks several times for each use. */
  HostTable expression(String program) {
    return expressions.computeIfAbsent(program, unused -> host.expression(program, schema));
  }

  List<String> primaryKey(String name) {
    HostTable matrix = matrices.get(name);
    if (matrix != null) {
      List<String> columns = matrix.columnNames();
      return columns.subList(0, columns.size() - 1);
    }
    return isTable(name) ? host.ask(metaData -> metaData.primaryKey(name)) : List.of();
  }

  /** Returns the foreign keys of a table or a matrix, or those that refer to it. */
  List<ForeignKey> foreignKeys(String name, boolean imported) {
    List<ForeignKey> keys = new ArrayList<>();
    if (isTable(name)) {
      host.ask(metaData -> metaData.foreignKeys(name, imported)).stream()
          .filter(key -> isTable(key.parent()) && isTable(key.child()))
          .forEach(keys::add);
    }
    for (Declaration declaration : schema.declarations()) {
      if (declaration instanceof Declaration.OfMatrix matrix
          && (!imported || matrix.name().equals(name))) {
        references(matrix.matrix())
            .filter(key -> imported || key.parent().equals(name))
            .forEach(keys::add);
      }
    }
    return keys;
  }

  private Stream<ForeignKey> references(Matrix matrix) {
    List<String> columns = primaryKey(matrix.name());
    // A view that names its columns has none for a dimension of 1.
    Stream<Size> sizes =
        Stream.of(matrix.shape().rows(), matrix.shape().cols())
            .filter(size -> columns.size() == 2 || !size.isUnit());
    return Streams.zip(
            columns.stream(), sizes, (column, size) -> reference(matrix.name(), column, size))
        .flatMap(Optional::stream);
  }

  /** A matrix refers to the table of a size, if a join with that finds one row for each key. */
  private Optional<ForeignKey> reference(String matrix, String column, Size size) {
    if (size instanceof Size.Keyed keyed
        && keyed.unique()
        && keyed.source() instanceof TableName table
        && schema.home().relative(table).parts().size() == 1
        && isTable(table.simpleName())) {
      int rule = DatabaseMetaData.importedKeyNoAction;
      return Optional.of(
          new ForeignKey(
              table.simpleName(),
              keyed.column(),
              matrix,
              column,
              1,
              rule,
              rule,
              matrix + "_" + column));
    }
    return Optional.empty();
  }

  private boolean isTable(String name) {
    return !matrices.containsKey(name) && tables.get().containsKey(name);
  }
}
