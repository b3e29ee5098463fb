package io.matlang.internal.dialect.postgresql;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Statement triggers with transition tables. A delta is an array in a variable, which leaves no
 * dead rows behind.
 */
final class PostgreSqlTriggers extends TriggerSyntax {
  /** A statement that changes this many rows, and an eighth of all, rebuilds the view. */
  private static final int MANY = 1_000;

  private static final Maintenance.Changed OLD =
      new Maintenance.Changed("o", Optional.of("matlang_old AS o"), "-1");
  private static final Maintenance.Changed NEW =
      new Maintenance.Changed("n", Optional.of("matlang_new AS n"), "1");

  PostgreSqlTriggers(Dialect dialect) {
    super(dialect);
  }

  /** The table stays empty, and only lends its type. */
  @Override
  protected boolean needsTable(Maintenance.Delta delta) {
    return delta.twin().isEmpty();
  }

  /** The row changes once in a transaction, so that a long one leaves no trail of versions. */
  @Override
  protected List<String> lock() {
    return List.of(
        ("INSERT INTO %s AS s VALUES (1, txid_current())\n"
                + "ON CONFLICT (id) DO UPDATE SET turn = excluded.turn WHERE s.turn <> excluded.turn")
            .formatted(dialect.names().quote(lockTable().name())));
  }

  @Override
  protected List<String> afterFilling(Table table) {
    return List.of("IF FOUND THEN ANALYZE " + dialect.names().quote(table.name()) + "; END IF");
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    ViewNames names = view.names();
    List<Addition> additions = new ArrayList<>();
    additions.add(
        function(
            names.of(REFRESH),
            "void\nSET enable_seqscan = on SET jit = off",
            "BEGIN\n" + MaintenanceSyntax.block(rebuild(view)) + "\nEND"));
    String begin =
        "BEGIN\n"
            + MaintenanceSyntax.block(locked(List.of(countOpen(view, "+ 1"), "RETURN NULL")))
            + "\nEND";
    additions.add(function(names.of("before"), "trigger SECURITY DEFINER", begin));
    for (Maintenance.Watch watch : view.watches()) {
      String after = "after" + watch.number();
      additions.add(
          function(
              names.of(after),
              "trigger SECURITY DEFINER\nSET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan",
              after(view, watch)));
      String oldRows = " OLD TABLE AS matlang_old";
      String newRows = " NEW TABLE AS matlang_new";
      additions.add(
          trigger(
              names,
              watch,
              "before",
              "BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE",
              "",
              "before"));
      additions.add(trigger(names, watch, "insert", "AFTER INSERT", newRows, after));
      additions.add(trigger(names, watch, "update", "AFTER UPDATE", oldRows + newRows, after));
      additions.add(trigger(names, watch, "delete", "AFTER DELETE", oldRows, after));
      additions.add(trigger(names, watch, "truncate", "AFTER TRUNCATE", "", after));
    }
    return additions;
  }

  private Addition trigger(
      ViewNames names,
      Maintenance.Watch watch,
      String role,
      String event,
      String transitions,
      String function) {
    TableName name = names.of(role + watch.number());
    return Addition.trigger(
        name,
        watch.table(),
        "CREATE TRIGGER %s %s ON %s%s\nFOR EACH STATEMENT EXECUTE FUNCTION %s()"
            .formatted(
                dialect.names().quote(name),
                event,
                dialect.names().quote(watch.table()),
                transitions.isEmpty() ? "" : "\nREFERENCING" + transitions,
                names.quoted(function)));
  }

  /**
   * A rebuild reads the tables, so it waits for the triggers of upserts and cascades still to come.
   */
  private String after(Maintenance view, Maintenance.Watch watch) {
    String stale = setting(view, "stale");
    String rows =
        view.watches().stream()
            .map(
                each ->
                    "(SELECT COUNT(*) FROM (SELECT FROM "
                        + dialect.names().quote(each.table())
                        + " LIMIT 8 * changed) AS t)")
            .collect(joining(" + "));
    String body =
        """
        %1$s;
        IF TG_OP = 'DELETE' THEN
          changed := (SELECT COUNT(*) FROM matlang_old);
        ELSIF TG_OP <> 'TRUNCATE' THEN
          changed := (SELECT COUNT(*) FROM matlang_new);
        END IF;
        IF changed >= %2$d THEN
          rebuilds := rebuilds OR 8 * changed > %3$s;
        END IF;
        IF rebuilds THEN
          -- The last of the statements that are under way rebuilds the view.
          rebuilds := current_setting(%4$s) = '0';
          PERFORM set_config(%5$s, CAST(NOT rebuilds AS TEXT), true);
          IF rebuilds THEN
            RAISE NOTICE 'matlang rebuilds %%, which costs less than following this change', %6$s;
            PERFORM %7$s();
          END IF;
          RETURN NULL;
        ELSIF changed = 0 THEN
          RETURN NULL;
        ELSIF TG_OP = 'INSERT' THEN
        %8$s
        ELSIF TG_OP = 'DELETE' THEN
        %9$s
        ELSE
        %10$s
        END IF\
        """
            .formatted(
                countOpen(view, "- 1"),
                MANY,
                rows,
                setting(view, "open"),
                stale,
                dialect.values().textLiteral(view.names().view().toString()),
                view.names().quoted(REFRESH),
                MaintenanceSyntax.block(watch.capture().apply(List.of(NEW))),
                MaintenanceSyntax.block(watch.capture().apply(List.of(OLD))),
                MaintenanceSyntax.block(watch.capture().apply(List.of(OLD, NEW))));
    List<String> variables = new ArrayList<>();
    variables.add("changed BIGINT := 0");
    variables.add(
        "rebuilds BOOLEAN := TG_OP = 'TRUNCATE' OR current_setting("
            + stale
            + ", true) IS NOT DISTINCT FROM 'true'");
    watch
        .deltas()
        .forEach(delta -> variables.add(delta.role() + " " + statements().rowType(delta) + "[]"));
    return "#variable_conflict use_variable\nDECLARE\n%s\nBEGIN\n%s\n%s\n  RETURN NULL;\nEND"
        .formatted(
            MaintenanceSyntax.block(variables),
            MaintenanceSyntax.block(List.of(body)),
            MaintenanceSyntax.block(watch.propagate()));
  }

  /** Counts the statements on the view's tables that have begun and not ended. */
  private String countOpen(Maintenance view, String step) {
    return "PERFORM set_config(%1$s,\n  CAST(CAST('0' || COALESCE(current_setting(%1$s, true), '') AS INTEGER) %2$s AS TEXT), true)"
        .formatted(setting(view, "open"), step);
  }

  /** Names a setting of the transaction that no other view has, in any schema. */
  private String setting(Maintenance view, String name) {
    return "'matlang.%s_' || %s::regclass::oid"
        .formatted(
            name, dialect.values().textLiteral(dialect.names().quote(view.tables().get(0).name())));
  }

  /**
   * The path is fixed, with temporary tables last, because a trigger runs with its owner's rights.
   */
  private Addition function(TableName name, String returns, String body) {
    String function = dialect.names().quote(name) + "()";
    String fixPath =
        "BEGIN\n  EXECUTE %s || (\n    SELECT string_agg(quote_ident(s), ', ') FROM unnest(current_schemas(false)) AS s) || ', pg_temp';\nEND"
            .formatted(
                dialect.values().textLiteral("ALTER FUNCTION " + function + " SET search_path = "));
    return Addition.of(
        Addition.Type.FUNCTION,
        name,
        "CREATE FUNCTION %s RETURNS %s\nLANGUAGE plpgsql AS %s"
            .formatted(function, returns, Plpgsql.quoted(body)),
        "DO " + Plpgsql.quoted(fixPath),
        "REVOKE ALL ON FUNCTION " + function + " FROM PUBLIC");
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
        END\
        """;
    return List.of("DO " + Plpgsql.quoted(check), call(view.names()));
  }

  @Override
  public List<String> refresh(Connection connection, ViewNames view) {
    return List.of(call(view));
  }

  private static String call(ViewNames view) {
    return "SELECT " + view.quoted(REFRESH) + "()";
  }

  /** The triggers go with their function, also where their table was renamed. */
  @Override
  public List<String> drop(Addition.Type type, TableName name) {
    return switch (type) {
      case TRIGGER -> List.of();
      case FUNCTION ->
          List.of("DROP FUNCTION IF EXISTS " + dialect.names().quote(name) + "() CASCADE");
      default -> super.drop(type, name);
    };
  }

  @Override
  public PostgreSqlStatements statements() {
    return new PostgreSqlStatements(dialect);
  }

  @Override
  public WatchedTables watching() {
    return new PostgreSqlWatching(dialect);
  }
}
