package io.matlang.internal.dialect.mariadb;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * Row triggers that log a change, and now and then fold the logs if no other transaction is at it.
 * Triggers on matlang's own tables stand in for procedures, which a dump would leave out.
 */
public class MariaDbTriggers extends TriggerSyntax {
  /** Numbers come from one counter, and a prime gives every log its share of them. */
  private static final int PERIOD = 61;

  private static final String REFRESH = "refresh";

  /** A column is gone, or holds what the log's column cannot. */
  private static final String MIGRATED = "1048, 1054, 1264, 1265, 1267, 1292, 1366, 1406";

  /** Statement-based logging makes every query in a trigger lock what it reads. */
  static final String READS_LOCK = "(@@log_bin AND @@binlog_format <> 'ROW')";

  public MariaDbTriggers(Dialect dialect) {
    super(dialect);
  }

  /** Returns the variable that has the session's isolation level. */
  protected String isolation() {
    return "@@tx_isolation";
  }

  /** Returns what ends the query by which a rebuild finds the committed rows of a log. */
  protected String ofCommitted() {
    return " FOR UPDATE SKIP LOCKED";
  }

  private static String partitioned(String table) {
    return "ALTER TABLE " + table + " ENGINE = InnoDB PARTITION BY KEY () PARTITIONS 1";
  }

  @Override
  protected Addition create(Table table) {
    List<String> statements = new ArrayList<>(super.create(table).statements());
    statements.add(partitioned(naming.quote(table.name())));
    return new Addition(Addition.Type.TABLE, table.name(), null, statements);
  }

  private String table(TableName name, String columns) {
    return "CREATE TABLE %s (%s)\nENGINE = InnoDB PARTITION BY KEY () PARTITIONS 1"
        .formatted(naming.quote(name), columns);
  }

  @Override
  protected List<Addition> ledgers(Maintenance view) {
    ViewNames names = view.names();
    TableName fold = names.of(ViewNames.FOLD);
    TableName stale = names.of(ViewNames.STALE);
    List<Addition> additions = new ArrayList<>();
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            fold,
            table(
                fold,
                "id INTEGER PRIMARY KEY, turn BIGINT, rest BIGINT, folder BIGINT UNSIGNED, streak BIGINT, mark BIGINT UNSIGNED"),
            "INSERT INTO " + naming.quote(fold) + " VALUES (1, 0, 0, 0, 0, 0)"));
    additions.add(
        Addition.of(
            Addition.Type.TABLE, stale, table(stale, "missed BIGINT UNSIGNED PRIMARY KEY")));
    for (Maintenance.Watch watch : view.watches()) {
      Function<TableName, String> create =
          name ->
              "%s\nSELECT 0 AS matlang_id, 0 AS %s%s FROM %s WHERE 1 = 0"
                  .formatted(
                      table(
                          name,
                          "matlang_id BIGINT UNSIGNED PRIMARY KEY, "
                              + Maintenance.COPIES
                              + " INTEGER NOT NULL"),
                      Maintenance.COPIES,
                      columns(watch, ""),
                      naming.quote(watch.table()));
      additions.add(
          new Addition(
              Addition.Type.LOG,
              watch.log().name(),
              watch.table(),
              List.of(create.apply(watch.log().name()))));
      additions.add(
          Addition.of(Addition.Type.TABLE, batch(names, watch), create.apply(batch(names, watch))));
    }
    return additions;
  }

  private static TableName batch(ViewNames names, Maintenance.Watch watch) {
    return names.of("batch" + watch.number());
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    ViewNames names = view.names();
    List<Addition> additions = new ArrayList<>();
    additions.add(
        Addition.of(
            Addition.Type.TRIGGER,
            names.of(ViewNames.FOLD),
            trigger(
                names.of(ViewNames.FOLD), "BEFORE UPDATE", names.of(ViewNames.FOLD), fold(view))));
    TableName refresh = names.of(REFRESH);
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            refresh,
            table(refresh, "run INTEGER PRIMARY KEY"),
            trigger(refresh, "AFTER INSERT", refresh, anew(view))));
    for (Maintenance.Watch watch : view.watches()) {
      additions.add(record(view, watch, "INSERT", NEW));
      additions.add(record(view, watch, "UPDATE", OLD, NEW));
      additions.add(record(view, watch, "DELETE", OLD));
    }
    return additions;
  }

  private String trigger(TableName name, String event, TableName on, String body) {
    return "CREATE TRIGGER %s %s ON %s FOR EACH ROW\nBEGIN\n%s\nEND"
        .formatted(naming.quote(name), event, naming.quote(on), MaintenanceSyntax.indent(body));
  }

  /** Under snapshot isolation, locking a row that another has changed would end the transaction. */
  private static String overlookingSnapshot(String statement) {
    return "/*M!101108 SET STATEMENT innodb_snapshot_isolation = OFF FOR */ " + statement;
  }

  private Addition record(
      Maintenance view, Maintenance.Watch watch, String event, Maintenance.Changed... rows) {
    MaintenanceSyntax syntax = statements();
    String log = syntax.reference(watch.log().name());
    String fold = syntax.reference(view.names().of(ViewNames.FOLD));
    String missed =
        "INSERT INTO "
            + syntax.reference(view.names().of(ViewNames.STALE))
            + " VALUES (UUID_SHORT())";
    List<String> statements =
        new ArrayList<>(
            List.of(
                "DECLARE matlang_row BIGINT UNSIGNED",
                "DECLARE matlang_found INTEGER",
                "DECLARE matlang_due BOOLEAN DEFAULT " + (view.eager() ? "TRUE" : "FALSE"),
                "DECLARE EXIT HANDLER FOR " + MIGRATED + " " + missed));
    for (Maintenance.Changed row : rows) {
      String same =
          watch.columns().stream()
              .map(naming::quote)
              .map(column -> " AND %s <=> %s.%1$s".formatted(column, row.alias()))
              .collect(joining());
      statements.add(
          "SET matlang_row = UUID_SHORT(), matlang_due = matlang_due OR matlang_row % "
              + PERIOD
              + " = 0");
      statements.add(
          "INSERT INTO %s VALUES (matlang_row, %s%s)"
              .formatted(log, row.copies(), columns(watch, row.alias() + ".")));
      // A column that has got a finer type is rounded in silence.
      statements.add(
          "SELECT COUNT(*) INTO matlang_found FROM %s WHERE matlang_id = matlang_row%s FOR UPDATE"
              .formatted(log, same));
      statements.add("IF matlang_found = 0 THEN " + missed + "; END IF");
    }
    statements.add(
        """
        IF matlang_due AND %1$s <> 'SERIALIZABLE' AND (%1$s LIKE 'READ%%' OR NOT %2$s) THEN
          %3$s;
          IF matlang_found > 0 THEN
            %4$s;
          END IF;
        END IF"""
            .formatted(
                isolation(),
                READS_LOCK,
                overlookingSnapshot(
                    "SELECT COALESCE(MAX(SIGN(turn)), 0) INTO matlang_found FROM "
                        + fold
                        + " WHERE id = 1 FOR UPDATE SKIP LOCKED"),
                overlookingSnapshot(
                    "UPDATE " + fold + " SET folder = CONNECTION_ID() WHERE id = 1")));
    TableName name = view.names().of(event.toLowerCase(Locale.ROOT) + watch.number());
    return Addition.trigger(
        name,
        watch.table(),
        trigger(name, "AFTER " + event, watch.table(), String.join(";\n", statements) + ";"));
  }

  /**
   * Returns a block that takes rows out of a log, one at a time by their key. A statement that
   * scanned the log would wait for writers' rows, and lock the gap in which they insert.
   */
  private String claim(Maintenance.Watch watch, String locking, List<String> keep) {
    String log = statements().reference(watch.log().name());
    List<String> round = new ArrayList<>(List.of("FETCH logged INTO matlang_row"));
    round.addAll(keep);
    round.add("DELETE FROM " + log + " WHERE matlang_id = matlang_row");
    return """
        BEGIN
          DECLARE logged CURSOR FOR SELECT matlang_id FROM %s AS %s WHERE matlang_id > matlang_after%s;
          DECLARE EXIT HANDLER FOR NOT FOUND CLOSE logged;
          OPEN logged;
          LOOP
        %s
          END LOOP;
        END"""
        .formatted(
            log,
            locking.isEmpty() ? "visible" : "committed",
            locking,
            MaintenanceSyntax.indent(MaintenanceSyntax.block(round)));
  }

  /**
   * A writer folds only what its snapshot shows, so that must show the last fold. One that folds
   * again and again, as in a large statement, mostly starts past the rows that it has deleted.
   * After a fold that a value has made fail, some turns are left out, so that failures stay cheap.
   */
  private String fold(Maintenance view) {
    MaintenanceSyntax syntax = statements();
    List<String> steps = new ArrayList<>();
    for (Maintenance.Watch watch : view.watches()) {
      String batch = syntax.reference(batch(view.names(), watch));
      List<String> keep =
          List.of(
              "SET matlang_rows = matlang_rows + 1, NEW.mark = GREATEST(NEW.mark, matlang_row)",
              "INSERT INTO %s SELECT matlang_rows, %s%s FROM %s WHERE matlang_id = matlang_row FOR UPDATE"
                  .formatted(
                      batch,
                      Maintenance.COPIES,
                      columns(watch, ""),
                      syntax.reference(watch.log().name())));
      steps.add("SET matlang_rows = 0");
      steps.add(
          "IF matlang_locks THEN\n%s\nELSE\n%s\nEND IF"
              .formatted(
                  MaintenanceSyntax.block(List.of(claim(watch, " FOR UPDATE SKIP LOCKED", keep))),
                  MaintenanceSyntax.block(List.of(claim(watch, "", keep)))));
      List<String> apply = new ArrayList<>(watch.statements(syntax.net(watch.log(), batch)));
      apply.add("DELETE FROM " + batch);
      steps.add("IF matlang_rows > 0 THEN\n" + MaintenanceSyntax.block(apply) + "\nEND IF");
    }
    return """
        DECLARE matlang_asked BOOLEAN DEFAULT NEW.turn <> OLD.turn;
        DECLARE matlang_locks BOOLEAN DEFAULT %1$s;
        DECLARE matlang_safe BOOLEAN DEFAULT @@sql_safe_updates;
        DECLARE matlang_row, matlang_rows, matlang_after BIGINT UNSIGNED DEFAULT 0;
        DECLARE matlang_seen BIGINT DEFAULT OLD.turn;
        IF NOT matlang_locks THEN
          SELECT MAX(turn) INTO matlang_seen FROM %2$s AS visible WHERE id = 1;
        END IF;
        IF OLD.rest > 0 AND NOT matlang_asked THEN
          SET NEW.rest = OLD.rest - 1;
        ELSEIF matlang_seen = OLD.turn THEN BEGIN
          DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN
            SET SESSION sql_safe_updates = matlang_safe;
            IF matlang_asked THEN RESIGNAL; END IF;
            ROLLBACK TO SAVEPOINT matlang_fold;
            SET NEW.rest = matlang_rows DIV 100;
          END;
          SAVEPOINT matlang_fold;
          SET SESSION sql_safe_updates = OFF;
          SET NEW.turn = OLD.turn + 1, NEW.rest = 0, NEW.streak = IF(NEW.folder = OLD.folder AND NOT matlang_asked, OLD.streak + 1, 1);
          IF NEW.streak & (NEW.streak - 1) THEN SET matlang_after = OLD.mark; ELSE SET NEW.mark = 0; END IF;
        %3$s
          SET SESSION sql_safe_updates = matlang_safe;
        END; END IF;"""
        .formatted(
            READS_LOCK,
            syntax.reference(view.names().of(ViewNames.FOLD)),
            MaintenanceSyntax.block(steps));
  }

  /** The turn is 0 until the view is first built. Its row is written anew, lest a fold begin. */
  private String anew(Maintenance view) {
    MaintenanceSyntax syntax = statements();
    String fold = syntax.reference(view.names().of(ViewNames.FOLD));
    List<String> statements =
        new ArrayList<>(
            List.of(
                "DECLARE matlang_row, matlang_after BIGINT UNSIGNED DEFAULT 0",
                "DECLARE matlang_turn BIGINT",
                "SELECT turn INTO matlang_turn FROM " + fold + " WHERE id = 1 FOR UPDATE",
                "REPLACE INTO " + fold + " VALUES (1, matlang_turn + 1, 0, 0, 0, 0)"));
    view.watches().forEach(watch -> statements.add(claim(watch, ofCommitted(), List.of())));
    statements.addAll(rebuild(view));
    return String.join(";\n", statements) + ";";
  }

  /** With a query in place of values, the trigger reads without locks at READ COMMITTED. */
  private static String askToRebuild(ViewNames view) {
    return "REPLACE INTO " + view.quoted(REFRESH) + " SELECT 1";
  }

  @Override
  public List<String> fill(Maintenance view) {
    return List.of(askToRebuild(view.names()));
  }

  @Override
  public List<String> refresh(Connection connection, ViewNames view) {
    return List.of(askToRebuild(view));
  }

  @Override
  public Optional<String> faultOfFormatOne() {
    return Optional.of("make writers take turns, and can be misled by a writer's temporary table");
  }

  @Override
  public String inScript(String statement) {
    return statement.endsWith("\nEND")
        ? "DELIMITER //\n" + statement + "//\nDELIMITER ;"
        : super.inScript(statement);
  }

  @Override
  public MaintenanceSyntax statements() {
    return new MariaDbStatements(dialect);
  }

  @Override
  public Optional<ProcedureSyntax> procedures() {
    return Optional.of(new MariaDbProcedures(dialect));
  }

  @Override
  public WatchedTables watching() {
    return new MariaDbWatching(dialect, isolation());
  }
}
