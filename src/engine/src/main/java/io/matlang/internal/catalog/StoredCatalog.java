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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes the catalog's tables in the host database. */
final class StoredCatalog {
  /** The header's token, and what unqualified names meant when it was read. */
  private record Header(String token, String context) {}

  private final Database database;
  private final Dialect dialect;
  private final SchemaCache cache;
  private Home home = Home.NONE;
  private @Nullable Header seen;

  StoredCatalog(Database database, SchemaCache cache) {
    this.database = database;
    this.dialect = database.dialect();
    this.cache = cache;
  }

  /** Returns the schema of the first catalog on the search path, or else the current one. */
  static Home locate(Database database) {
    Dialect dialect = database.dialect();
    return new Home(
        database.call(
            () ->
                dialect
                    .inspection()
                    .qualifier(database.connection(), dialect.names().fold(CatalogTables.HEADER))));
  }

  private CatalogTables tables() {
    return new CatalogTables(dialect, home);
  }

  /** Returns the current declarations. That takes one query while they stay the same. */
  Recorded read() {
    return at(token(), UnaryOperator.identity());
  }

  /** Reads the revision's token without a failure that would abort the caller's transaction. */
  private String token() {
    Header before = seen;
    if (before != null
        && (dialect.supports(Capability.STATEMENT_ROLLBACK) || !database.inTransaction())) {
      try {
        if (before.equals(header(new CatalogTables(dialect, Home.NONE).selectHeader()))) {
          return before.token();
        }
      } catch (MatlangException e) {
        if (e.kind() != Kind.DATABASE) {
          throw e;
        }
      }
    }
    home = locate(database);
    Header now =
        new Inspector(database, home).exists(tables().headerName())
            ? header(tables().selectHeader())
            : null;
    seen = now;
    return now == null ? "" : now.token();
  }

  private @Nullable Header header(String select) {
    return database.query(select, List.of(), StoredCatalog::headerOf).stream()
        .findFirst()
        .orElse(null);
  }

  private static Header headerOf(ResultSet header) throws SQLException {
    long format = header.getLong(1);
    if (format > CatalogTables.FORMAT) {
      throw Diagnostic.of(
              Kind.UNSUPPORTED,
              "this database's catalog has format %d, and this version of matlang reads up to format %d"
                  .formatted(format, CatalogTables.FORMAT))
          .help("upgrade matlang")
          .error();
    }
    return new Header(
        Objects.requireNonNullElse(header.getString(2), ""), String.valueOf(header.getString(3)));
  }

  private Recorded at(String token, UnaryOperator<String> reading) {
    return token.isEmpty()
        ? Recorded.of(Schema.EMPTY, home)
        : cache.recorded(
            token, home, () -> load(token, reading.apply(tables().selectDeclarations())));
  }

  private Recorded load(String token, String select) {
    Map<String, CatalogRow> rows = new LinkedHashMap<>();
    for (CatalogRow row :
        database.query(
            select,
            List.of(),
            each ->
                new CatalogRow(
                    each.getString(1), each.getString(2), each.getString(3), each.getString(4)))) {
      rows.remove(row.name());
      rows.put(row.name(), row);
    }
    Map<String, Size> sizes = new HashMap<>();
    List<Declaration> declarations = new ArrayList<>();
    Set<String> anchored = new HashSet<>();
    Map<String, CatalogRow> remains = new HashMap<>();
    for (CatalogRow row :
        rows.values().stream().sorted(Comparator.comparing(each -> !each.isSize())).toList()) {
      if (!row.kind().equals(CatalogRow.DROPPED)) {
        Declaration declaration = row.declaration(sizes);
        if (declaration instanceof Declaration.OfSize size) {
          sizes.put(size.size().toString(), size.size());
        }
        if (row.isAnchored()) {
          anchored.add(row.name());
        }
        declarations.add(declaration);
      } else if (!row.facts().isEmpty()) {
        remains.put(row.name(), row);
      }
    }
    return new Recorded(new Schema(token, declarations), home, anchored, remains);
  }

  /** Runs a change atomically, given the declarations as they are once the catalog is locked. */
  void change(Consumer<Recorded> work) {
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
                  if (own) {
                    database.seeLatestCommits();
                  }
                  Recorded locked = lock();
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
            database.runAtomically(() -> tables().create().forEach(database::define));
          }
        });
  }

  /** Keeps other changes out until the transaction ends, and returns the latest declarations. */
  Recorded lock() {
    if (dialect.supports(Capability.ROW_CHANGES)) {
      database.run(tables().lock());
    }
    TransactionControl control = dialect.transactions();
    Header header = header(control.latest(tables().selectHeader()));
    return at(header == null ? "" : header.token(), control::latest);
  }

  /**
   * Sets the rows of some names while the catalog is locked. One with no facts removes its name.
   */
  void write(List<CatalogRow> rows) {
    CatalogTables tables = tables();
    boolean deletes = dialect.supports(Capability.ROW_CHANGES);
    for (CatalogRow row : rows) {
      if (deletes) {
        database.update(tables.delete(), List.of(row.name()));
      }
      if (!deletes || !row.facts().isEmpty()) {
        tables.migrate(row).forEach(database::run);
        database.update(
            tables.insert(row, text -> dialect.values().textParameter()),
            List.of(row.name(), row.kind(), row.definition(), row.facts()));
      }
    }
    // With no transaction the token must come last, or a reader would keep old rows under it.
    database.update(tables.advance("?"), List.of(UUID.randomUUID().toString()));
  }

  void delete(String name) {
    write(List.of(new CatalogRow(name, CatalogRow.DROPPED, "", "")));
  }
}
