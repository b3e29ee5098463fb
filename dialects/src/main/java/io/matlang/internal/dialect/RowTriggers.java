package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Triggers in plain SQL that fire for each row. Each holds all its statements, so a dump does too.
 */
public abstract class RowTriggers extends TriggerSyntax {
  protected static final Maintenance.Changed OLD =
      new Maintenance.Changed("OLD", Optional.empty(), "-1");
  protected static final Maintenance.Changed NEW =
      new Maintenance.Changed("NEW", Optional.empty(), "1");

  protected RowTriggers(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected final List<Addition> routines(Maintenance view) {
    List<Addition> additions =
        new ArrayList<>(List.of(procedure(view.names().of(REFRESH), rebuild(view))));
    view.watches().forEach(watch -> additions.addAll(triggers(view.names(), watch)));
    return additions;
  }

  protected List<Addition> triggers(ViewNames names, Maintenance.Watch watch) {
    return List.of(
        trigger(names, watch, "AFTER INSERT", watch.statements(NEW)),
        trigger(names, watch, "AFTER UPDATE", watch.statements(OLD, NEW)),
        trigger(names, watch, "AFTER DELETE", watch.statements(OLD)));
  }

  protected final Addition trigger(
      ViewNames names, Maintenance.Watch watch, String event, List<String> statements) {
    TableName name =
        names.of(event.replaceAll("AFTER| ", "").toLowerCase(Locale.ROOT) + watch.number());
    return Addition.trigger(
        name,
        watch.table(),
        "CREATE TRIGGER %s %s ON %s FOR EACH ROW\nBEGIN\n%s\nEND"
            .formatted(
                dialect.names().quote(name),
                event,
                dialect.names().quote(watch.table()),
                MaintenanceSyntax.block(locked(statements))));
  }

  protected abstract Addition procedure(TableName name, List<String> statements);

  protected abstract String call(String procedure);

  @Override
  public final List<String> fill(Maintenance view) {
    return List.of(call(view.names().quoted(REFRESH)));
  }

  @Override
  public final List<String> refresh(Connection connection, ViewNames view) {
    return List.of(call(view.quoted(REFRESH)));
  }
}
