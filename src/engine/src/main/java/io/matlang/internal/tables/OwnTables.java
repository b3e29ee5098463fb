package io.matlang.internal.tables;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Defines the tables that matlang makes for matrices and for loaded sizes. */
public final class OwnTables {
  private final Dialect dialect;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;
  private final Schema schema;

  /** The schema must hold the sizes of the matrices. */
  public OwnTables(Dialect dialect, Schema schema) {
    this.dialect = dialect;
    this.names = dialect.names();
    this.valueSyntax = dialect.values();
    this.schema = schema;
  }

  /** Returns a table whose constraints admit the entries of a matrix, and nothing else. */
  public Table entries(Matrix matrix) {
    Shape shape = matrix.shape();
    Storage storage = matrix.storage();
    // Only a view that names its columns leaves out those of its unit dimensions.
    boolean all = !storage.has(Storage.Guarantee.NO_OTHER_COLUMNS);
    Map<String, Size> sizes = new LinkedHashMap<>();
    Optional.ofNullable(all ? names.rowColumn() : storage.rowColumn())
        .ifPresent(row -> sizes.put(row, shape.rows()));
    Optional.ofNullable(all ? names.colColumn() : storage.colColumn())
        .ifPresent(col -> sizes.put(col, shape.cols()));
    String value = requireNonNull(storage.valueColumn());
    List<Table.Column> columns = new ArrayList<>();
    List<Table.Check> checks = new ArrayList<>();
    sizes.forEach(
        (column, size) -> {
          columns.add(keyColumn(column, size));
          size.knownCount()
              .ifPresent(
                  count ->
                      checks.add(
                          new Table.Check(
                              column, valueSyntax.indexCheck(names.quote(column), count))));
        });
    columns.add(new Table.Typed(value, valueSyntax.valueType(matrix.semiring().domain())));
    checks.add(
        new Table.Check(
            value,
            String.join(" AND ", valueSyntax.entryChecks(names.quote(value), matrix.semiring()))));
    List<String> key = List.copyOf(sizes.keySet());
    boolean reversed =
        dialect.supports(Capability.REVERSE_INDEX)
            && !shape.rows().isUnit()
            && !shape.cols().isUnit();
    boolean integerKeys =
        shape.rows().keyType() == KeyType.INTEGER && shape.cols().keyType() == KeyType.INTEGER;
    return new Table(
        storage.table(),
        columns,
        // A row vector is looked up by its column alone.
        shape.rows().isUnit() && !shape.cols().isUnit() ? Lists.reverse(key) : key,
        checks,
        reversed
            ? List.of(all ? dialect.tables().reverseIndex(integerKeys) : Lists.reverse(key))
            : List.of());
  }

  /** Returns a column that holds the keys of a size. */
  public Table.Column keyColumn(String name, Size size) {
    if (!(size instanceof Size.Keyed keyed)
        || isLoaded(size)
        || keyed.source() instanceof KeyList) {
      return plainColumn(name, size.keyType());
    }
    return valueSyntax
        .keyType(keyed.keyType())
        .<Table.Column>map(type -> new Table.Typed(name, type))
        .orElse(new Table.Like(name, keyed));
  }

  /** Returns a column for keys as a file gives them: as integers, or else as text. */
  public Table.Column plainColumn(String name, KeyType keys) {
    return new Table.Typed(
        name, keys == KeyType.INTEGER ? valueSyntax.indexType() : valueSyntax.labelType());
  }

  public Table keys(Size.Keyed size) {
    return new Table(
        size.table(),
        List.of(plainColumn(size.column(), size.keyType())),
        List.of(size.column()),
        List.of(),
        List.of());
  }

  /** Whether matlang owns the table of a size's keys. */
  public boolean isLoaded(Size size) {
    return Declaration.nameOf(size)
        .flatMap(schema::declaration)
        .filter(declaration -> declaration.kind() == Declaration.Kind.LOADED_SIZE)
        .isPresent();
  }
}
