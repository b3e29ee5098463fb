package io.matlang.internal.load;

import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.CatalogTables;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Declarer;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.Inspector;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.TemporaryTables;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.tables.TableMaker;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Creates a matrix from a stream of entries, with those of its named sizes that are new.
 *
 * <p>A key is a {@link Long} if its size has integer keys, and else a {@link String}. A position
 * may come many times, and the semiring adds its values. An entry with the semiring's zero only
 * brings its keys. A loaded size gains the keys that it lacks; any other keyed size must have them.
 */
public final class MatrixImporter {
  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final TemporarySyntax temporarySyntax;
  private final Catalog catalog;

  public MatrixImporter(Database database, Catalog catalog) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.temporarySyntax = dialect.temporaries();
    this.catalog = catalog;
  }

  /**
   * Returns a size, not yet declared, whose keys are those of the entries loaded over it.
   *
   * @param keys {@code INTEGER} or {@code TEXT}
   * @param temporary whether it is for {@link #attach}
   */
  public Size.Keyed newLabels(String name, KeyType keys, boolean temporary) {
    String table = names.derivedName(name, "keys");
    return new Size.Keyed(
        name,
        temporary ? temporaryName(table) : catalog.schema().home().absolute(TableName.of(table)),
        names.fold("label"),
        keys,
        true);
  }

  /** Creates a matrix in the catalog, all or nothing. Returns the number of its entries. */
  public long load(Name name, Shape shape, Semiring semiring, Iterator<Entry> entries) {
    catalog.requireChangeable();
    Schema schema = catalog.schema();
    schema.requireFree(name);
    Declarer declarer = new Declarer(dialect, schema.home());
    Declaration.OfMatrix matrix =
        declarer.table(name, declarer.storedName(name), shape, semiring, false);
    List<Declaration> added = withNewSizes(matrix, schema);
    added.forEach(declaration -> schema.requireDistinctTable(declaration, name.span(), dialect));
    OwnTables tables = new OwnTables(dialect, schema.with(added));
    Table table = tables.entries(matrix.matrix());
    EntryInserter filling = new EntryInserter(database, tables, matrix.matrix(), table, false);
    TableMaker builder = new TableMaker(database);
    AtomicLong count = new AtomicLong();
    Runnable fill =
        () -> {
          keyTables(added, tables).forEach(keys -> builder.createTable(keys, () -> 0));
          count.set(builder.createUnkeyed(table, () -> filling.addEntries(entries)));
        };
    Runnable complete =
        () -> {
          builder.keyLoaded(table, count.get());
          // After the last DDL, so that a failure takes back the keys of an older size too.
          filling.addKeys();
        };
    try {
      if (dialect.tables().prefersKeyAfterCommit()) {
        catalog.add(schema, added, fill, complete);
      } else {
        catalog.add(
            schema,
            added,
            () -> {
              fill.run();
              complete.run();
            });
      }
    } finally {
      filling.close();
    }
    return count.get();
  }

  /**
   * Creates a matrix that only this session sees, and that hides any other of its name. Returns the
   * number of its entries.
   */
  public long attach(Name name, Shape shape, Semiring semiring, Iterator<Entry> entries) {
    Schema schema = catalog.schema();
    Declarer declarer = new Declarer(dialect, schema.home());
    TableName stored = temporaryName(names.fold(name.text()));
    Declaration.OfMatrix matrix = declarer.table(name, stored, shape, semiring, true);
    List<Declaration> added = withNewSizes(matrix, schema);
    added.stream()
        .map(Declaration::name)
        .filter(schema::isTemporary)
        .map(Name::of)
        .forEach(schema::requireFree);
    OwnTables tables = new OwnTables(dialect, schema.with(added));
    Table table = tables.entries(matrix.matrix());
    TemporaryTables temporary = database.temporaryTables();
    try (EntryInserter filling =
        new EntryInserter(database, tables, matrix.matrix(), table, true)) {
      long count =
          database.atomically(
              () -> {
                TableMaker builder = new TableMaker(database);
                keyTables(added, tables).forEach(keys -> builder.createTemporary(keys, () -> 0));
                long stocked = builder.createTemporary(table, () -> filling.addEntries(entries));
                filling.addKeys();
                return stocked;
              });
      catalog.addTemporary(added);
      return count;
    } catch (RuntimeException e) {
      added.forEach(declaration -> declaration.ownTable().ifPresent(temporary::drop));
      throw e;
    }
  }

  /** Prefers the plain name, so that SQL reads well and can be written by hand. */
  private TableName temporaryName(String plain) {
    boolean free =
        dialect.supports(Capability.TEMPORARY_TABLES)
            && plain.matches("\\w{1,40}")
            && !database.temporaryTables().holds(temporarySyntax.temporaryName(plain))
            && !new CatalogTables(dialect, Home.NONE).holds(TableName.of(plain))
            && !new Inspector(database, Home.NONE).exists(TableName.of(plain));
    return free ? temporarySyntax.temporaryName(plain) : database.temporaryTables().newName();
  }

  private static List<Declaration> withNewSizes(Declaration.OfMatrix matrix, Schema schema) {
    Shape shape = matrix.matrix().shape();
    Map<String, Declaration> added = new LinkedHashMap<>();
    for (Size size : new LinkedHashSet<>(List.of(shape.rows(), shape.cols()))) {
      if (Declaration.nameOf(size)
          .filter(name -> !schema.size(name).equals(Optional.of(size)))
          .isPresent()) {
        putOnce(
            added,
            size instanceof Size.Keyed keyed
                ? Declarer.loadedSize(keyed)
                : Declarer.numberedSize((Size.Numbered) size));
      }
    }
    putOnce(added, matrix);
    return List.copyOf(added.values());
  }

  private static void putOnce(Map<String, Declaration> added, Declaration declaration) {
    if (added.putIfAbsent(declaration.name(), declaration) != null) {
      throw new MatlangException(
          MatlangException.Kind.DUPLICATE_NAME,
          "'" + declaration.name() + "' would name two different things");
    }
  }

  private static List<Table> keyTables(List<Declaration> added, OwnTables tables) {
    return added.stream()
        .filter(declaration -> declaration.kind() == Declaration.Kind.LOADED_SIZE)
        .map(declaration -> tables.keys((Size.Keyed) ((Declaration.OfSize) declaration).size()))
        .toList();
  }
}
