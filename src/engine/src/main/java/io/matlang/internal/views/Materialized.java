package io.matlang.internal.views;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.Sketch;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.internal.types.Workspace;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** All that one materialized view needs in the database, worked out with no connection. */
public final class Materialized {
  private static final String REFRESHED = "refreshed";

  private final Declaration.OfMatrix view;
  private final Schema schema;
  private final Dialect dialect;
  private final ViewNames names;
  private final Table table;
  private final Program program;
  private final List<Addition> additions = new ArrayList<>();

  public Materialized(Declaration.OfMatrix view, Schema schema, Dialect dialect) {
    if (!dialect.supports(Capability.ROW_CHANGES) || !dialect.supports(Capability.TRANSACTIONS)) {
      throw Diagnostic.of(
              MatlangException.Kind.UNSUPPORTED,
              "a materialized view needs transactions, which " + dialect + " lacks")
          .help("CREATE MATRIX ... AS stores the result of any program")
          .error();
    }
    this.view = view;
    this.schema = schema;
    this.dialect = dialect;
    this.names = new ViewNames(dialect, view.matrix().storage().table());
    this.table = new OwnTables(dialect, schema).entries(view.matrix());
    this.program = check(schema, new Sketch());
    String clock = names.quoted(REFRESHED);
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            names.of(REFRESHED),
            "CREATE TABLE %s (id INTEGER PRIMARY KEY, moment %s)"
                .formatted(clock, dialect.tables().instantType()),
            "INSERT INTO " + clock + " VALUES (1, NULL)"));
    procedures().filter(unused -> solver().isEmpty()).ifPresent(this::addProcedure);
  }

  private Program check(Declarations declarations, Workspace workspace) {
    return TypeChecker.program(
        requireNonNull(view.expression()),
        Scope.of(declarations, view.matrix().semiring()),
        workspace);
  }

  private Optional<ProcedureSyntax> procedures() {
    return dialect.triggers().flatMap(TriggerSyntax::procedures);
  }

  private Optional<Instruction.Solve> solver() {
    return program.instructions().stream()
        .flatMap(Instruction::flattened)
        .filter(Instruction.Solve.class::isInstance)
        .map(Instruction.Solve.class::cast)
        .findFirst();
  }

  private void addProcedure(ProcedureSyntax syntax) {
    WorkTables work = new WorkTables(schema, names, syntax);
    ProcedureWriter writer = new ProcedureWriter(dialect, syntax, work);
    Program copied = program.instructions().isEmpty() ? program : check(work, work);
    List<String> steps = new ArrayList<>(writer.write(copied.instructions()));
    steps.add(clear());
    steps.add(insert(SqlCompiler.select(copied.result(), dialect).text()));
    List<String> body = new ArrayList<>(List.of(stamp(names.quoted(REFRESHED))));
    String text = String.join("\n", steps) + "\n";
    for (Matrix copy : List.copyOf(work.copies().values())) {
      // The checker also looks at names that nothing reads, such as those of plain views.
      if (Pattern.compile(Pattern.quote(dialect.names().quote(copy.storage().table())) + "\\W")
          .matcher(text)
          .find()) {
        body.addAll(writer.store(copy, original(copy.name())));
      }
    }
    body.addAll(steps);
    List<Table> made = work.all();
    if (syntax.keepsWorkTables()) {
      for (Table each : made) {
        additions.add(new Addition(Addition.Type.TABLE, each.name(), null, creation(each)));
        body.add("DELETE FROM " + dialect.names().quote(each.name()));
      }
    }
    additions.add(
        new Addition(
            Addition.Type.PROCEDURE,
            names.procedure(),
            null,
            syntax.create(
                names.procedure(),
                names.view(),
                writer.variables(),
                syntax.keepsWorkTables() ? List.of() : made,
                body)));
  }

  private Term original(String name) {
    String text =
        (schema.sizeNames().contains(name) ? "ones(%s)" : "%s").formatted(Name.spell(name));
    return TypeChecker.check(
        Parser.program(new Source("input", text)).expression(), Scope.of(schema, Semiring.REAL));
  }

  private List<String> creation(Table made) {
    return Stream.concat(
            dialect.tables().createTable(made).stream(), new Ddl(dialect).indexes(made).stream())
        .toList();
  }

  /** Returns the statement that notes the time. It also makes refreshes take turns. */
  static String stamp(String clock) {
    return "UPDATE " + clock + " SET moment = CURRENT_TIMESTAMP WHERE id = 1";
  }

  /** Returns the table that says when a view was refreshed. */
  static Optional<TableName> clock(Declaration.OfMatrix view) {
    return view.parts().stream()
        .map(Declaration.Part::name)
        .filter(name -> name.equals(ViewNames.sibling(name, REFRESHED)))
        .findFirst();
  }

  private String clear() {
    return "DELETE FROM " + dialect.names().quote(table.name());
  }

  private String insert(String select) {
    return new Dml(dialect)
        .insertFrom(
            table.name(),
            table.columnNames(),
            ViewColumns.named(select, view.matrix(), dialect.names()));
  }

  /** Returns the declaration, which lists all that has to be dropped with it. */
  public Declaration.OfMatrix declaration() {
    return view.withParts(
        additions.stream()
            .map(each -> new Declaration.Part(each.type().label(), each.name(), null))
            .toList());
  }

  /** Returns the statements that make the empty table. */
  public List<String> createTable() {
    return creation(table);
  }

  public List<Addition> additions() {
    return additions;
  }

  /** Returns the statements that fill a new view in plain SQL, or none if only matlang can. */
  public List<String> fill() {
    if (additions.stream().anyMatch(each -> each.type() == Addition.Type.PROCEDURE)) {
      return List.of(procedures().orElseThrow().call(names.procedure()));
    }
    return program.instructions().isEmpty()
        ? List.of(
            stamp(names.quoted(REFRESHED)),
            insert(SqlCompiler.select(program.result(), dialect).text()))
        : List.of();
  }

  /** Returns why the view has no procedure, on a database where others have one. */
  public Optional<String> caveat() {
    return solver()
        .filter(unused -> procedures().isPresent())
        .map(
            solve ->
                "%s has no procedure, because '%s' does not run in SQL alone; refresh it with REFRESH MATRIX VIEW"
                    .formatted(
                        Name.spell(view.name()),
                        solve.solver().toString().toLowerCase(Locale.ROOT)));
  }
}
