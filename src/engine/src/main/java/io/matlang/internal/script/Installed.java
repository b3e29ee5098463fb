package io.matlang.internal.script;

import com.google.common.collect.Sets;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Home;
import io.matlang.internal.catalog.Inspector;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.TableName;
import io.matlang.internal.views.Blueprint;
import io.matlang.internal.views.Materialized;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a database holds before a script runs. Its names are relative to the catalog's schema.
 *
 * @param hasRun whether a statement in plain SQL is taken to have run there
 * @param formulas by name, the formula from which a stored matrix was filled, if that is known
 * @param displacingKeys gives those unique keys of a user's table that a trigger must watch
 * @param notes what a reviewer must know of how this was found out
 */
public record Installed(
    Schema schema,
    Predicate<String> hasRun,
    Map<String, String> formulas,
    Function<TableName, List<Set<String>>> displacingKeys,
    List<String> notes) {
  public static final Installed NOTHING =
      new Installed(Schema.EMPTY, sql -> false, Map.of(), table -> List.of(), List.of());

  /** Returns what the script of a schema file has made, given the file that comes next. */
  public static Installed by(SchemaFile file, SchemaFile next, Dialect dialect) {
    List<Declaration> made = new ArrayList<>();
    Map<String, String> formulas = new HashMap<>();
    for (SchemaFile.Step step : file.steps()) {
      Declaration declaration = step.declaration();
      if (declaration != null) {
        made.add(withParts(declaration, file.schema(), dialect));
        formula(step).ifPresent(text -> formulas.put(declaration.name(), text));
      }
    }
    List<String> notes =
        Sets.difference(sql(file), sql(next)).stream()
            .map(gone -> "Not undone: " + Diagnostic.abbreviate(gone.replaceAll("\\s+", " ")))
            .toList();
    return new Installed(
        Schema.EMPTY.with(made), sql(file)::contains, formulas, NOTHING.displacingKeys, notes);
  }

  private static Declaration withParts(Declaration declaration, Schema schema, Dialect dialect) {
    return switch (declaration.kind()) {
      case INCREMENTAL_VIEW ->
          Blueprint.offline((Declaration.OfMatrix) declaration, schema, dialect).declaration();
      case MATERIALIZED_VIEW ->
          new Materialized((Declaration.OfMatrix) declaration, schema, dialect).declaration();
      default -> declaration;
    };
  }

  /** Reads a live catalog. The plain SQL of a file is taken to have run, unless all is missing. */
  public static Installed in(Database database, Schema live, SchemaFile next) {
    Home home = live.home();
    Inspector inspector = new Inspector(database, home);
    boolean fresh =
        live.declarations().isEmpty()
            && next.schema().declarations().stream()
                .filter(each -> each.ownTable().isEmpty())
                .flatMap(each -> each.table().stream())
                .noneMatch(inspector::exists);
    List<String> notes = new ArrayList<>();
    if (!fresh && !sql(next).isEmpty()) {
      notes.add("Left out: the plain SQL of the schema file, which is taken to have run.");
    }
    if (!home.equals(Home.NONE)) {
      notes.add(
          "Run it in the schema "
              + database.dialect().names().quote(new TableName(home.qualifier()))
              + ".");
    }
    Function<TableName, List<Set<String>>> keys =
        table ->
            inspector.exists(home.absolute(table))
                ? database.call(
                    () ->
                        database
                            .dialect()
                            .triggers()
                            .orElseThrow()
                            .watching()
                            .displacingKeys(database.connection(), table))
                : List.of();
    return new Installed(live.relative(), sql -> !fresh, Map.of(), keys, notes);
  }

  static String sql(SchemaFile.Step step) {
    return ((Statement.Sql) step.statement()).span().text().strip();
  }

  private static Set<String> sql(SchemaFile file) {
    return file.steps().stream()
        .filter(step -> step.declaration() == null)
        .map(Installed::sql)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static Optional<String> formula(SchemaFile.Step step) {
    return step.statement() instanceof Statement.CreateCopy copy
        ? Optional.of(ExpressionPrinter.print(step.scope().close(copy.value())))
        : Optional.empty();
  }
}
