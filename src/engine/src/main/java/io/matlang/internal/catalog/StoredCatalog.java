package io.matlang.internal.catalog;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Size;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Reads and writes the catalog's tables in the host database. */
final class StoredCatalog {

  private final Database database;
  private final Dialect dialect;
  private final TransactionControl control;
  private final CatalogTables tables;
  private final SchemaCache cache;
  private Schema known = Schema.EMPTY;
  private boolean seen;

  StoredCatalog(Database database, SchemaCache cache) {
    this.database = database;
    this.dialect = database.dialect();
    this.control = dialect.transactions();
    this.tables = new CatalogTables(dialect);
    this.cache = cache;
  }

  /** Returns the current declarations. That takes one query while they stay the same. */
  Schema read() {
    return at(token().orElse(""), UnaryOperator.identity());
  }

  /** Reads the revision's token without a failure that would abort the caller's transaction. */
  private Optional<String> token() {
    if (seen && (dialect.supports(Capability.STATEMENT_ROLLBACK) || !database.inTransaction())) {
      try {
        return header(tables.selectHeader());
      } catch (MatlangException e) {
        if (e.kind() != Kind.DATABASE || exists()) {
          throw e;
        }
      }
    }
    seen = exists();
    return seen ? header(tables.selectHeader()) : Optional.empty();
  }

  private boolean exists() {
    return new Inspector(database).exists(tables.headerName());
  }

  private Optional<String> header(String select) {
    return database.query(select, List.of(), StoredCatalog::tokenOf).stream().findFirst();
  }

  private static String tokenOf(ResultSet header) throws SQLException {
    long format = header.getLong(1);
    if (format > CatalogTables.FORMAT) {
      throw Diagnostic.of(
              Kind.UNSUPPORTED,
              "this database's catalog has format %d, and this version of matlang reads up to format %d"
                  .formatted(format, CatalogTables.FORMAT))
          .help("upgrade matlang")
          .error();
    }
    return header.getString(2);
  }

  private Schema at(String token, UnaryOperator<String> reading) {
    if (token.isEmpty()) {
      known = Schema.EMPTY;
    } else if (!known.revision().equals(token)) {
      known = cache.get(token, () -> load(token, reading.apply(tables.selectDeclarations())));
    }
    return known;
  }

  private Schema load(String token, String select) {
    Map<String, CatalogRow> rows = new LinkedHashMap<>();
    for (CatalogRow row :
        database.query(
            select,
            List.of(),
            each ->
                new CatalogRow(
                    each.getString(1), each.getString(2), each.getString(3), each.getString(4)))) {
      rows.remove(row.name());
      if (!row.kind().equals(CatalogRow.DROPPED)) {
        rows.put(row.name(), row);
      }
    }
    Binder binder = new Binder(database);
    Map<String, Size> sizes = new HashMap<>();
    List<Declaration> declarations = new ArrayList<>();
    for (CatalogRow row :
        rows.values().stream().sorted(Comparator.comparing(each -> !each.isSize())).toList()) {
      Declaration declaration = binder.inspectIfPossible(row.declaration(sizes));
      if (declaration instanceof Declaration.OfSize size) {
        sizes.put(size.size().toString(), size.size());
      }
      declarations.add(declaration);
    }
    return new Schema(token, declarations);
  }

  /** Runs a change atomically, given the declarations as they are once the catalog is locked. */
  void change(Consumer<Schema> work) {
    if (token().isEmpty()) {
      create();
    }
    boolean own = !database.inTransaction();
    AtomicBoolean started = new AtomicBoolean();
    database.retrying(
        failure ->
            own && !started.get() && Failures.causedBy(failure, dialect.errors()::isConflict),
        () ->
            database.runAtomically(
                () -> {
                  Schema locked = lock();
                  started.set(true);
                  work.accept(locked);
                }));
  }

  /** Of two connections that create the catalog at once, one fails, and then finds it there. */
  private void create() {
    AtomicInteger attempts = new AtomicInteger();
    database.retrying(
        failure ->
            failure.kind() == Kind.DATABASE
                && attempts.incrementAndGet() < 8
                && (dialect.supports(Capability.SAVEPOINTS) || !database.inTransaction()),
        () -> {
          if (token().isEmpty()) {
            database.runAtomically(() -> tables.create().forEach(database::define));
          }
        });
  }

  /** Keeps other changes out until the transaction ends, and returns the latest declarations. */
  Schema lock() {
    if (dialect.supports(Capability.ROW_CHANGES)) {
      database.run(tables.lock());
    }
    return at(header(control.latest(tables.selectHeader())).orElse(""), control::latest);
  }

  /** Adds declarations while the catalog is locked. */
  void insert(List<Declaration> added) {
    write(
        known.with(added), () -> added.forEach(declaration -> insert(CatalogRow.of(declaration))));
  }

  /** Removes a declaration while the catalog is locked. */
  void delete(String name) {
    write(
        known.without(name),
        () -> {
          if (dialect.supports(Capability.ROW_CHANGES)) {
            database.update(tables.delete(), List.of(name));
          } else {
            insert(new CatalogRow(name, CatalogRow.DROPPED, "", ""));
          }
        });
  }

  private void insert(CatalogRow row) {
    database.update(
        tables.insert(row, text -> dialect.values().textParameter()),
        List.of(row.name(), row.kind(), row.definition(), row.facts()));
  }

  /** With no transaction the token must come last, or a reader would keep old rows under it. */
  private void write(Schema next, Runnable rows) {
    rows.run();
    database.update(tables.advance("?"), List.of(next.revision()));
    known = next;
  }
}
