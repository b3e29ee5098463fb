package io.matlang.internal.dialect.postgresql;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.dialect.ViewNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The functions of one view. They run with their creator's rights, so they search {@code
 * pg_catalog} alone and name each table in full. The schema is filled in as they are created, and
 * they go on working if it is renamed.
 */
final class PostgreSqlRoutines {
  /**
   * One logged row in so many makes its transaction fold. It is prime, since clocks tick evenly.
   */
  static final int PERIOD = 37;

  /** Logs with this many rows, and an eighth of all, are not folded: the view is rebuilt. */
  private static final int MANY = 1_000;

  /** Stands for the name of the view's schema, as a text. */
  private static final String SCHEMA = PostgreSqlStatements.HOME + "$";

  private final PostgreSqlStatements syntax;
  private final NameSyntax naming;
  private final ValueSyntax values;
  private final Maintenance view;
  private final ViewNames names;

  /** The comment that comes before each mention of the schema. No text of a user's holds it. */
  private final String mark;

  PostgreSqlRoutines(PostgreSqlStatements syntax, Maintenance view) {
    this.syntax = syntax;
    this.naming = syntax.dialect().names();
    this.values = syntax.dialect().values();
    this.view = view;
    this.names = view.names();
    String word = "home";
    while (view.rebuild().toString().contains("/*" + word)) {
      word += "_";
    }
    this.mark = "/*" + word + "*/";
  }

  private String own(String role) {
    return syntax.reference(names.of(role));
  }

  /**
   * Returns the function that logs a change. After a migration it marks the view, and lets the
   * write pass.
   */
  Addition record(Maintenance.Watch watch) {
    String columns =
        watch.columns().stream().map(column -> ", t." + naming.quote(column)).collect(joining());
    String select = "SELECT txid_current(), %s" + columns.replace("%", "%%") + " FROM %s AS t";
    String log = naming.quote(watch.log().name());
    String insert = "INSERT INTO " + syntax.reference(watch.log().name()) + " ";
    UnaryOperator<String> execute =
        query -> "EXECUTE 'INSERT INTO ' || matlang_log || " + values.textLiteral(" " + query);
    String body =
        """
        DECLARE
          matlang_home TEXT := quote_ident(%1$s);
          matlang_log TEXT;
        BEGIN
          IF TG_TABLE_SCHEMA <> %1$s THEN
            matlang_home := COALESCE((
              SELECT CAST(CAST(pronamespace AS regnamespace) AS TEXT) FROM pg_proc
              WHERE oid = (SELECT tgfoid FROM pg_trigger WHERE tgrelid = TG_RELID AND tgname = TG_NAME)), matlang_home);
          END IF;
          matlang_log := matlang_home || %2$s;
          IF TG_OP = 'TRUNCATE' AND current_setting('transaction_isolation') NOT LIKE 'read %%committed' OR EXISTS (
            SELECT FROM pg_class AS c WHERE c.oid = TG_RELID AND (c.relrowsecurity OR EXISTS (
              SELECT FROM pg_attribute AS logged
              WHERE logged.attrelid = to_regclass(matlang_log) AND logged.attnum > 2 AND logged.atttypid IS DISTINCT FROM (
                SELECT atttypid FROM pg_attribute WHERE attrelid = TG_RELID AND attname = logged.attname))))
          THEN
            EXECUTE 'INSERT INTO ' || matlang_home || %3$s;
          ELSIF TG_OP = 'TRUNCATE' THEN
            %4$s || CAST(CAST(TG_RELID AS regclass) AS TEXT) || ' AS t';
          ELSIF TG_LEVEL = 'ROW' THEN
            IF TG_OP <> 'INSERT' THEN %5$s USING OLD; END IF;
            IF TG_OP <> 'DELETE' THEN %6$s USING NEW; END IF;
          ELSIF matlang_home <> quote_ident(%1$s) THEN
            IF TG_OP <> 'INSERT' THEN %7$s; END IF;
            IF TG_OP <> 'DELETE' THEN %8$s; END IF;
          ELSE
            IF TG_OP <> 'INSERT' THEN %9$s; END IF;
            IF TG_OP <> 'DELETE' THEN %10$s; END IF;
          END IF;
          RETURN NULL;
        END"""
            .formatted(
                SCHEMA,
                values.textLiteral("." + log),
                values.textLiteral("." + names.quoted(ViewNames.STALE) + " VALUES (1)"),
                execute.apply("SELECT txid_current(), -1" + columns + " FROM "),
                execute.apply(select.formatted(-1, "(SELECT ($1).*)")),
                execute.apply(select.formatted(1, "(SELECT ($1).*)")),
                execute.apply(select.formatted(-1, "matlang_old")),
                execute.apply(select.formatted(1, "matlang_new")),
                insert + select.formatted(-1, "matlang_old"),
                insert + select.formatted(1, "matlang_new"));
    return function("record" + watch.number(), "trigger SECURITY DEFINER", body);
  }

  /**
   * Returns the function through which a transaction folds, at most once. A serializable one does
   * not, since what it read would make others fail. No failure reaches a writer.
   */
  Addition fold() {
    String body =
        """
        DECLARE
          asked BOOLEAN := TG_OP = 'UPDATE';
          tried TEXT := 'matlang.folded_' || CAST(TG_RELID AS TEXT);
        BEGIN
          IF NOT asked THEN
            IF current_setting('transaction_isolation') = 'serializable' OR current_setting(tried, true) = 'on' THEN
              RETURN NULL;
            END IF;
            PERFORM set_config(tried, 'on', true);
          END IF;
          BEGIN
            IF TG_TABLE_SCHEMA = %1$s THEN
              PERFORM %2$s();
            ELSE
              -- The schema has been renamed.
              EXECUTE 'DO ' || quote_literal(replace(
                (SELECT prosrc FROM pg_proc WHERE oid = to_regproc(quote_ident(TG_TABLE_SCHEMA) || %3$s)),
                %4$s || quote_ident(%1$s) || '.', %4$s || quote_ident(TG_TABLE_SCHEMA) || '.'));
            END IF;
          EXCEPTION WHEN OTHERS THEN
            IF asked THEN RAISE; END IF;
          END;
          RETURN NULL;
        END"""
            .formatted(
                SCHEMA,
                own("apply"),
                values.textLiteral("." + names.quoted("apply")),
                "'/' || '" + mark.substring(1) + "'");
    return function(
        ViewNames.FOLD,
        "trigger SECURITY DEFINER SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET row_security = off SET lock_timeout = 200",
        body);
  }

  /**
   * Returns the function that moves the logs into the tables, unless another transaction is at it.
   * The turn is 0 until the view is built and then 1; more asks for a fold, and less for a rebuild.
   * After a fold that a value has made fail, some turns are left out, so that failures stay cheap.
   */
  Addition apply(List<String> rebuild) {
    List<String> variables =
        new ArrayList<>(
            List.of(
                "matlang_fold " + own(ViewNames.FOLD),
                "matlang_seen txid_snapshot",
                "matlang_rows BIGINT",
                "matlang_stack TEXT",
                "matlang_rebuilds BOOLEAN"));
    List<String> counts = new ArrayList<>(List.of("0"));
    List<String> sizes = new ArrayList<>(List.of("0"));
    List<String> anew = new ArrayList<>(List.of("SET LOCAL enable_seqscan = on"));
    List<String> steps = new ArrayList<>();
    for (Maintenance.Watch watch : view.watches()) {
      String log = syntax.reference(watch.log().name());
      String batch = "matlang_batch" + watch.number();
      String unfolded = syntax.unfolded(own(ViewNames.FOLD), log, "ctid AS place");
      variables.add(batch + " " + log + "[]");
      counts.add("(SELECT COUNT(*) FROM " + unfolded + ")");
      sizes.add(
          "(SELECT COUNT(*) FROM (SELECT FROM "
              + syntax.reference(watch.table())
              + " LIMIT 8 * matlang_rows) AS t)");
      anew.add("DELETE FROM " + log);
      steps.add(
          "WITH gone AS (\n  DELETE FROM %s AS matlang_log WHERE ctid = ANY (ARRAY(SELECT place FROM %s))\n  RETURNING matlang_log AS entry\n)\nSELECT array_agg(entry) INTO %s FROM gone"
              .formatted(log, unfolded, batch));
      steps.add(
          "IF %s IS NOT NULL THEN\n%s\nEND IF"
              .formatted(
                  batch,
                  MaintenanceSyntax.block(
                      watch.statements(syntax.net(watch.log(), "unnest(" + batch + ")")))));
    }
    view.deltas()
        .forEach(
            delta ->
                variables.add(
                    delta.role()
                        + " "
                        + syntax.reference(PostgreSqlStatements.rowType(delta))
                        + "[]"));
    anew.addAll(rebuild);
    String body =
        """
        #variable_conflict use_variable
        DECLARE
        %1$s
        BEGIN
        SELECT * INTO matlang_fold FROM %2$s WHERE id = 1 AND turn <> 0 FOR UPDATE SKIP LOCKED;
        IF NOT FOUND THEN
          RETURN;
        ELSIF matlang_fold.turn = 1 AND matlang_fold.rest > 0 THEN
          UPDATE %2$s SET rest = rest - 1 WHERE id = 1;
          RETURN;
        END IF;
        matlang_seen := txid_current_snapshot();
        matlang_rebuilds := matlang_fold.turn < 0;
        matlang_rows := %3$s;
        -- In the middle of a statement a table may be ahead of its log, and a rebuild would be wrong.
        GET DIAGNOSTICS matlang_stack = PG_CONTEXT;
        IF matlang_rows >= %4$d AND NOT matlang_rebuilds AND cardinality(string_to_array(matlang_stack, chr(10))) = 3
          AND current_setting('transaction_isolation') = 'read committed'
        THEN
          matlang_rebuilds := 8 * matlang_rows > %5$s;
          IF matlang_rebuilds THEN
            RAISE NOTICE 'matlang rebuilds %%, which costs less than following this change', %6$s;
          END IF;
        END IF;
        BEGIN
        IF matlang_rebuilds THEN
        %7$s
        ELSE
        %8$s
        END IF;
        -- Only the transactions that had not ended can have rows in a log from now on.
        UPDATE %2$s SET turn = 1, rest = 0, server = pg_postmaster_start_time(), unfolded = ARRAY(
          SELECT int8range(x, x + 1) FROM (SELECT txid_snapshot_xip(matlang_seen) UNION SELECT txid_current()) AS open (x)
          WHERE x < txid_snapshot_xmax(matlang_seen)
        ) || int8range(txid_snapshot_xmax(matlang_seen), 9223372036854775807) WHERE id = 1;
        EXCEPTION WHEN data_exception THEN
          IF matlang_fold.turn <> 1 THEN RAISE; END IF;
          UPDATE %2$s SET rest = matlang_rows / 100 WHERE id = 1;
        END;
        END"""
            .formatted(
                MaintenanceSyntax.block(variables),
                own(ViewNames.FOLD),
                String.join(" + ", counts),
                MANY,
                String.join(" + ", sizes),
                values.textLiteral(names.view().toString()),
                MaintenanceSyntax.block(anew),
                MaintenanceSyntax.block(steps.isEmpty() ? List.of("NULL") : steps));
    return function("apply", "void", body);
  }

  private Addition function(String role, String returns, String template) {
    String function = names.quoted(role) + "()";
    String body = template;
    List<String> replacements = new ArrayList<>();
    // A script does not say in which schema of the path a user's table is.
    for (Maintenance.Watch watch : view.watches()) {
      String table = naming.quote(watch.table());
      String place = mark.replace("*/", watch.number() + "*/");
      if (watch.table().parts().size() == 1
          && body.contains(syntax.reference(watch.table()) + " ")) {
        body = body.replace(syntax.reference(watch.table()) + " ", place + table + " ");
        replacements.add(
            "'%s', (SELECT CASE WHEN nspname = current_schema() THEN '%s' ELSE quote_ident(nspname) || '.' END\n    FROM pg_namespace WHERE oid = (SELECT relnamespace FROM pg_class WHERE oid = CAST(%s AS regclass)))"
                .formatted(place, mark, values.textLiteral(table)));
      }
    }
    String name = mark.replace("*/", " name*/");
    replacements.add("'%1$s', '%1$s' || quote_ident(current_schema()) || '.'".formatted(mark));
    replacements.add("'" + name + "', quote_literal(current_schema())");
    String create =
        "DECLARE body TEXT := %s;\nBEGIN\n%s  EXECUTE %s || quote_literal(body);\nEND"
            .formatted(
                Plpgsql.quoted(body.replace(SCHEMA, name).replace(PostgreSqlStatements.HOME, mark)),
                replacements.stream()
                    .map("  body := replace(body, %s);\n"::formatted)
                    .collect(joining()),
                values.textLiteral(
                    "CREATE FUNCTION "
                        + function
                        + " RETURNS "
                        + returns
                        + " SET search_path = pg_catalog, pg_temp LANGUAGE plpgsql AS "));
    return Addition.of(
        Addition.Type.FUNCTION,
        names.of(role),
        "DO " + Plpgsql.quoted(create),
        "REVOKE ALL ON FUNCTION " + function + " FROM PUBLIC");
  }
}
