package io.matlang.internal.engine;

import io.matlang.Explanation;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.SchemaCache;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.catalog.Script;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.files.text.TextFile;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.query.Slots;
import io.matlang.internal.script.Installed;
import io.matlang.internal.script.SchemaScript;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.translate.Translator;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.internal.types.Workspace;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;

/** Compiles against a schema file. */
public final class OfflineCompiler {
  private final Source source;
  private final SchemaFile file;
  private final boolean mayLoseEntries;
  private final Dialect dialect;
  private final Scope scope;

  private OfflineCompiler(
      Source source, SchemaFile file, Dialect dialect, Semiring semiring, boolean mayLoseEntries) {
    this.source = source;
    this.mayLoseEntries = mayLoseEntries;
    this.file = file;
    this.dialect = dialect;
    this.scope = Scope.of(file.schema(), semiring);
  }

  public static OfflineCompiler forFile(Path schemaFile, String dialect) {
    return of(Engine.read(schemaFile), Dialects.named(dialect));
  }

  public static OfflineCompiler forText(String schema, String dialect) {
    return of(new Source("schema", schema), Dialects.named(dialect));
  }

  private static OfflineCompiler of(Source schema, Dialect dialect) {
    return new OfflineCompiler(
        schema, SchemaFile.read(script(schema, dialect), dialect), dialect, Semiring.REAL, false);
  }

  private static Script script(Source schema, Dialect dialect) {
    return new Script(schema, dialect.lexicon(), TextFile::read);
  }

  public OfflineCompiler over(Semiring semiring) {
    return new OfflineCompiler(source, file, dialect, semiring, mayLoseEntries);
  }

  public OfflineCompiler allowingDataLoss() {
    return new OfflineCompiler(source, file, dialect, scope.defaultSemiring(), true);
  }

  private String scriptFrom(OfflineCompiler older) {
    return SchemaScript.write(
        Installed.by(older.file, file, dialect), file, dialect, mayLoseEntries);
  }

  /** The database's own dialect counts, since it knows the server's settings. */
  public String scriptFrom(Connection connection) {
    Database database = Database.of(connection, false);
    Schema live = Catalog.inDatabase(database, new SchemaCache()).schema();
    SchemaFile inspected =
        SchemaFile.read(script(source, database.dialect()), database, live.home());
    return SchemaScript.write(
        Installed.in(database, live, inspected), inspected, database.dialect(), mayLoseEntries);
  }

  public String scriptFrom(Path olderFile) {
    return scriptFrom(of(Engine.read(olderFile), dialect));
  }

  public String sql(String program) {
    Expression expression = parse(program);
    Term term = TypeChecker.check(expression, scope);
    Plan plan = SqlCompiler.plan(term);
    return dialect.values().comment(heading(expression, term, plan))
        + "\n"
        + SqlCompiler.select(plan, dialect).text();
  }

  private static String heading(Expression expression, Term term, Plan plan) {
    String heading =
        Diagnostic.abbreviate(ExpressionPrinter.print(expression))
            + ": "
            + Analysis.of(term).className();
    List<String> matrices =
        new StepGraph(List.of(plan.result()))
            .matrices().stream().map(matrix -> Name.spell(matrix.name())).sorted().toList();
    return plan.isLinear() && !matrices.isEmpty()
        ? heading + ", linear in the entries of " + String.join(" and ", matrices)
        : heading;
  }

  public String script() {
    return SchemaScript.write(file, dialect);
  }

  public Explanation explain(String text) {
    Program program =
        TypeChecker.program(
            parse(text),
            scope,
            new Workspace() {
              @Override
              public Matrix declare(String name, Shape shape, Semiring semiring) {
                return Slots.declare(name, shape, semiring, dialect);
              }

              @Override
              public boolean isSmall(Term term) {
                return SqlCompiler.plan(term).isLinear();
              }
            });
    if (!program.instructions().isEmpty()) {
      return ProgramReport.explain(program, SqlCompiler::plan, dialect);
    }
    Plan plan = SqlCompiler.plan(program.result());
    return Explained.of(program.result(), plan, () -> SqlCompiler.select(plan, dialect));
  }

  public String translate(String rule) {
    return Translator.translate(parse(rule), scope);
  }

  public String rules(String program) {
    return RulePrinter.of(Lowering.lower(TypeChecker.check(parse(program), scope))).print();
  }

  private static Expression parse(String program) {
    return Parser.program(new Source("expression", program)).expression();
  }
}
