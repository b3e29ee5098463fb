package io.matlang.internal.catalog;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Declaration.Kind;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A declaration as the catalog stores it. {@code docs/dbas.md} describes the facts. */
record CatalogRow(String name, String kind, String definition, String facts) {
  private static final String ANCHORED = "anchored";

  /** Starts the facts that name the columns of a binding's own rows. */
  private static final String DERIVED = "binding.";

  /** The kind of a row that declares nothing, and cancels any earlier one. */
  static final String DROPPED = "dropped";

  static CatalogRow of(Declaration absolute, Home home) {
    Declaration declaration = absolute.withTables(home::relative);
    Facts facts = new Facts();
    if (declaration instanceof Declaration.OfSize size) {
      writeSize(size, facts);
    } else if (declaration instanceof Declaration.OfMatrix matrix) {
      writeMatrix(matrix, facts);
    } else {
      facts.put("language", "matlang");
      facts.putAll("uses", new TreeSet<>(declaration.uses()));
    }
    if (!declaration.table().equals(absolute.table())) {
      facts.put(ANCHORED, true);
    }
    return new CatalogRow(
        declaration.name(), declaration.kind().label(), declaration.definition(), facts.toString());
  }

  /** Returns a row that declares nothing, and lists what an unfinished statement may have left. */
  static CatalogRow remains(Declaration declaration, Home home, String token) {
    Facts facts = new Facts();
    writeParts(declaration.withTables(home::relative).objects(), facts);
    facts.putAll("named", declaration.namedColumns());
    return new CatalogRow(declaration.name(), DROPPED, token, facts.toString());
  }

  /** Returns such a row for the parts of a view alone, whose names nothing else can have. */
  static CatalogRow remainsOfParts(Declaration.OfMatrix view) {
    Facts facts = new Facts();
    writeParts(view.parts(), facts);
    return new CatalogRow(view.name(), DROPPED, "", facts.toString());
  }

  List<Declaration.Part> parts() {
    return parts(Facts.parse(facts));
  }

  /** Whether an unqualified table is sure to be in the catalog's schema. */
  boolean isAnchored() {
    return Facts.parse(facts).is(ANCHORED);
  }

  /** Returns the columns that a view has named, in a row of {@link #remains}. */
  List<String> namedColumns() {
    return Facts.parse(facts).all("named");
  }

  /** Returns the oldest format whose readers understand the row. */
  int format() {
    Facts read = Facts.parse(facts);
    boolean newer =
        kind.equals(Kind.LISTED_SIZE.label())
            || kind.equals(Kind.FUNCTION.label())
            || BindingFacts.areComputed(read)
            || String.valueOf(read.find("guarantees"))
                .contains(Storage.Guarantee.NO_OTHER_COLUMNS.name())
            || parts(read).stream().anyMatch(part -> ViewNames.isCurrent(part.name()));
    return newer && !kind.equals(DROPPED) ? 2 : 1;
  }

  private static void writeSize(Declaration.OfSize declaration, Facts facts) {
    if (declaration.size() instanceof Size.Keyed keyed) {
      facts.putAll("table", keyed.table().parts());
      facts.put("column", keyed.column());
      facts.put("keys", keyed.keyType());
      facts.put("unique", keyed.unique());
      facts.put("inspected", declaration.inspected());
      if (keyed.source() instanceof Binding binding) {
        BindingFacts.write(binding, facts);
      } else if (keyed.source() instanceof KeyList list) {
        facts.putAll("label", list.keys());
      }
    } else {
      facts.put("count", declaration.size().knownCount().orElseThrow());
    }
  }

  private static void writeMatrix(Declaration.OfMatrix declaration, Facts facts) {
    Matrix matrix = declaration.matrix();
    Storage storage = matrix.storage();
    facts.put("rows", matrix.shape().rows());
    facts.put("cols", matrix.shape().cols());
    facts.put("semiring", matrix.semiring());
    facts.putAll("table", storage.table().parts());
    writeColumns("", storage, facts);
    if (storage.source() instanceof Binding binding) {
      BindingFacts.write(binding, facts);
      writeColumns(DERIVED, storage, facts);
      if (binding.picksColumns()) {
        // Format 1 reads the columns as they are.
        List<String> keys = binding.keys().stream().map(Binding.Field::text).toList();
        Binding plain =
            Binding.ofColumns(
                binding.table(),
                keys,
                binding.values().stream().map(Binding.Field::text).findFirst().orElse(null));
        writeColumns("", Storage.of(plain, matrix.shape(), List.of(), Set.of()), facts);
      }
    }
    facts.put(
        "guarantees", storage.guarantees().stream().sorted().map(Enum::name).collect(joining(" ")));
    facts.put("inspected", declaration.inspected());
    facts.putAll("uses", declaration.uses());
    facts.putAll("basis", declaration.basis());
    writeParts(declaration.parts(), facts);
  }

  private static void writeColumns(String prefix, Storage storage, Facts facts) {
    facts.put(prefix + "row", storage.rowColumn());
    facts.put(prefix + "col", storage.colColumn());
    facts.put(prefix + "val", storage.valueColumn());
  }

  private static RowSource source(Kind known, Facts read) {
    TableName table = table(read);
    return known == Kind.LISTED_SIZE
        ? new KeyList(table, read.all("label"))
        : BindingFacts.read(table, read).<RowSource>map(binding -> binding).orElse(table);
  }

  private static void writeParts(List<Declaration.Part> parts, Facts facts) {
    facts.putAll("part", parts.stream().map(Declaration.Part::type).toList());
    int position = 0;
    for (Declaration.Part part : parts) {
      String key = "part." + ++position;
      facts.putAll(key + ".name", part.name().parts());
      facts.putAll(key + ".on", part.on() == null ? List.of() : part.on().parts());
    }
  }

  boolean isSize() {
    return knownKind().filter(Kind::isSize).isPresent();
  }

  private Optional<Kind> knownKind() {
    return Arrays.stream(Kind.values()).filter(each -> each.label().equals(kind)).findFirst();
  }

  /**
   * Reads the declaration back.
   *
   * @param sizes the catalog's sizes, by their spelling in a statement
   */
  Declaration declaration(Map<String, Size> sizes) {
    try {
      Kind known =
          knownKind().orElseThrow(() -> new IllegalArgumentException("no kind is '" + kind + "'"));
      Facts read = Facts.parse(facts);
      return known == Kind.FUNCTION
          ? readFunction(read)
          : known.isSize() ? readSize(known, read) : readMatrix(known, read, sizes);
    } catch (IllegalArgumentException | MatlangException e) {
      throw new MatlangException(
          MatlangException.Kind.DATA,
          "the row for '%s' in %s is damaged: %s"
              .formatted(name, CatalogTables.DECLARATIONS, e.getMessage()),
          null,
          e);
    }
  }

  private Declaration readSize(Kind known, Facts read) {
    if (known == Kind.NUMBERED_SIZE) {
      Size size = new Size.Numbered(name, Long.parseLong(read.get("count")));
      return new Declaration.OfSize(name, known, definition, size, true);
    }
    Size size =
        new Size.Keyed(
            name,
            source(known, read),
            read.get("column"),
            KeyType.valueOf(read.get("keys")),
            read.is("unique"));
    return new Declaration.OfSize(name, known, definition, size, read.is("inspected"));
  }

  private Declaration readMatrix(Kind known, Facts read, Map<String, Size> sizes) {
    Set<String> uses = Set.copyOf(read.all("uses"));
    Optional<Semiring> semiring = Semiring.named(read.get("semiring"));
    if (semiring.isEmpty()) {
      return new Declaration.Foreign(name, known, definition, uses, read.get("semiring"));
    }
    // A guarantee that a later version adds is one that this version does without.
    List<String> listed = List.of(read.get("guarantees").split(" "));
    Set<Storage.Guarantee> guarantees = EnumSet.allOf(Storage.Guarantee.class);
    guarantees.removeIf(guarantee -> !listed.contains(guarantee.name()));
    RowSource source = source(known, read);
    String prefix = source instanceof Binding ? DERIVED : "";
    Matrix matrix =
        new Matrix(
            name,
            new Shape(size(read.get("rows"), sizes), size(read.get("cols"), sizes)),
            semiring.get(),
            new Storage(
                source,
                read.find(prefix + "row"),
                read.find(prefix + "col"),
                read.find(prefix + "val"),
                guarantees));
    return new Declaration.OfMatrix(
        known,
        definition,
        matrix,
        known.isView() ? expression() : null,
        uses,
        parts(read),
        Set.copyOf(read.all("basis")),
        read.is("inspected"));
  }

  private Declaration readFunction(Facts read) {
    Parser parser = new Parser(new Source("the function " + name, definition), Lexicon.of());
    if (parser.next().orElse(null) instanceof Statement.CreateFunction create) {
      return new Declaration.OfFunction(
          create.function(), definition, Set.copyOf(read.all("uses")));
    }
    throw new IllegalArgumentException("its definition is no function");
  }

  private static TableName table(Facts read) {
    read.get("table.1");
    return new TableName(read.all("table"));
  }

  private static Size size(String spelling, Map<String, Size> sizes) {
    Size named = sizes.get(spelling);
    if (named == null && !spelling.matches("\\d+")) {
      throw new IllegalArgumentException("its size " + spelling + " is not declared");
    }
    return named == null ? new Size.Literal(Long.parseLong(spelling)) : named;
  }

  private Expression expression() {
    Parser parser =
        new Parser(new Source("the view " + Name.spell(name), definition), Lexicon.of());
    if (parser.next().orElse(null) instanceof Statement.CreateView view) {
      return view.value();
    }
    throw new IllegalArgumentException("its definition is no view");
  }

  private static List<Declaration.Part> parts(Facts read) {
    List<Declaration.Part> parts = new ArrayList<>();
    for (String type : read.all("part")) {
      String key = "part." + (parts.size() + 1);
      List<String> on = read.all(key + ".on");
      parts.add(
          new Declaration.Part(
              type,
              new TableName(read.all(key + ".name")),
              on.isEmpty() ? null : new TableName(on)));
    }
    return parts;
  }
}
