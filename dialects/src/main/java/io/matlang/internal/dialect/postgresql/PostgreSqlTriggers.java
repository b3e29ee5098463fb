package io.matlang.internal.dialect.postgresql;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Triggers that only log a change. Now and then a writer folds the logs, as it commits. */
final class PostgreSqlTriggers extends TriggerSyntax {
  PostgreSqlTriggers(Dialect dialect) {
    super(dialect);
  }

  /** The table stays empty, and only lends its type. */
  @Override
  protected boolean needsTable(Maintenance.Delta delta) {
    return delta.twin().isEmpty();
  }

  @Override
  protected List<String> afterFilling(Table table) {
    return List.of(
        "IF FOUND THEN ANALYZE (SKIP_LOCKED) " + statements().reference(table.name()) + "; END IF");
  }

  /** A log takes no number from a sequence, which would change what the writer's lastval() is. */
  @Override
  protected List<Addition> ledgers(Maintenance view) {
    ViewNames names = view.names();
    String fold = names.quoted(ViewNames.FOLD);
    List<Addition> additions = new ArrayList<>();
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            names.of(ViewNames.FOLD),
            "CREATE TABLE "
                + fold
                + " (id INTEGER PRIMARY KEY, turn INTEGER, rest BIGINT, server TIMESTAMPTZ, unfolded INT8RANGE[])",
            "INSERT INTO " + fold + " VALUES (1, 0, 0, NULL, NULL)"));
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            names.of(ViewNames.STALE),
            "CREATE TABLE " + names.quoted(ViewNames.STALE) + " (missed INTEGER)"));
    for (Maintenance.Watch watch : view.watches()) {
      TableName name = watch.log().name();
      String log = naming.quote(name);
      // The function keeps a column's type and collation but not its length, which may grow.
      String columns =
          watch.columns().stream()
              .map(naming::quote)
              .map(",\n  first_value(%1$s) OVER () AS %1$s"::formatted)
              .collect(joining());
      additions.add(
          new Addition(
              Addition.Type.LOG,
              name,
              watch.table(),
              List.of(
                  "CREATE TABLE %s AS SELECT txid_current() AS matlang_writer, 0 AS %s%s\nFROM %s WITH NO DATA"
                      .formatted(log, Maintenance.COPIES, columns, naming.quote(watch.table())),
                  new Ddl(dialect)
                      .index(
                          naming.derivedName(name.simpleName(), "by2"),
                          name,
                          List.of("matlang_writer")))));
    }
    return additions;
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    ViewNames names = view.names();
    PostgreSqlRoutines routines = new PostgreSqlRoutines(statements(), view);
    List<Addition> additions = new ArrayList<>();
    additions.add(routines.apply(rebuild(view)));
    Addition fold = routines.fold();
    List<String> statements = new ArrayList<>(fold.statements());
    String function = names.quoted(ViewNames.FOLD);
    statements.add(
        "CREATE TRIGGER %1$s AFTER UPDATE OF turn ON %1$s\nFOR EACH ROW WHEN (NEW.turn <> 1) EXECUTE FUNCTION %1$s()"
            .formatted(function));
    for (Maintenance.Watch watch : view.watches()) {
      String log = naming.quote(watch.log().name());
      String due =
          view.eager()
              ? ""
              : "WHEN (CAST(date_part('microseconds', clock_timestamp()) AS INTEGER) % "
                  + PostgreSqlRoutines.PERIOD
                  + " = 0)\n";
      statements.add(
          "CREATE CONSTRAINT TRIGGER %1$s AFTER INSERT ON %2$s DEFERRABLE INITIALLY DEFERRED\nFOR EACH ROW %3$sEXECUTE FUNCTION %1$s()"
              .formatted(function, log, due));
      statements.add("ALTER TABLE " + log + " ENABLE ALWAYS TRIGGER " + function);
    }
    additions.add(new Addition(fold.type(), fold.name(), null, statements));
    view.watches().forEach(watch -> additions.add(routines.record(watch)));
    view.watches().forEach(watch -> additions.addAll(triggers(names, watch)));
    return additions;
  }

  /** Only row triggers fire on a subscriber, and for a partition however it is reached. */
  private List<Addition> triggers(ViewNames names, Maintenance.Watch watch) {
    String table = naming.quote(watch.table());
    String root = "pg_partition_root(" + dialect.values().textLiteral(table) + ")";
    String statement = "FOR EACH STATEMENT WHEN (" + root + " IS NULL)";
    String oldRows = "OLD TABLE AS matlang_old ";
    String newRows = "NEW TABLE AS matlang_new ";
    return List.of(
        trigger(
            names, watch, "insert", "AFTER INSERT", "REFERENCING " + newRows + statement, false),
        trigger(
            names,
            watch,
            "update",
            "AFTER UPDATE",
            "REFERENCING " + oldRows + newRows + statement,
            false),
        trigger(
            names, watch, "delete", "AFTER DELETE", "REFERENCING " + oldRows + statement, false),
        trigger(names, watch, "truncate", "BEFORE TRUNCATE", "FOR EACH STATEMENT", true),
        trigger(
            names,
            watch,
            "row",
            "AFTER INSERT OR UPDATE OR DELETE",
            "FOR EACH ROW WHEN ("
                + root
                + " IS NOT NULL OR current_setting('session_replication_role') = 'replica')",
            true));
  }

  private Addition trigger(
      ViewNames names,
      Maintenance.Watch watch,
      String role,
      String event,
      String scope,
      boolean always) {
    TableName name = names.of(role + watch.number());
    String table = naming.quote(watch.table());
    String create =
        "CREATE TRIGGER %s %s ON %s\n%s\nEXECUTE FUNCTION %s()"
            .formatted(
                naming.quote(name), event, table, scope, names.quoted("record" + watch.number()));
    return new Addition(
        Addition.Type.TRIGGER,
        name,
        watch.table(),
        always
            ? List.of(
                create, "ALTER TABLE " + table + " ENABLE ALWAYS TRIGGER " + naming.quote(name))
            : List.of(create));
  }

  /** A snapshot from before the triggers would lack the rows that were committed in between. */
  @Override
  public List<String> fill(Maintenance view) {
    String check =
        """
        BEGIN
          IF current_setting('transaction_isolation') NOT LIKE 'read %committed' THEN
            RAISE 'an incremental view is created at the isolation level READ COMMITTED';
          END IF;
        END""";
    return List.of("DO " + Plpgsql.quoted(check), askToRebuild(view.names()));
  }

  @Override
  public List<String> refresh(Connection connection, ViewNames view) {
    return List.of(askToRebuild(view));
  }

  private static String askToRebuild(ViewNames view) {
    return "UPDATE " + view.quoted(ViewNames.FOLD) + " SET turn = -1";
  }

  /**
   * The triggers go with their function, also where their table was renamed. A fold that this
   * transaction has put off would keep its log from being dropped.
   */
  @Override
  public List<String> drop(Addition.Type type, TableName name) {
    String quoted = naming.quote(name);
    String dropFunction = "DROP FUNCTION IF EXISTS " + quoted + "() CASCADE";
    String foldNow =
        "BEGIN SET CONSTRAINTS "
            + quoted
            + " IMMEDIATE; EXCEPTION WHEN undefined_object THEN NULL; END";
    return switch (type) {
      case TRIGGER -> List.of();
      case FUNCTION ->
          name.equals(ViewNames.sibling(name, ViewNames.FOLD))
              ? List.of("DO " + Plpgsql.quoted(foldNow), dropFunction)
              : List.of(dropFunction);
      default -> super.drop(type, name);
    };
  }

  @Override
  public Optional<String> faultOfFormatOne() {
    return Optional.of(
        "make writers take turns, and may run a function of a writer's with the rights of the view's creator");
  }

  /** Only an owner can make a trigger fire on a subscriber. */
  @Override
  public String rightToWatch() {
    return "owning";
  }

  @Override
  public PostgreSqlStatements statements() {
    return new PostgreSqlStatements(dialect);
  }

  @Override
  public Optional<ProcedureSyntax> procedures() {
    return Optional.of(new PostgreSqlProcedures(dialect));
  }

  @Override
  public WatchedTables watching() {
    return new PostgreSqlWatching(dialect);
  }
}
