package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jooq.Field;
import org.jooq.InsertOnDuplicateSetMoreStep;
import org.jooq.InsertValuesStepN;
import org.jooq.Record;
import org.jspecify.annotations.Nullable;

/** Builds the statements that change rows. Values and conditions are SQL, such as {@code ?}. */
public final class Dml {
  private final NameSyntax names;
  private final Jooq jooq;

  public Dml(Dialect dialect) {
    this.names = dialect.names();
    this.jooq = new Jooq(dialect);
  }

  /** Returns an insertion with one parameter for each column. */
  public String insert(TableName table, List<String> columns) {
    return insert(table, columns, Collections.nCopies(columns.size(), "?"));
  }

  public String insert(TableName table, List<String> columns, List<String> values) {
    return insertion(table, columns, values).getSQL();
  }

  private InsertValuesStepN<Record> insertion(
      TableName table, List<String> columns, List<String> values) {
    return jooq.context(false)
        .insertInto(jooq.table(table), jooq.columns(columns))
        .values(values.stream().map(Jooq::verbatim).toList());
  }

  public String insertFrom(TableName table, List<String> columns, String select) {
    return "INSERT INTO " + names.quote(table) + " (" + names.quote(columns) + ")\n" + select;
  }

  /** Returns an update of every row. */
  public String update(TableName table, List<String> columns, List<String> values) {
    Map<Field<Object>, Field<Object>> assignments = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      assignments.put(jooq.column(columns.get(i)), Jooq.verbatim(values.get(i)));
    }
    return jooq.context(false).update(jooq.table(table)).set(assignments).getSQL();
  }

  /** Returns a deletion with one parameter for each of the columns, which all must match. */
  public String delete(TableName table, List<String> columns) {
    return jooq.context(false)
        .deleteFrom(jooq.table(table))
        .where(jooq.columns(columns).stream().map(each -> each.eq(Jooq.verbatim("?"))).toList())
        .getSQL();
  }

  public String upsert(
      TableName table,
      int entries,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    List<String> columns = names.entryColumns();
    // An alias keeps a table that is itself named "excluded" apart from the new row.
    String stored = "stored.val";
    String given = "excluded.val";
    InsertOnDuplicateSetMoreStep<Record> upsert =
        jooq.context(false)
            .insertInto(
                org.jooq.impl.DSL.table("{0} AS stored", jooq.table(table)), jooq.columns(columns))
            .valuesOfRows(
                Collections.nCopies(
                    entries,
                    org.jooq.impl.DSL.row(Collections.nCopies(columns.size(), Jooq.verbatim("?")))))
            .onConflict(jooq.columns(columns.subList(0, 2)))
            .doUpdate()
            .set(
                Map.of(
                    jooq.column(names.valueColumn()), Jooq.verbatim(merged.apply(stored, given))));
    return guard == null
        ? upsert.getSQL()
        : upsert.where(Jooq.condition(guard.apply(stored, given))).getSQL();
  }

  public String replace(TableName target, TableName source) {
    return "REPLACE INTO " + names.quote(target) + " SELECT * FROM " + names.quote(source);
  }

  public String merge(TableName target, TableName source, List<String> key) {
    return """
      MERGE INTO %s stored USING %s given ON %s
      WHEN MATCHED THEN UPDATE SET val = given.val
      WHEN NOT MATCHED THEN INSERT VALUES (given.%s, given.col, given.val)\
      """
        .formatted(
            names.quote(target),
            names.quote(source),
            key.stream()
                .map(names::quote)
                .map(column -> "stored." + column + " = given." + column)
                .collect(joining(" AND ")),
            names.quote(names.rowColumn()));
  }
}
