package io.matlang.internal.catalog;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.TableName;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The declarations that one session sees: those in the host database or in a schema file, beneath
 * its own temporary ones.
 */
public final class Catalog {
  /** Stands in the basis of a view while it is being replaced. */
  public static final String UNFINISHED = "unfinished";

  private final Database database;
  private final @Nullable StoredCatalog stored;
  private final Supplier<Recorded> shared;
  private final SchemaCache cache;
  private final Predicate<String> mentioned;
  private final Set<String> told = new HashSet<>();
  private Schema overlay = Schema.EMPTY;
  private Schema base = Schema.EMPTY;
  private Schema merged = Schema.EMPTY;

  private Catalog(
      Database database,
      @Nullable StoredCatalog stored,
      Supplier<Recorded> shared,
      SchemaCache cache,
      Predicate<String> mentioned) {
    this.database = database;
    this.stored = stored;
    this.shared = shared;
    this.cache = cache;
    this.mentioned = mentioned;
  }

  /** Returns the catalog in the database. Nothing is created until something is declared. */
  public static Catalog inDatabase(Database database, SchemaCache cache) {
    return inDatabase(database, cache, name -> true);
  }

  /** The test tells the names that the current statement may use, whose tables are looked at. */
  public static Catalog inDatabase(
      Database database, SchemaCache cache, Predicate<String> mentioned) {
    StoredCatalog stored = new StoredCatalog(database, cache);
    return new Catalog(database, stored, stored::read, cache, mentioned);
  }

  /** Returns a catalog that cannot be changed, with the declarations of a schema file. */
  public static Catalog fixed(
      Database database, Schema schema, SchemaCache cache, Predicate<String> mentioned) {
    Recorded recorded = Recorded.of(schema, Home.NONE);
    return new Catalog(database, null, () -> recorded, cache, mentioned);
  }

  /** Returns the declarations as they are now, after a few cheap queries if nothing has changed. */
  public Schema schema() {
    return schema(mentioned);
  }

  /** Returns the declarations as they are now, after a look at all their tables. */
  public Schema wholeSchema() {
    return schema(name -> true);
  }

  private Schema schema(Predicate<String> inUse) {
    Schema current =
        Survey.of(
            database,
            shared.get(),
            cache,
            name ->
                inUse.test(name)
                    || overlay.declarations().stream().anyMatch(own -> own.uses().contains(name)));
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
   * Records declarations and builds what they need, all or nothing. Whatever may be committed
   * before the end is listed first, so that a later statement can clear it if the connection is
   * lost.
   *
   * @param seen the schema against which they were checked
   * @param stages make their objects, each in a transaction of its own unless the caller has one
   */
  public void add(Schema seen, List<Declaration> declared, Runnable... stages) {
    List<Declaration> added =
        declared.stream().flatMap(each -> seen.withImplied(each).stream()).toList();
    changeable();
    requirePermanent(seen, added);
    List<String> names = added.stream().map(Declaration::name).toList();
    exclusively(
        names,
        () -> {
          String token = UUID.randomUUID().toString();
          try {
            for (int stage = 0; stage < stages.length; stage++) {
              runStage(seen, added, token, stages, stage);
            }
          } catch (RuntimeException failure) {
            if (listsRemains(stages)) {
              try {
                database.cancellation().shielded(() -> sweep(names, token::equals));
              } catch (RuntimeException e) {
                failure.addSuppressed(e);
              }
            }
            throw failure;
          }
        });
  }

  private boolean listsRemains(Runnable[] stages) {
    return stages.length > 1 || !database.dialect().supports(Capability.TRANSACTIONAL_DDL);
  }

  private void runStage(
      Schema seen, List<Declaration> added, String token, Runnable[] stages, int stage) {
    StoredCatalog catalog = changeable();
    Home home = seen.home();
    List<CatalogRow> remains =
        added.stream()
            .filter(each -> !each.objects().isEmpty())
            .map(each -> CatalogRow.remains(each, home, token))
            .toList();
    catalog.change(
        locked -> {
          requireCompatible(seen, locked.schema(), added);
          if (stage == 0) {
            added.forEach(each -> clear(locked, each.name(), author -> true));
            added.forEach(each -> each.ownTable().ifPresent(table -> requireAbsent(table, home)));
            if (listsRemains(stages) && !remains.isEmpty()) {
              catalog.write(remains);
            }
          } else if (!locked.remains().values().containsAll(remains)) {
            throw new MatlangException(
                Kind.DUPLICATE_NAME,
                "another connection is declaring '" + added.get(0).name() + "'");
          }
          stages[stage].run();
          if (stage == stages.length - 1) {
            if (!database.dialect().supports(Capability.TRANSACTIONAL_DDL)) {
              // DDL has released the lock.
              requireCompatible(seen, catalog.lock().schema(), added);
            }
            catalog.write(added.stream().map(each -> CatalogRow.of(each, home)).toList());
          }
        });
  }

  /** Runs several changes to some names, which inside the caller's transaction succeed together. */
  public void exclusively(List<String> names, Runnable changes) {
    boolean together =
        database.dialect().supports(Capability.TRANSACTIONAL_DDL) && database.inTransaction();
    new Claims(database).holding(names, together ? () -> database.runAtomically(changes) : changes);
  }

  /** Runs several changes, which succeed together where DDL can be rolled back. */
  public void together(Runnable changes) {
    if (!database.dialect().supports(Capability.TRANSACTIONAL_DDL)) {
      changes.run();
      return;
    }
    boolean own = !database.inTransaction();
    database.runAtomically(
        () -> {
          if (own) {
            database.seeLatestCommits();
          }
          changes.run();
        });
  }

  /** Inside {@link #exclusively}, does some work and then records a declaration anew. */
  public void replace(Declaration old, Declaration declaration, Runnable work) {
    StoredCatalog catalog = changeable();
    catalog.change(
        locked -> {
          if (!locked
              .schema()
              .declaration(declaration.name())
              .map(Declaration::definition)
              .equals(Optional.of(old.definition()))) {
            throw new MatlangException(
                Kind.UNKNOWN_NAME, "another connection changed " + declaration.describe());
          }
          work.run();
          catalog.write(List.of(CatalogRow.of(declaration, locked.home())));
        });
  }

  /** Drops all that a view has added beside its SQL view. */
  public void dropParts(Declaration.OfMatrix view) {
    Recorded now = shared.get();
    new Demolition(
            database,
            new Schema("", now.schema().without(view.name()).declarations(), now.home(), Map.of()))
        .drop(view.parts(), List.of());
  }

  /**
   * Returns what is amiss with the declarations in use and has not been told, unless it fails them.
   */
  public List<String> news() {
    return merged.findings().values().stream()
        .filter(finding -> finding.effect() != Finding.Effect.FAILS)
        .map(Finding::message)
        .filter(told::add)
        .toList();
  }

  private void requireAbsent(TableName table, Home home) {
    if (new Inspector(database, home).exists(table)) {
      throw Diagnostic.of(
              Kind.DUPLICATE_NAME,
              "the database already has a table or view named "
                  + database.dialect().names().quote(home.relative(table)))
          .help(
              "choose another name; to read that table, bind a matrix to it with FROM table(row, col, value)")
          .error();
    }
  }

  /** Clears what an unfinished statement on a name has left. Returns whether there was anything. */
  public boolean sweep(Name name) {
    boolean left = shared.get().remains().containsKey(name.text());
    if (left) {
      exclusively(List.of(name.text()), () -> sweep(List.of(name.text()), author -> true));
    }
    return left;
  }

  private void sweep(List<String> names, Predicate<String> byAuthor) {
    if (!Collections.disjoint(shared.get().remains().keySet(), names)) {
      changeable()
          .change(locked -> Lists.reverse(names).forEach(name -> clear(locked, name, byAuthor)));
    }
  }

  private void clear(Recorded locked, String name, Predicate<String> byAuthor) {
    CatalogRow row = locked.remains().get(name);
    if (row != null && byAuthor.test(row.definition())) {
      Home home = locked.home();
      new Demolition(database, new Schema("", locked.schema().declarations(), home, Map.of()))
          .drop(
              row.parts().stream()
                  .map(part -> new Declaration.Part(part.type(), home.absolute(part.name()), null))
                  .toList(),
              row.namedColumns());
      changeable().delete(name);
    }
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
            .map(Declaration::definition)
            .equals(locked.declaration(used).map(Declaration::definition))) {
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

  /** Removes a declaration and what was built for it, unless another needs it. */
  public void remove(Declaration declaration, Name name) {
    StoredCatalog catalog = changeable();
    requireUnused(overlay, name);
    exclusively(
        List.of(name.text()),
        () ->
            catalog.change(
                locked -> {
                  Schema schema = locked.schema();
                  Declaration recorded =
                      schema
                          .declaration(name.text())
                          .filter(found -> found.definition().equals(declaration.definition()))
                          .orElseThrow(() -> Diagnostic.unknown("name", name, List.of()).error());
                  requireUnused(schema, name);
                  Home home = locked.home();
                  Declaration placed =
                      recorded.withTables(
                          table ->
                              recorded.table().orElseThrow().equals(table)
                                  ? declaration.table().orElseThrow()
                                  : home.absolute(table));
                  // Where DDL commits, a crash then leaves no declaration without its table.
                  catalog.write(List.of(CatalogRow.remains(placed, home, "")));
                  database.onFailure(
                      () -> {
                        if (placed
                            .ownTable()
                            .filter(new Inspector(database, home)::exists)
                            .isPresent()) {
                          catalog.write(List.of(CatalogRow.of(placed, home)));
                        }
                      });
                  new Demolition(
                          database,
                          new Schema(
                              "", schema.without(name.text()).declarations(), home, Map.of()))
                      .drop(placed.objects(), placed.namedColumns());
                  catalog.delete(name.text());
                }));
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
