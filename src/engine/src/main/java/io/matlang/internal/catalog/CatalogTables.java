package io.matlang.internal.catalog;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The two tables of the catalog, and the SQL that changes them.
 *
 * <p>The header has one row. Where rows cannot be changed, both tables only grow, and the row of
 * the highest revision counts.
 */
public final class CatalogTables {
  /** The newest format that this version reads. A catalog has the oldest that holds its rows. */
  static final int FORMAT = 2;

  /** Some servers refuse an update that names no key. */
  private static final String THE_ROW = " WHERE id = 1";

  static final String HEADER = "matlang_catalog";
  static final String DECLARATIONS = "matlang_declarations";

  private final Dialect dialect;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;
  private final Table header;
  private final Table declarations;

  private final Home home;

  public CatalogTables(Dialect dialect, Home home) {
    this.home = home;
    this.dialect = dialect;
    this.names = dialect.names();
    this.valueSyntax = dialect.values();
    String number = valueSyntax.indexType();
    String label = valueSyntax.labelType();
    String text = valueSyntax.textType();
    this.header =
        table(
            HEADER,
            column("id", number),
            column("format", number),
            column("revision", number),
            column("token", label));
    this.declarations =
        table(
            DECLARATIONS,
            column("name", label),
            column("revision", number),
            column("kind", label),
            column("definition", text),
            column("facts", text));
  }

  private Table.Column column(String name, String type) {
    return new Table.Typed(names.fold(name), type);
  }

  private Table table(String name, Table.Column... columns) {
    return new Table(
        home.absolute(TableName.of(names.fold(name))),
        List.of(columns),
        List.of(columns[0].name()),
        List.of(),
        List.of());
  }

  /** Whether a name is that of one of the two tables. */
  public boolean holds(TableName table) {
    return List.of(header.name(), declarations.name()).contains(home.absolute(table));
  }

  TableName headerName() {
    return header.name();
  }

  /** Returns the statements that make an empty catalog, unless there is one. The header is last. */
  public List<String> create() {
    Ddl ddl = new Ddl(dialect);
    return List.of(
        ddl.createTableIfAbsent(declarations),
        ddl.createTableIfAbsent(header),
        new Dml(dialect)
            .insertFrom(
                header.name(),
                header.columnNames(),
                "SELECT 1, 1, 0, '' FROM (SELECT COUNT(*) AS present FROM %s) headers WHERE present = 0"
                    .formatted(names.quote(header.name()))));
  }

  String selectHeader() {
    boolean oneRow = dialect.supports(Capability.ROW_CHANGES);
    return "SELECT format, token, "
        + dialect.inspection().context()
        + " FROM "
        + names.quote(header.name())
        + (oneRow ? "" : " ORDER BY revision DESC");
  }

  String selectDeclarations() {
    return "SELECT name, kind, definition, facts FROM "
        + names.quote(declarations.name())
        + " ORDER BY revision, name";
  }

  /** Returns the statement that waits for every other change of the catalog. */
  String lock() {
    return new Dml(dialect)
            .update(header.name(), List.of(names.fold("revision")), List.of("revision + 1"))
        + THE_ROW;
  }

  /** Returns the statement that starts a new revision, whose token is given as SQL. */
  String advance(String token) {
    Dml dml = new Dml(dialect);
    return dialect.supports(Capability.ROW_CHANGES)
        ? dml.update(
                header.name(), header.columnNames().subList(2, 4), List.of("revision + 1", token))
            + THE_ROW
        : dml.insertFrom(
            header.name(),
            header.columnNames(),
            "SELECT 1, MAX(format), MAX(revision) + 1, %s FROM %s"
                .formatted(token, names.quote(header.name())));
  }

  /** Returns the insertion of a row at the current revision, each of whose texts is made SQL. */
  String insert(CatalogRow row, UnaryOperator<String> text) {
    return new Dml(dialect)
        .insertFrom(
            declarations.name(),
            declarations.columnNames(),
            "SELECT %s, MAX(revision), %s,\n  %s,\n  %s\nFROM %s"
                .formatted(
                    text.apply(row.name()),
                    text.apply(row.kind()),
                    text.apply(row.definition()),
                    text.apply(row.facts()),
                    names.quote(header.name())));
  }

  String delete() {
    return new Dml(dialect).delete(declarations.name(), declarations.key());
  }

  /** Returns the statements that raise the format to that of a row. */
  List<String> migrate(CatalogRow row) {
    if (row.format() == 1) {
      return List.of();
    }
    String format = Integer.toString(row.format());
    if (!dialect.supports(Capability.ROW_CHANGES)) {
      return List.of(
          new Dml(dialect)
              .insertFrom(
                  header.name(),
                  header.columnNames(),
                  "SELECT 1, %1$s, MAX(revision) + 1, %2$s FROM %3$s HAVING MAX(format) < %1$s"
                      .formatted(format, valueSyntax.randomText(), names.quote(header.name()))));
    }
    return List.of(
        new Dml(dialect).update(header.name(), List.of(names.fold("format")), List.of(format))
            + THE_ROW
            + " AND format < "
            + format);
  }

  /** Returns the statements with which a script records a declaration. */
  public List<String> record(Declaration declaration) {
    CatalogRow row = CatalogRow.of(declaration, home);
    List<String> statements = new ArrayList<>(migrate(row));
    statements.add(advance(dialect.values().randomText()));
    statements.add(insert(row, dialect.values()::textLiteral));
    return statements;
  }

  /**
   * Returns the statements with which a script lists the parts that it is about to make, where DDL
   * commits. If it stops among them, {@code DROP} or {@code CREATE} of the name clears them.
   */
  public List<String> announce(Declaration.OfMatrix view) {
    return List.of(
        withdraw(view),
        advance(valueSyntax.randomText()),
        insert(CatalogRow.remainsOfParts(view), valueSyntax::textLiteral));
  }

  /** Returns the statement that takes back what was announced. */
  public String withdraw(Declaration view) {
    return "DELETE FROM %s WHERE name = %s AND kind = '%s'"
        .formatted(
            names.quote(declarations.name()),
            valueSyntax.textLiteral(view.name()),
            CatalogRow.DROPPED);
  }

  /** Returns the statements with which a script takes a declaration out. */
  public List<String> forget(Declaration declaration) {
    String advance = advance(valueSyntax.randomText());
    return dialect.supports(Capability.ROW_CHANGES)
        ? List.of(
            advance,
            "DELETE FROM "
                + names.quote(declarations.name())
                + " WHERE name = "
                + valueSyntax.textLiteral(declaration.name()))
        : List.of(
            advance,
            insert(
                new CatalogRow(declaration.name(), CatalogRow.DROPPED, "", ""),
                valueSyntax::textLiteral));
  }

  /** Returns a query that fails unless some declarations are recorded, each with its objects. */
  public String require(List<Declaration> expected) {
    List<String> rows = new ArrayList<>();
    for (Declaration each : expected) {
      CatalogRow row = CatalogRow.of(each, home);
      String objects =
          row.facts()
              .lines()
              .filter(line -> line.matches("part\\.\\d+\\.name.*"))
              .reduce((first, last) -> last)
              .orElse("");
      rows.add(
          "(name = %s AND definition = %s%s)"
              .formatted(
                  valueSyntax.textLiteral(row.name()),
                  valueSyntax.textLiteral(row.definition()),
                  objects.isEmpty()
                      ? ""
                      : " AND REPLACE(facts, "
                          + valueSyntax.textLiteral(objects)
                          + ", '') <> facts"));
    }
    String failure =
        dialect
            .queries()
            .failure(
                "the catalog is not the one that this script starts from" + Primitive.FAILURE_END,
                "COUNT(*)");
    return "SELECT differs FROM (\n  SELECT CASE WHEN COUNT(DISTINCT name) <> %d THEN %s END AS differs FROM %s\n  WHERE %s\n) checked WHERE differs IS NOT NULL"
        .formatted(
            expected.size(),
            failure,
            names.quote(declarations.name()),
            String.join("\n    OR ", rows));
  }
}
