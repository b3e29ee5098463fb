package io.matlang.internal.catalog;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The declarations that one session sees: those in the host database or in a schema file, beneath
 * its own temporary ones.
 */
public final class Catalog {
  private final Database database;
  private final @Nullable StoredCatalog stored;
  private final Supplier<Schema> shared;
  private Schema overlay = Schema.EMPTY;
  private Schema base = Schema.EMPTY;
  private Schema merged = Schema.EMPTY;

  private Catalog(Database database, @Nullable StoredCatalog stored, Supplier<Schema> shared) {
    this.database = database;
    this.stored = stored;
    this.shared = shared;
  }

  /** Returns the catalog in the database. Nothing is created until something is declared. */
  public static Catalog inDatabase(Database database, SchemaCache cache) {
    StoredCatalog stored = new StoredCatalog(database, cache);
    return new Catalog(database, stored, stored::read);
  }

  /** Returns a catalog that cannot be changed, with the declarations of a schema file. */
  public static Catalog fixed(Database database, Schema schema) {
    return new Catalog(database, null, () -> schema);
  }

  /** Returns the declarations as they are now, after one cheap query if they have not changed. */
  public Schema schema() {
    Schema current = shared.get();
    if (!current.revision().equals(base.revision())) {
      base = current;
      merged = base.beneath(overlay);
    }
    return merged;
  }

  /** Throws unless declarations can be changed. */
  public void requireChangeable() {
    changeable();
  }

  private StoredCatalog changeable() {
    if (stored == null) {
      throw Diagnostic.of(
              Kind.UNSUPPORTED,
              "the declarations come from a schema file, so no statement can change them")
          .help("edit the file, or connect without it")
          .error();
    }
    database.requireWritable("a declaration");
    return stored;
  }

  /**
   * Records declarations and builds what they need, all or nothing.
   *
   * @param seen the schema against which they were checked
   * @param build makes their tables, and tells {@link Database#onFailure} how to remove each
   */
  public void add(Schema seen, List<Declaration> added, Runnable build) {
    StoredCatalog catalog = changeable();
    requirePermanent(seen, added);
    catalog.change(
        locked -> {
          requireCompatible(seen, locked, added);
          build.run();
          if (!database.dialect().supports(Capability.TRANSACTIONAL_DDL)) {
            // DDL has released the lock.
            requireCompatible(seen, catalog.lock(), added);
          }
          catalog.insert(added);
        });
  }

  private static void requirePermanent(Schema seen, List<Declaration> added) {
    for (Declaration declaration : added) {
      for (String used : declaration.uses()) {
        if (seen.isTemporary(used)) {
          throw Diagnostic.of(
                  Kind.UNSUPPORTED,
                  declaration.describe()
                      + " would outlive '"
                      + used
                      + "', which ends with this session")
              .help("bring the file in with LOAD MATRIX, or name the result with :=")
              .error();
        }
      }
    }
  }

  private static void requireCompatible(Schema seen, Schema locked, List<Declaration> added) {
    for (Declaration declaration : added) {
      locked.requireFree(Name.of(declaration.name()));
      for (String used : declaration.uses()) {
        if (!seen.declaration(used)
            .map(CatalogRow::of)
            .equals(locked.declaration(used).map(CatalogRow::of))) {
          throw new MatlangException(
              Kind.UNKNOWN_NAME,
              "another connection dropped '"
                  + used
                  + "', which "
                  + declaration.describe()
                  + " needs");
        }
      }
    }
  }

  /**
   * Removes a declaration and what was built for it, unless another needs it.
   *
   * @param destroy drops the tables of the declaration as it is once the catalog is locked
   */
  public void remove(Name name, Consumer<Declaration> destroy) {
    StoredCatalog catalog = changeable();
    requireUnused(overlay, name);
    catalog.change(
        locked -> {
          Declaration declaration =
              locked
                  .declaration(name.text())
                  .orElseThrow(() -> Diagnostic.unknown("name", name, List.of()).error());
          requireUnused(locked, name);
          // The row goes first: where DDL commits, a crash then leaves only an unused table.
          catalog.delete(name.text());
          database.onFailure(
              () -> {
                if (catalog.lock().declaration(name.text()).isEmpty()) {
                  catalog.insert(List.of(declaration));
                }
              });
          destroy.accept(declaration);
        });
  }

  private static void requireUnused(Schema schema, Name name) {
    List<Declaration> dependents = schema.dependents(name.text());
    if (!dependents.isEmpty()) {
      throw Diagnostic.of(
              Kind.IN_USE,
              "cannot drop '%s': %s %s it"
                  .formatted(
                      name.text(),
                      dependents.stream().map(Declaration::describe).collect(joining(", ")),
                      dependents.size() == 1 ? "needs" : "need"))
          .at(name.span())
          .help("drop " + Name.spell(dependents.get(dependents.size() - 1).name()) + " first")
          .error();
    }
  }

  /** Adds declarations that only this session sees. They hide any others of the same names. */
  public void addTemporary(List<Declaration> added) {
    setOverlay(overlay.with(added));
  }

  /** Removes one of the session's own declarations, unless another needs it. */
  public void removeTemporary(Name name) {
    requireUnused(overlay, name);
    setOverlay(overlay.without(name.text()));
  }

  private void setOverlay(Schema next) {
    overlay = next;
    merged = base.beneath(overlay);
  }
}
