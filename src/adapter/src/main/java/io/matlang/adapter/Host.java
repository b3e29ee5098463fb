package io.matlang.adapter;

import com.google.common.collect.Streams;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.CatalogTables;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.SchemaCache;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.catalog.Script;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.files.text.TextFile;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.internal.views.ViewColumns;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.schema.Schema.TableType;
import org.jspecify.annotations.Nullable;

/** The database behind one schema: its declarations, its tables, and the compiler for it. */
final class Host {
  private final Pool pool;

  private final HostCompiler compiler;

  private final Dialect dialect;
  private final NameSyntax names;
  private final HostConvention convention;
  private final SchemaCache cache = new SchemaCache();
  private final @Nullable Schema fromFile;

  Host(Pool pool, HostCompiler compiler, @Nullable Path schemaFile) {
    this.compiler = compiler;
    this.pool = pool;
    this.convention = pool.use(database -> new HostConvention(pool, database));
    this.dialect = convention.host;
    this.names = dialect.names();
    this.fromFile = schemaFile == null ? null : pool.use(database -> read(schemaFile, database));
  }

  private static Schema read(Path file, Database database) {
    return SchemaFile.read(
            new Script(
                new Source(file.toString(), TextFile.read(file)),
                database.dialect().lexicon(),
                TextFile::read),
            database)
        .schema();
  }

  Schema declarations() {
    return fromFile != null
        ? fromFile
        : pool.use(database -> Catalog.inDatabase(database, cache).schema());
  }

  <T> T ask(Function<HostMetaData, T> question) {
    return pool.use(database -> question.apply(new HostMetaData(database)));
  }

  /** Returns a declared matrix, which is compiled only when a query reads it. */
  HostTable matrix(Declaration.OfMatrix declaration, Schema schema) {
    Matrix matrix = declaration.matrix();
    return new HostTable(
        convention,
        declaration.kind().isView() ? TableType.VIEW : TableType.TABLE,
        () -> columns(matrix),
        () -> From.query(ViewColumns.named(compiler.select(matrix, schema), matrix, names)));
  }

  /** Returns the value of an expression. */
  HostTable expression(String program, Schema schema) {
    HostCompiler.Compiled compiled = compiler.compile(program, schema);
    return new HostTable(
        convention,
        TableType.VIEW,
        () -> entryColumns(compiled.shape(), compiled.semiring()),
        compiled::from);
  }

  private List<HostColumn> entryColumns(Shape shape, Semiring semiring) {
    return List.of(
        new HostColumn("row", names.rowColumn(), keyType(shape.rows()), false),
        new HostColumn("col", names.colColumn(), keyType(shape.cols()), false),
        new HostColumn("val", names.valueColumn(), ColumnType.of(semiring), false));
  }

  /** A view may name its columns. One that the database has folded is shown in lower case. */
  private List<HostColumn> columns(Matrix matrix) {
    List<HostColumn> usual = entryColumns(matrix.shape(), matrix.semiring());
    Storage storage = matrix.storage();
    if (!storage.has(Storage.Guarantee.NO_OTHER_COLUMNS)) {
      return usual;
    }
    List<HostColumn> named = new ArrayList<>();
    Streams.forEachPair(
        usual.stream(),
        Stream.of(storage.rowColumn(), storage.colColumn(), storage.valueColumn())
            .map(Optional::ofNullable),
        (column, own) ->
            own.ifPresent(
                name ->
                    named.add(
                        new HostColumn(
                            names.fold(name).equals(name) && !name.contains(" ")
                                ? name.toLowerCase(Locale.ROOT)
                                : name,
                            name,
                            column.type(),
                            false))));
    return named;
  }

  private ColumnType keyType(Size size) {
    Optional<ColumnType> usual = ColumnType.of(size.keyType());
    // The labels of an enum count as texts, but may have none of their operators.
    if (size instanceof Size.Keyed keyed
        && (usual.isEmpty()
            || (size.keyType() == KeyType.TEXT && keyed.source() instanceof TableName))) {
      ColumnType asked = ask(metaData -> metaData.typeOf(keyed));
      return asked.shownAsText() != null ? asked : usual.orElse(asked);
    }
    return usual.orElseThrow();
  }

  /** Returns the host's own tables and views by name, without those that matlang made. */
  Map<String, HostTable> tables(Schema schema) {
    List<TableName> made = new ArrayList<>();
    for (Declaration declaration : schema.declarations()) {
      if (declaration instanceof Declaration.OfMatrix matrix) {
        matrix.ownTable().ifPresent(made::add);
        matrix.parts().forEach(part -> made.add(part.name()));
      }
    }
    CatalogTables catalog = new CatalogTables(dialect, Home.NONE);
    Map<String, HostTable> tables = new HashMap<>();
    ask(HostMetaData::tables)
        .forEach(
            (name, type) -> {
              TableName table = TableName.of(name);
              if (!catalog.holds(table)
                  && made.stream()
                      .noneMatch(other -> names.confuses(schema.home().relative(other), table))) {
                tables.put(name, table(name, type));
              }
            });
    return tables;
  }

  private HostTable table(String name, TableType type) {
    return new HostTable(
        convention,
        type,
        () -> ask(metaData -> metaData.columns(name)),
        () -> new From(names.quote(name), null));
  }
}
