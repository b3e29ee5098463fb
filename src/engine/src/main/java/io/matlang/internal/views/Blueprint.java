package io.matlang.internal.views;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.delta.Network;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.trigger.ViewWriter;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.TypeChecker;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** All that one incremental view needs in the database, worked out with no connection. */
public final class Blueprint {
  private final Declaration.OfMatrix view;
  private final Schema schema;
  private final TriggerSyntax syntax;
  private final Network network;
  private final ViewWriter writer;
  private final List<Addition> additions;
  private final List<String> fill;
  private final ViewNames names;

  /**
   * Plans a view.
   *
   * @param displacingKeys gives those unique keys of a user's table that a trigger must watch
   */
  public Blueprint(
      Declaration.OfMatrix view,
      Schema schema,
      Dialect dialect,
      Function<TableName, List<Set<String>>> displacingKeys) {
    this.view = view;
    this.schema = schema;
    this.syntax = syntax(dialect);
    this.names = new ViewNames(dialect, view.matrix().storage().table());
    Scope scope = Scope.of(new Unfolded(schema), view.matrix().semiring());
    this.network = Network.of(TypeChecker.check(requireNonNull(view.expression()), scope));
    network.inputs().forEach(input -> Purity.require(input, dialect.lexicon()));
    this.writer =
        new ViewWriter(
            syntax.statements(),
            network,
            view.matrix().storage().table(),
            new OwnTables(dialect, schema)::keyColumn);
    Optional<Maintenance> maintenance =
        writer.maintenance(
            table ->
                isOwn(table)
                    ? List.of(Set.of(dialect.names().rowColumn(), dialect.names().colColumn()))
                    : displacingKeys.apply(table));
    this.additions = maintenance.map(syntax::install).orElse(List.of());
    this.fill = maintenance.map(syntax::fill).orElse(List.of());
  }

  /** Plans a view without looking at the tables that it reads. */
  public static Blueprint offline(Declaration.OfMatrix view, Schema schema, Dialect dialect) {
    return new Blueprint(view, schema, dialect, table -> List.of());
  }

  static TriggerSyntax syntax(Dialect dialect) {
    return dialect
        .triggers()
        .orElseThrow(
            () ->
                Diagnostic.of(
                        MatlangException.Kind.UNSUPPORTED,
                        "incremental views need triggers, and matlang has none for " + dialect)
                    .help(
                        "CREATE MATRIX VIEW is always current too, and CREATE MATRIX ... AS stores a copy")
                    .error());
  }

  /** Returns the declaration, which lists all that has to be dropped with it. */
  public Declaration.OfMatrix declaration() {
    return view.withParts(
        additions.stream()
            .map(each -> new Declaration.Part(each.type().label(), each.name(), each.on()))
            .toList());
  }

  /** Returns what a user must know of how the view is kept. */
  public Optional<String> caveat() {
    if (writer.recomputesWhileBehind()) {
      return Optional.of(
          Name.spell(view.name())
              + " has so many steps that it is computed anew when it is read beside a writer");
    }
    return syntax.watching().hasTriggers() || additions.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "on %s only ALTER MATRIX keeps %s current; after a change in SQL, run REFRESH MATRIX VIEW %2$s"
                .formatted(syntax.dialect(), Name.spell(view.name())));
  }

  /** Returns what a DBA must know, for whom no table was looked at. */
  public Optional<String> scriptCaveat() {
    return caveat()
        .or(
            () ->
                syntax
                    .watching()
                    .unseenChanges()
                    .filter(unused -> !additions.isEmpty())
                    .map(
                        changes ->
                            "No trigger fires for %s; afterwards, run REFRESH MATRIX VIEW %s"
                                .formatted(changes, Name.spell(view.name()))));
  }

  /**
   * Returns the statements that create and fill the view, as the database's own client reads them.
   */
  public List<String> script() {
    return Stream.of(
            additions.stream().flatMap(each -> each.statements().stream()),
            fill.stream(),
            Stream.of(createView()))
        .flatMap(Function.identity())
        .map(syntax::inScript)
        .toList();
  }

  /** Whether a table is that of a matrix, and was made by matlang. */
  boolean isOwn(TableName table) {
    return schema.declarations().stream()
        .anyMatch(
            each ->
                each.kind() == Declaration.Kind.TABLE
                    && each.ownTable().equals(Optional.of(table)));
  }

  String createView() {
    return new Ddl(syntax.dialect()).createView(names.view(), select());
  }

  String select() {
    String entries =
        writer.select(() -> PlainViews.entries(view, new Unfolded(schema), syntax.dialect()));
    return ViewColumns.named(entries, view.matrix(), syntax.dialect().names());
  }

  /** Returns a query that computes the view from its inputs. */
  String plainSelect() {
    return PlainViews.select(view, new Unfolded(schema), syntax.dialect());
  }

  ViewNames names() {
    return names;
  }

  /** Whether its triggers log changes, for some writer to fold later. */
  boolean defers() {
    return syntax.statements().defers() && !additions.isEmpty();
  }

  List<Addition> additions() {
    return additions;
  }

  List<String> fill() {
    return fill;
  }

  List<Matrix> inputs() {
    return network.inputs();
  }

  /** Returns a query for the row, the column, the value and the right value of each wrong entry. */
  String differences() {
    return writer.differences(ViewColumns.unnamed(view.matrix(), syntax.dialect().names()));
  }
}
