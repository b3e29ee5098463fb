package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import org.jooq.Constraint;
import org.jooq.ConstraintTypeStep;
import org.jooq.CreateTableElementListStep;
import org.jooq.Field;
import org.jooq.Nullability;
import org.jooq.impl.DSL;
import org.jooq.impl.DefaultDataType;

/** Builds the statements that create and drop tables, indexes and views. */
public final class Ddl {
  private final Dialect dialect;
  private final NameSyntax names;
  private final TableSyntax tableSyntax;
  private final Jooq jooq;

  public Ddl(Dialect dialect) {
    this.dialect = dialect;
    this.names = dialect.names();
    this.tableSyntax = dialect.tables();
    this.jooq = new Jooq(dialect);
  }

  public String createTable(Table table) {
    return withElements(jooq.context(true).createTable(jooq.table(table.name())), table);
  }

  /** Returns the statement for a table all of whose columns are {@link Table.Typed}. */
  public String createTableIfAbsent(Table table) {
    return withElements(jooq.context(true).createTableIfNotExists(jooq.table(table.name())), table);
  }

  private String withElements(CreateTableElementListStep create, Table table) {
    boolean constrained = dialect.supports(Capability.CONSTRAINTS);
    CreateTableElementListStep step = create;
    for (Table.Column column : table.columns()) {
      String type = ((Table.Typed) column).type();
      step =
          step.column(
              jooq.column(column.name()).getUnqualifiedName(),
              DefaultDataType.getDefaultDataType(type)
                  .nullability(constrained ? Nullability.NOT_NULL : Nullability.DEFAULT));
    }
    if (constrained && !table.key().isEmpty()) {
      step = step.constraint(primaryKey(table));
    }
    for (Table.Check check : constrained ? table.checks() : List.<Table.Check>of()) {
      step =
          step.constraint(
              named(tableSyntax.nameOf(table, check)).check(Jooq.condition(check.condition())));
    }
    return step.getSQL();
  }

  private Constraint primaryKey(Table table) {
    return tableSyntax
        .keyName(table)
        .map(this::named)
        .orElseGet(DSL::constraint)
        .primaryKey(jooq.columns(table.key()));
  }

  private ConstraintTypeStep named(String constraint) {
    return DSL.constraint(DSL.unquotedName(names.quote(constraint)));
  }

  /** Copies the column types from an empty query, and then adds the constraints. */
  public List<String> createTableThenAlter(Table table) {
    String name = names.quote(table.name());
    List<String> statements = new ArrayList<>();
    statements.add("CREATE TABLE " + name + " AS (\n" + template(table) + "\n) WITH NO DATA");
    if (dialect.supports(Capability.CONSTRAINTS)) {
      for (String column : table.columnNames()) {
        statements.add(
            "ALTER TABLE " + name + " ALTER COLUMN " + names.quote(column) + " SET NOT NULL");
      }
    }
    tableSyntax
        .constraintsOf(table)
        .forEach(each -> statements.add("ALTER TABLE " + name + " ADD " + each));
    return statements;
  }

  /** Returns a query with the columns of a table and no rows. */
  public String template(Table table) {
    List<Field<Object>> columns = new ArrayList<>();
    List<org.jooq.Table<?>> sources = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      String value;
      if (column instanceof Table.Like like) {
        String alias = "keys" + (sources.size() + 1);
        sources.add(
            DSL.table(
                "{0}",
                Jooq.verbatim(dialect.bindings().source(like.size().source()) + " " + alias)));
        value = tableSyntax.ofAnyLength(alias + "." + names.quote(like.size().column()));
      } else {
        value = tableSyntax.placeholder(((Table.Typed) column).type());
      }
      columns.add(Jooq.verbatim(value + " AS " + names.quote(column.name())));
    }
    return jooq.context(false)
        .select(columns)
        .from(sources)
        .where(Jooq.condition("1 = 0"))
        .getSQL();
  }

  /** Returns the statement that gives a table the primary key that it was created without. */
  public String addKey(Table table) {
    return jooq.context(false).alterTable(jooq.table(table.name())).add(primaryKey(table)).getSQL();
  }

  /** Returns the statements that create the further indexes of a table. */
  public List<String> indexes(Table table) {
    return table.indexes().stream().map(columns -> index(table.name(), columns)).toList();
  }

  /** Returns the statement that creates an index, named after its table and first column. */
  public String index(TableName table, List<String> columns) {
    return index(names.derivedName(table.simpleName(), "by_" + columns.get(0)), table, columns);
  }

  public String index(String name, TableName table, List<String> columns) {
    List<TableName> both = tableSyntax.indexOn(name, table);
    return jooq.context(false)
        .createIndex(DSL.unquotedName(names.quote(both.get(0))))
        .on(jooq.table(both.get(1)), jooq.columns(columns))
        .getSQL();
  }

  public String createView(TableName view, String select) {
    tableSyntax.requireFitForView(select);
    return "CREATE VIEW " + names.quote(view) + " AS\n" + select;
  }

  public String dropTable(TableName table) {
    return jooq.context(false).dropTableIfExists(jooq.table(table)).getSQL();
  }

  public String dropView(TableName view) {
    return jooq.context(false).dropViewIfExists(jooq.table(view)).getSQL();
  }
}
