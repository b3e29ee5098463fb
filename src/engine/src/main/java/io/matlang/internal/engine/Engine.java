package io.matlang.internal.engine;

import io.matlang.Session;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.SchemaCache;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.catalog.Script;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.files.text.TextFile;
import io.matlang.internal.query.QueryCache;
import io.matlang.internal.syntax.Source;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** What the sessions on one database share. */
public final class Engine {
  private final Settings settings;
  private final SchemaCache schemas = new SchemaCache();
  private @Nullable Schema fromFile;
  private @Nullable QueryCache queries;

  public Engine(Settings settings) {
    this.settings = settings;
  }

  Settings settings() {
    return settings;
  }

  synchronized QueryCache queries() {
    if (queries == null) {
      queries = new QueryCache();
    }
    return queries;
  }

  Catalog catalog(Database database, Predicate<String> mentioned) {
    Path file = settings.schemaFile();
    return file == null
        ? Catalog.inDatabase(database, schemas, mentioned)
        : Catalog.fixed(database, schemaIn(file, database), schemas, mentioned);
  }

  /** Reads the file once, so that all sessions share its revision and with it their plans. */
  private synchronized Schema schemaIn(Path file, Database database) {
    if (fromFile == null) {
      fromFile =
          SchemaFile.read(
                  new Script(read(file), database.dialect().lexicon(), TextFile::read), database)
              .schema();
    }
    return fromFile;
  }

  static Source read(Path file) {
    return new Source(file.toString(), TextFile.read(file));
  }

  public Session session(DataSource dataSource) {
    try {
      return new EngineSession(this, dataSource.getConnection(), true);
    } catch (SQLException e) {
      throw Failures.translate(e);
    }
  }

  public Session session(Connection connection) {
    return new EngineSession(this, connection, false);
  }
}
