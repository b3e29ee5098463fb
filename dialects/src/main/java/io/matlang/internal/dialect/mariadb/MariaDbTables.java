package io.matlang.internal.dialect.mariadb;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Tables in MariaDB. */
public class MariaDbTables extends TableSyntax {

  public MariaDbTables(Dialect dialect) {
    super(dialect);
  }

  /** A column takes its type from the query unless the statement declares it. */
  @Override
  public List<String> createTable(Table table) {
    if (!table.copiesTypes()) {
      return super.createTable(table);
    }
    return List.of(
        "CREATE TABLE %s (\n  %s\n) AS\n%s"
            .formatted(
                names.quote(table.name()),
                String.join(",\n  ", constraintsOf(table)),
                new Ddl(dialect).template(table)),
        table.columns().stream()
            .filter(Table.Typed.class::isInstance)
            .map(Table.Typed.class::cast)
            .map(
                column ->
                    "MODIFY " + names.quote(column.name()) + " " + column.type() + " NOT NULL")
            .collect(joining(", ", "ALTER TABLE " + names.quote(table.name()) + " ", "")));
  }

  @Override
  public String placeholder(String type) {
    return "0";
  }

  /** It is always called {@code PRIMARY}. */
  @Override
  public Optional<String> keyName(Table table) {
    return Optional.empty();
  }

  @Override
  public String instantType() {
    return "TIMESTAMP NULL";
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE TABLE " + names.quote(table));
  }

  /** The value in the index spares a look-up for each entry, but two labels leave it no room. */
  @Override
  public List<String> reverseIndex(boolean integerKeys) {
    return integerKeys
        ? List.of(names.colColumn(), names.rowColumn(), names.valueColumn())
        : super.reverseIndex(false);
  }

  @Override
  public List<String> scriptPreamble() {
    return List.of("SET NAMES utf8mb4");
  }

  @Override
  public Optional<String> claim(boolean take) {
    String key = "CONCAT('matlang ', CRC32(CONCAT(DATABASE(), ' ', ?)))";
    return Optional.of(
        take ? "SELECT GET_LOCK(" + key + ", 0)" : "SELECT RELEASE_LOCK(" + key + ")");
  }

  /** A server that logs nothing but statements refuses writes at that level. */
  @Override
  public List<String> seeLatestCommits(Connection connection) throws SQLException {
    return Probes.number(connection, "SELECT @@log_bin AND @@binlog_format = 'STATEMENT'") == 1
        ? List.of()
        : List.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
  }
}
