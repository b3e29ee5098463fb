package io.matlang.internal.catalog;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Holds recorded declarations against their tables as they are now. While no definition changes,
 * that takes one look at the tables that a statement uses.
 */
final class Survey {
  private final Database database;
  private final Dialect dialect;
  private final Recorded recorded;
  private final Home home;
  private final SchemaCache cache;
  private final Map<TableName, String> definitions = new LinkedHashMap<>();

  private final Map<TableName, Optional<Set<String>>> triggersOn = new LinkedHashMap<>();
  private final Map<String, Declaration> current = new LinkedHashMap<>();
  private final Map<String, Finding> findings = new LinkedHashMap<>();

  private Survey(Database database, Recorded recorded, SchemaCache cache) {
    this.database = database;
    this.dialect = database.dialect();
    this.recorded = recorded;
    this.home = recorded.home();
    this.cache = cache;
  }

  /** Returns the schema in which the mentioned declarations, and what they need, are up to date. */
  static Schema of(
      Database database, Recorded recorded, SchemaCache cache, Predicate<String> mentioned) {
    Schema schema = recorded.schema();
    List<Declaration> used =
        schema.closure(
            schema.declarations().stream()
                .filter(each -> spellings(each).anyMatch(mentioned))
                .map(Declaration::name)
                .toList());
    return new Survey(database, recorded, cache).run(used);
  }

  private Schema run(List<Declaration> used) {
    Map<String, TableName> tables = new LinkedHashMap<>();
    used.stream()
        .filter(this::canChange)
        .forEach(
            each -> each.table().ifPresent(table -> tables.put(each.name(), home.absolute(table))));
    look(tables.values());
    tables.replaceAll(this::locate);
    used.stream()
        .flatMap(each -> each.objects().stream())
        .map(Declaration.Part::on)
        .filter(Objects::nonNull)
        .map(home::absolute)
        .distinct()
        .forEach(table -> triggersOn.put(table, triggersOn(table)));
    List<String> names = used.stream().map(Declaration::name).toList();
    List<Object> state =
        List.of(recorded.schema().revision(), home, names, tables, definitions, triggersOn);
    return cache.surveyed(state, () -> build(used, tables));
  }

  private Optional<Set<String>> triggersOn(TableName table) {
    return dialect
        .triggers()
        .flatMap(
            syntax ->
                database.call(() -> syntax.watching().triggers(database.connection(), table)));
  }

  private boolean canChange(Declaration declaration) {
    return declaration.ownTable().isEmpty()
        || dialect.inspection().temporariesHideTables()
        || (!home.equals(Home.NONE) && !recorded.anchored().contains(declaration.name()));
  }

  private void look(Collection<TableName> tables) {
    List<TableName> distinct = tables.stream().distinct().toList();
    if (!distinct.isEmpty()) {
      definitions.putAll(
          database.call(() -> dialect.inspection().definitions(database.connection(), distinct)));
    }
  }

  /** Format 1 and scripts do not say where a table is. If the home lacks it, the path tells. */
  private TableName locate(String name, TableName inHome) {
    Declaration declaration = recorded.schema().declaration(name).orElseThrow();
    TableName written = declaration.table().orElseThrow();
    if (definitions.containsKey(inHome)
        || written.equals(inHome)
        || recorded.anchored().contains(name)) {
      return inHome;
    }
    Optional<TableName> found =
        new Inspector(database, home)
            .describe(written)
            .filter(
                table ->
                    declaration.ownTable().isEmpty() || table.looksOwn(declaration.namedColumns()))
            .map(TableDescription::name);
    look(found.stream().toList());
    return found.orElse(inHome);
  }

  private Schema build(List<Declaration> used, Map<String, TableName> tables) {
    Inspector inspector = new Inspector(database, home);
    Binder binder =
        new Binder(
            inspector,
            table ->
                definitions.containsKey(table)
                    ? cache.table(table, definitions.toString(), () -> inspector.describe(table))
                    : inspector.describe(table));
    recorded
        .schema()
        .declarations()
        .forEach(each -> current.put(each.name(), each.withTables(home::absolute)));
    for (Declaration each :
        used.stream().sorted(Comparator.comparing(each -> !each.kind().isSize())).toList()) {
      TableName table = tables.get(each.name());
      Declaration placed =
          each.withTables(
              name ->
                  table != null && each.table().orElseThrow().equals(name)
                      ? table
                      : home.absolute(name));
      current.put(
          each.name(),
          inspect(
              binder,
              placed instanceof Declaration.OfMatrix matrix
                  ? matrix.withSizes(this::currentSize)
                  : placed));
    }
    Schema schema = new Schema("", current.values());
    for (Declaration each : used) {
      schema.closure(each.uses()).stream()
          .map(input -> findings.get(input.name()))
          .filter(finding -> finding != null && finding.effect() == Finding.Effect.FAILS)
          .findFirst()
          .or(() -> outgrown(current.getOrDefault(each.name(), each), inspector))
          .or(
              () ->
                  each instanceof Declaration.OfMatrix view && view.kind().isView()
                      ? judge(view, schema)
                      : Optional.empty())
          .ifPresent(finding -> findings.putIfAbsent(each.name(), finding));
    }
    return new Schema(
        UUID.randomUUID().toString(),
        current.values(),
        home,
        Collections.unmodifiableMap(findings));
  }

  private Size currentSize(Size size) {
    return Declaration.nameOf(size).map(current::get).orElse(null) instanceof Declaration.OfSize now
        ? now.size()
        : size;
  }

  private Declaration inspect(Binder binder, Declaration declaration) {
    TableName table = declaration.table().orElse(null);
    if (table != null
        && dialect.inspection().isTemporary(definitions.getOrDefault(table, ""))
        && declaration.ownTable().isPresent()) {
      findings.put(
          declaration.name(),
          new Finding(
              Finding.Effect.FAILS,
              "a temporary table hides %s, in which %s is stored\nhelp: drop the temporary table"
                  .formatted(quote(table), declaration.describe())));
    }
    try {
      return binder.inspect(declaration, Span.NONE);
    } catch (MatlangException e) {
      if (Failures.causedBy(e, dialect.errors()::isUnreadable)) {
        // An account may read a view without the right to read what is beneath it.
        return declaration;
      }
      if (e.kind() != Kind.UNKNOWN_NAME && e.kind() != Kind.TYPE) {
        throw e;
      }
      findings.put(
          declaration.name(),
          new Finding(
              Finding.Effect.FAILS,
              "%s no longer fits the database: %s\nhelp: change the table back, or declare %s again with CREATE OR REPLACE"
                  .formatted(
                      declaration.describe(),
                      String.valueOf(e.getMessage()).lines().findFirst().orElseThrow(),
                      Name.spell(declaration.name()))));
      return declaration;
    }
  }

  private Optional<Finding> judge(Declaration.OfMatrix view, Schema now) {
    String remedy = "\nhelp: run REFRESH MATRIX VIEW " + Name.spell(view.name());
    boolean older =
        view.parts().stream().anyMatch(part -> !ViewNames.isCurrent(part.name()))
            && view.kind().isSqlView();
    Set<String> lost =
        new TreeSet<>(
            view.basis().isEmpty() && older ? recorded.schema().basis(view) : view.basis());
    lost.removeAll(now.basis(view));
    Optional<String> fault =
        lostTrigger(view)
            .or(() -> retyped(view))
            .or(
                () ->
                    lost.stream()
                        .findFirst()
                        .map(
                            fact ->
                                fact.equals(Catalog.UNFINISHED)
                                    ? "was not refreshed to the end"
                                    : "counts on what no longer holds (" + fact + ")"))
            .or(
                () ->
                    view.kind() == Declaration.Kind.INCREMENTAL_VIEW
                        ? policy(view, now)
                        : Optional.empty());
    if (fault.isPresent() && !view.kind().isSqlView()) {
      return Optional.of(
          new Finding(Finding.Effect.WARNS, view.describe() + " " + fault.get() + remedy));
    } else if (fault.isPresent()) {
      return Optional.of(
          new Finding(
              Finding.Effect.RECOMPUTES,
              "%s %s, so its SQL view may be wrong; matlang computes it from its tables%s"
                  .formatted(view.describe(), fault.get(), remedy)));
    }
    return dialect
        .triggers()
        .filter(unused -> older)
        .flatMap(TriggerSyntax::faultOfFormatOne)
        .map(
            flaw ->
                new Finding(
                    Finding.Effect.WARNS,
                    view.describe() + " has the triggers of format 1, which " + flaw + remedy));
  }

  private Optional<String> lostTrigger(Declaration.OfMatrix view) {
    for (Declaration.Part part : view.parts()) {
      TableName on = part.on();
      if (on != null
          && part.kind() == Addition.Type.TRIGGER
          && triggersOn
              .getOrDefault(home.absolute(on), Optional.empty())
              .filter(names -> !names.contains(part.name().simpleName()))
              .isPresent()) {
        return Optional.of("has lost its triggers on " + quote(on));
      }
    }
    return Optional.empty();
  }

  /** A table that matlang made has the key types that its sizes had then, and would cut others. */
  private Optional<Finding> outgrown(Declaration declaration, Inspector inspector) {
    if (!(declaration instanceof Declaration.OfMatrix stored)
        || stored.ownTable().isEmpty()
        || stored.kind().isSqlView()
        || !dialect.supports(Capability.STRICT_TYPES)) {
      return Optional.empty();
    }
    Matrix matrix = stored.matrix();
    Iterator<String> columns = matrix.keyColumns().iterator();
    for (Size size :
        Stream.of(matrix.shape().rows(), matrix.shape().cols())
            .filter(each -> !each.isUnit())
            .toList()) {
      String column = columns.next();
      if (size instanceof Size.Keyed keyed
          && keyed.source() instanceof TableName keys
          && dialect.values().keyType(keyed.keyType()).isEmpty()
          && Optional.ofNullable(current.get(keyed.name()))
              .filter(found -> found.kind() == Declaration.Kind.KEYED_SIZE)
              .isPresent()) {
        TableDescription.Column own =
            inspector
                .describe(matrix.storage().table())
                .flatMap(table -> table.column(column))
                .orElse(null);
        TableDescription.Column now =
            inspector.describe(keys).flatMap(table -> table.column(keyed.column())).orElse(null);
        if (own != null
            && now != null
            && !now.isDomain()
            && !own.isDomain()
            && (own.type() != now.type()
                || (own.precision() > 0
                    && (own.precision() < now.precision() || own.scale() < now.scale())))) {
          String remedy =
              stored.kind().isView()
                  ? "run REFRESH MATRIX VIEW " + Name.spell(stored.name())
                  : "give that column of " + quote(matrix.storage().table()) + " the new type";
          return Optional.of(
              new Finding(
                  Finding.Effect.OUTGROWN,
                  "%s was made before the keys of %s got another type, which its column %s may not hold\nhelp: %s"
                      .formatted(stored.describe(), size, dialect.names().quote(column), remedy)));
        }
      }
    }
    return Optional.empty();
  }

  /** A log has the types that its table had, and a new type may have changed values unseen. */
  private Optional<String> retyped(Declaration.OfMatrix view) {
    Inspector inspector = new Inspector(database, home);
    for (Declaration.Part part : view.parts()) {
      TableName on = part.on();
      if (on != null
          && part.kind() == Addition.Type.LOG
          && definitions.containsKey(home.absolute(on))) {
        TableDescription table = inspector.describe(home.absolute(on)).orElse(null);
        for (TableDescription.Column logged :
            inspector.describe(part.name()).map(TableDescription::columns).orElse(List.of())) {
          if (table != null
              && table
                  .column(logged.name())
                  .filter(
                      now ->
                          now.type() != logged.type()
                              || (now.isNumeric()
                                  && logged.precision() > 0
                                  && now.scale() != logged.scale()))
                  .isPresent()) {
            return Optional.of(
                "was made before %s of %s got another type"
                    .formatted(dialect.names().quote(logged.name()), quote(on)));
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> policy(Declaration.OfMatrix view, Schema now) {
    return now.closure(view.uses()).stream()
        .flatMap(input -> input.table().stream())
        .filter(table -> dialect.inspection().hasRowSecurity(definitions.getOrDefault(table, "")))
        .findFirst()
        .map(table -> "cannot obey the row-level security of " + quote(table));
  }

  private String quote(TableName table) {
    return dialect.names().quote(home.relative(table));
  }

  /** A function is called in any letter case, but mostly in one of these. */
  private static Stream<String> spellings(Declaration declaration) {
    if (!(declaration instanceof Declaration.OfFunction stored)) {
      return Stream.of(declaration.name());
    }
    String name = stored.function().name().text();
    return Stream.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT));
  }
}
