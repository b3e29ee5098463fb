package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Temporary tables. None of these statements commits, unless a capability says so. */
public class TemporarySyntax extends DialectPart {
  public TemporarySyntax(Dialect dialect) {
    super(dialect);
  }

  /** Returns the name under which a temporary table is read. */
  public TableName temporaryName(String exact) {
    return TableName.of(exact);
  }

  /** Returns the statements that create an empty temporary table with its indexes. */
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    List<String> statements = new ArrayList<>();
    statements.add(
        "CREATE TEMPORARY TABLE "
            + names.quote(table.name())
            + " "
            + dialect.tables().elements(table));
    if (dialect.supports(Capability.CONSTRAINTS)) {
      table.indexes().forEach(index -> statements.add(new Ddl(dialect).index(table.name(), index)));
    }
    return statements;
  }

  /** Returns the statements that keep a query's result. */
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String create = "CREATE TEMPORARY TABLE " + names.quote(table) + " AS\n" + select;
    return layout.key().isEmpty()
            || !layout.probed()
            || !dialect.supports(Capability.TEMPORARY_KEYS)
        ? Materialization.of(create)
        : new Materialization(
            List.of(), create, List.of(new Ddl(dialect).index(table, layout.key())));
  }

  /** Returns the statements that copy a temporary table with its indexes. */
  public List<String> copy(TableName copy, TableName original) {
    Object[] both = {names.quote(copy), names.quote(original)};
    return List.of(
        "CREATE TEMPORARY TABLE %s LIKE %s".formatted(both),
        "INSERT INTO %s SELECT * FROM %s".formatted(both));
  }

  /**
   * Returns the statement that adds a query's rows to a table and reads as a plain query does,
   * where {@link Capability#LOCK_FREE_COPY} is lacking. Without one the rows pass through the
   * client.
   */
  public Optional<String> fillWithoutLocks(TableName table, ResultLayout layout, String select) {
    return Optional.empty();
  }

  /**
   * Whether this connection may make temporary tables, if a refusal would abort its transaction.
   */
  public boolean mayCreate(Connection connection) throws SQLException {
    return true;
  }

  /** Returns how to take tables along, if each transaction may run on another server connection. */
  public Optional<Luggage> luggage(Connection connection) throws SQLException {
    return Optional.empty();
  }

  /** Returns the statement that empties a table for another use. */
  public String truncate(TableName table) {
    return "TRUNCATE " + names.quote(table);
  }

  public Optional<String> analyzeTemporary(TableName table) {
    return dialect.supports(Capability.TRANSACTIONAL_DDL)
        ? dialect.tables().analyze(table)
        : Optional.empty();
  }

  /** Whether the plans that read a kept result are the better for {@link #analyzeTemporary}. */
  public boolean needsStatistics(ResultLayout layout) {
    return true;
  }

  public String dropTemporary(TableName table) {
    return "DROP TABLE IF EXISTS " + names.quote(table);
  }
}
