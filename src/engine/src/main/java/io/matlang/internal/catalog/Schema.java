package io.matlang.internal.catalog;

import com.google.common.collect.Maps;
import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The declarations at one revision, in the order in which they were made. It is immutable. */
public final class Schema implements Declarations {
  public static final Schema EMPTY = new Schema("", List.of());

  private final String revision;
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();

  /** The names of a session's own declarations, which may hide others. */
  private final Set<String> temporary;

  private final Home home;
  private final Map<String, Finding> findings;

  Schema(String revision, Collection<Declaration> declarations) {
    this(revision, declarations, Home.NONE, Map.of());
  }

  Schema(
      String revision,
      Collection<Declaration> declarations,
      Home home,
      Map<String, Finding> findings) {
    this(revision, declarations, home, findings, Set.of());
  }

  private Schema(
      String revision,
      Collection<Declaration> declarations,
      Home home,
      Map<String, Finding> findings,
      Set<String> temporary) {
    this.home = home;
    this.findings = findings;
    this.revision = revision;
    this.temporary = temporary;
    declarations.forEach(declaration -> this.declarations.put(declaration.name(), declaration));
  }

  /** Returns a token that no schema with other declarations has, in any database. */
  public String revision() {
    return revision;
  }

  public Home home() {
    return home;
  }

  /** Returns this schema with the names that SQL has when it is stored in the catalog's schema. */
  public Schema relative() {
    return new Schema(
        revision + "/",
        declarations.values().stream().map(each -> each.withTables(home::relative)).toList(),
        Home.NONE,
        findings,
        temporary);
  }

  /** Returns what is amiss with the declarations that the current statement may use. */
  public Map<String, Finding> findings() {
    return findings;
  }

  private boolean has(String name, Finding.Effect effect) {
    Finding finding = findings.get(name);
    return finding != null && finding.effect() == effect;
  }

  private void requireUsable(String name) {
    Finding finding = findings.get(name);
    if (finding != null && finding.effect() == Finding.Effect.FAILS) {
      throw new MatlangException(MatlangException.Kind.UNKNOWN_NAME, finding.message());
    }
  }

  /** Returns some declarations and all that they need, directly or not, in the schema's order. */
  public List<Declaration> closure(Collection<String> names) {
    Set<String> found = new HashSet<>(names);
    for (Deque<String> pending = new ArrayDeque<>(names); !pending.isEmpty(); ) {
      declaration(pending.pop())
          .ifPresent(each -> each.uses().stream().filter(found::add).forEach(pending::push));
    }
    return declarations.values().stream().filter(each -> found.contains(each.name())).toList();
  }

  /** Returns what SQL that is written now for a view may count on. */
  public Set<String> basis(Declaration view) {
    Set<String> facts = new TreeSet<>();
    for (Declaration input : closure(view.uses())) {
      String name = Name.spell(input.name());
      if (input instanceof Declaration.OfMatrix bound && bound.kind() == Declaration.Kind.BOUND) {
        Storage storage = bound.matrix().storage();
        storage.guarantees().forEach(each -> facts.add(name + " " + each));
        if (storage.binding().keys().stream().noneMatch(Binding.Field::isConverted)) {
          facts.add(name + " COMPARES_LIKE_ITS_SIZES");
        }
      } else if (input instanceof Declaration.OfSize size
          && size.kind() == Declaration.Kind.KEYED_SIZE
          && size.size() instanceof Size.Keyed keyed) {
        if (keyed.unique()) {
          facts.add(name + " " + Storage.Guarantee.UNIQUE_KEYS);
        }
        if (keyed.keyType() != KeyType.OTHER) {
          facts.add(name + " " + keyed.keyType());
        }
      }
    }
    return facts;
  }

  public Collection<Declaration> declarations() {
    return Collections.unmodifiableCollection(declarations.values());
  }

  public Optional<Declaration> declaration(String name) {
    return Optional.ofNullable(declarations.get(name));
  }

  /** Finds a matrix or a matrix view that a statement names, or throws. */
  public Declaration.OfMatrix requireMatrix(Name name) {
    return findMatrix(name.text())
        .orElseThrow(
            () -> {
              Diagnostic unknown = Diagnostic.unknown("matrix", name, matrixNames());
              return (size(name.text()).isPresent() ? unknown.help(name + " is a size") : unknown)
                  .error();
            });
  }

  /** Throws if a name is taken. */
  public void requireFree(Name name) {
    Declaration existing = declarations.get(name.text());
    if (existing != null) {
      throw Diagnostic.of(
              MatlangException.Kind.DUPLICATE_NAME, existing.describe() + " already exists")
          .at(name.span())
          .help("drop it first, or choose another name")
          .error();
    }
  }

  /**
   * Returns a new declaration, after the size that its {@code COLUMNS} declare if that is new too.
   */
  public List<Declaration> withImplied(Declaration added) {
    List<Declaration> all = new ArrayList<>();
    if (added instanceof Declaration.OfMatrix bound) {
      for (Size size : List.of(bound.matrix().shape().rows(), bound.matrix().shape().cols())) {
        if (size instanceof Size.Keyed keyed
            && keyed.source() instanceof KeyList list
            && !declarations.containsKey(keyed.name())) {
          all.add(Declarer.listedSize(keyed, list));
        }
      }
    }
    all.add(added);
    return all;
  }

  /** Throws if the database would take the table of a new declaration for that of another. */
  public void requireDistinctTable(Declaration added, Span place, Dialect dialect) {
    TableName table = added.ownTable().orElse(null);
    if (table == null) {
      return;
    }
    Optional<String> owner =
        new CatalogTables(dialect, home).holds(table)
            ? Optional.of("matlang's catalog")
            : declarations.values().stream()
                .filter(
                    other ->
                        other
                            .ownTable()
                            .filter(own -> dialect.names().confuses(own, table))
                            .isPresent())
                .map(Declaration::describe)
                .findFirst();
    if (owner.isPresent()) {
      throw Diagnostic.of(
              MatlangException.Kind.DUPLICATE_NAME,
              "%s would be stored as %s, which %s cannot tell from the name of %s"
                  .formatted(
                      added.describe(),
                      dialect.names().quote(home.relative(table)),
                      dialect,
                      owner.get()))
          .at(place)
          .help("choose a name that differs in more than letter case")
          .error();
    }
  }

  /** Whether a declaration belongs to one session only. */
  public boolean isTemporary(String name) {
    return temporary.contains(name);
  }

  /** Returns the declarations that need one directly. */
  public List<Declaration> dependents(String name) {
    return declarations.values().stream()
        .filter(
            other -> other.uses().contains(name) && isTemporary(other.name()) == isTemporary(name))
        .toList();
  }

  /** Returns some declarations, each after those of them that it needs. */
  public List<Declaration> inOrder(Predicate<Declaration> chosen) {
    Set<Declaration> ordered = new LinkedHashSet<>();
    declarations.values().forEach(each -> visit(each, ordered));
    return ordered.stream().filter(chosen).toList();
  }

  private void visit(Declaration declaration, Set<Declaration> ordered) {
    if (!ordered.contains(declaration)) {
      declaration.uses().stream()
          .flatMap(used -> declaration(used).stream())
          .forEach(input -> visit(input, ordered));
      ordered.add(declaration);
    }
  }

  /** Returns a declaration and then all that need it, directly or not, each after its inputs. */
  public List<Declaration> withDependents(String name) {
    Set<String> found = new HashSet<>();
    return inOrder(
        each ->
            (each.name().equals(name)
                    || (isTemporary(each.name()) == isTemporary(name)
                        && !Collections.disjoint(each.uses(), found)))
                && found.add(each.name()));
  }

  public Schema without(List<Declaration> gone) {
    Set<String> names = gone.stream().map(Declaration::name).collect(Collectors.toSet());
    return new Schema(
        newRevision(),
        Maps.filterKeys(declarations, name -> !names.contains(name)).values(),
        home,
        Maps.filterKeys(findings, name -> !names.contains(name)),
        temporary);
  }

  @Override
  public Optional<Size> size(String name) {
    requireUsable(name);
    return declarations.get(name) instanceof Declaration.OfSize size
        ? Optional.of(size.size())
        : Optional.empty();
  }

  @Override
  public Optional<Matrix> matrix(String name) {
    return findMatrix(name).map(Declaration.OfMatrix::matrix);
  }

  /** A view whose text would now mean a session's own matrix is read as the SQL view. */
  @Override
  public Optional<Expression> definition(String name) {
    return findMatrix(name)
        .filter(
            view -> view.kind() == Declaration.Kind.VIEW || has(name, Finding.Effect.RECOMPUTES))
        .filter(view -> Collections.disjoint(view.uses(), temporary))
        .map(Declaration.OfMatrix::expression);
  }

  private Optional<Declaration.OfMatrix> findMatrix(String name) {
    requireUsable(name);
    Declaration found = declarations.get(name);
    if (found instanceof Declaration.Foreign foreign) {
      throw foreign.unusable();
    }
    return found instanceof Declaration.OfMatrix matrix ? Optional.of(matrix) : Optional.empty();
  }

  @Override
  public Collection<String> sizeNames() {
    return names(true);
  }

  @Override
  public Collection<String> matrixNames() {
    return names(false);
  }

  @Override
  public Optional<Statement.Define> function(String name) {
    return declarations.get(Name.of(name).asFunction().text())
            instanceof Declaration.OfFunction stored
        ? Optional.of(stored.function())
        : Optional.empty();
  }

  @Override
  public Collection<String> functionNames() {
    return declarations.values().stream()
        .flatMap(
            declaration ->
                declaration instanceof Declaration.OfFunction stored
                    ? Stream.of(stored.function().name().text())
                    : Stream.empty())
        .toList();
  }

  private List<String> names(boolean sizes) {
    return declarations.values().stream()
        .filter(
            declaration ->
                declaration.kind().isSize() == sizes
                    && declaration.kind() != Declaration.Kind.FUNCTION)
        .map(Declaration::name)
        .toList();
  }

  /** Returns this schema with more declarations, at a new revision. */
  public Schema with(Collection<? extends Declaration> added) {
    return new Schema(newRevision(), concatenated(added), home, findings, temporary);
  }

  Schema without(String name) {
    return new Schema(
        newRevision(),
        declarations.values().stream().filter(other -> !other.name().equals(name)).toList());
  }

  /** Returns this schema beneath a session's own declarations. */
  Schema beneath(Schema overlay) {
    return overlay.declarations.isEmpty()
        ? this
        : new Schema(
            revision + "+" + overlay.revision,
            concatenated(overlay.declarations()),
            home,
            Maps.filterKeys(findings, name -> !overlay.declarations.containsKey(name)),
            overlay.declarations.keySet());
  }

  private List<Declaration> concatenated(Collection<? extends Declaration> added) {
    return Stream.<Declaration>concat(declarations.values().stream(), added.stream()).toList();
  }

  private static String newRevision() {
    return UUID.randomUUID().toString();
  }
}
