package io.matlang.internal.catalog;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Storage.Guarantee;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Types;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a declaration against the user's table, and proves what it can from the constraints. */
public final class Binder {
  private final Dialect dialect;
  private final Inspection inspection;
  private final Inspector inspector;

  private final Function<TableName, Optional<TableDescription>> describer;

  public Binder(Database database, Home home) {
    this(new Inspector(database, home), new Inspector(database, home)::describe);
  }

  Binder(Inspector inspector, Function<TableName, Optional<TableDescription>> describer) {
    this.dialect = inspector.dialect();
    this.inspection = dialect.inspection();
    this.inspector = inspector;
    this.describer = describer;
  }

  /** Returns a declaration with the stored names, the types and the guarantees of its table. */
  public Declaration inspect(Declaration declaration, Span place) {
    if (declaration instanceof Declaration.OfSize size
        && size.kind() == Declaration.Kind.KEYED_SIZE) {
      return new Declaration.OfSize(
          size.name(),
          size.kind(),
          size.definition(),
          inspect((Size.Keyed) size.size(), place),
          true);
    }
    if (declaration instanceof Declaration.OfMatrix bound
        && bound.kind() == Declaration.Kind.BOUND) {
      return new Declaration.OfMatrix(
          bound.kind(),
          bound.definition(),
          inspect(bound.matrix(), place),
          null,
          bound.uses(),
          List.of(),
          Set.of(),
          true);
    }
    return declaration;
  }

  private Size.Keyed inspect(Size.Keyed size, Span place) {
    Binding written = size.binding();
    BoundTable table = table(written.table(), place);
    BoundTable.Typed key = table.resolve(written.keys().get(0));
    Binding binding =
        table.binding(List.of(key.field()), List.of(), null, table.filter(written.filter()));
    boolean unique =
        key.column().notNull() && table.description().isUnique(List.of(key.field().text()));
    return Size.Keyed.of(
        size.name(), binding, dialect.names().rowColumn(), table.keyType(key), unique);
  }

  private Matrix inspect(Matrix matrix, Span place) {
    Binding written = matrix.storage().binding();
    Shape shape = matrix.shape();
    BoundTable table = table(written.table(), place);
    Binding.Field filter = table.filter(written.filter());

    Set<Guarantee> proved = EnumSet.of(Guarantee.ROWS_IN_SIZE, Guarantee.COLS_IN_SIZE);
    List<Binding.Field> keys = new ArrayList<>();
    List<String> distinguishing = new ArrayList<>();
    for (Binding.Field field : written.keys()) {
      boolean isRow = keys.isEmpty() && !shape.rows().isUnit();
      Size size = isRow ? shape.rows() : shape.cols();
      BoundTable.Typed key = table.resolve(field);
      requireKeys(table, key, size);
      Optional<Collation> collation = foreignCollation(table, key, size);
      keys.add(collation.map(each -> key.field().converted(each.conversion())).orElse(key.field()));
      if (field.isColumn() && collation.map(Collation::exact).orElse(true)) {
        distinguishing.add(key.field().text());
      }
      if (collation.isPresent() || !isWithin(table.description(), key, filter, size)) {
        proved.remove(isRow ? Guarantee.ROWS_IN_SIZE : Guarantee.COLS_IN_SIZE);
      }
    }
    if (table.description().isUnique(distinguishing)) {
      proved.add(Guarantee.UNIQUE_KEYS);
    }
    if (written.spread() != null && spreadGuarantee(written, shape).isEmpty()) {
      // The names may be no keys of a size that has a table, or be the same key there.
      proved.removeAll(List.of(lastWithin(shape), Guarantee.UNIQUE_KEYS));
    }
    List<Binding.Field> values = values(table, written, matrix.semiring(), proved);
    return new Matrix(
        matrix.name(),
        shape,
        matrix.semiring(),
        Storage.of(
            table.binding(keys, values, written.spread(), filter),
            shape,
            dialect.names().entryColumns(),
            proved));
  }

  /** Returns what a spread proves by itself: that it keeps to a size whose keys are declared. */
  public static Optional<Guarantee> spreadGuarantee(Binding binding, Shape shape) {
    Size last = shape.cols().isUnit() ? shape.rows() : shape.cols();
    return binding.spread() == null
            || (last instanceof Size.Keyed keyed && !(keyed.source() instanceof KeyList))
        ? Optional.empty()
        : Optional.of(lastWithin(shape));
  }

  private static Guarantee lastWithin(Shape shape) {
    return shape.cols().isUnit() ? Guarantee.ROWS_IN_SIZE : Guarantee.COLS_IN_SIZE;
  }

  private void requireKeys(BoundTable table, BoundTable.Typed key, Size size) {
    TableDescription.Column column = key.column();
    KeyType keys = table.keyType(key);
    boolean fits =
        size instanceof Size.Keyed
            ? keys == size.keyType() || keys == KeyType.OTHER || size.keyType() == KeyType.OTHER
            : column.isWhole() || inspection.isNumericFlag(column.typeName());
    // SQLite's types are hints, but text where an index belongs is a mistake there too.
    if (!fits
        && (dialect.supports(Capability.STRICT_TYPES)
            || (keys == KeyType.TEXT && size.keyType() == KeyType.INTEGER))) {
      String cast =
          "write CAST(%s AS ...) in its place"
              .formatted(
                  Diagnostic.abbreviate(
                      key.field().isColumn()
                          ? dialect.names().quote(key.field().text())
                          : key.field().text()));
      throw table
          .mismatch(key, "the keys of " + size + " are " + describe(size.keyType()))
          .help(
              size instanceof Size.Keyed
                  ? cast
                  : cast + ", or declare a size from the keys: CREATE SIZE name FROM table(column)")
          .error();
    }
  }

  /**
   * Returns how a size's keys compare, if a column's do not. Each key would else count for all that
   * it equals.
   */
  private Optional<Collation> foreignCollation(BoundTable table, BoundTable.Typed key, Size size) {
    if (!(size instanceof Size.Keyed keyed)
        || size.keyType() == KeyType.INTEGER
        || size.keyType() == KeyType.UUID
        || key.column().isNumeric()
        || (!(keyed.source() instanceof KeyList) && describe(keyed.table()).isEmpty())) {
      return Optional.empty();
    }
    return inspector
        .collation(table.description().name(), dialect.bindings().sql(key.field()))
        .flatMap(
            own ->
                inspector
                    .collation(keyed.source(), dialect.names().quote(keyed.column()))
                    .filter(wanted -> inspection.differ(own, wanted)));
  }

  /** Returns the values with their conversions, and adds what their types prove. */
  private List<Binding.Field> values(
      BoundTable table, Binding written, Semiring semiring, Set<Guarantee> proved) {
    List<BoundTable.Typed> values = written.values().stream().map(table::resolve).toList();
    if (values.isEmpty()) {
      proved.addAll(List.of(Guarantee.TYPED_VALUES, Guarantee.ENTRIES_ONLY));
      return List.of();
    } else if (written.spread() instanceof Binding.Array) {
      BoundTable.Typed array = values.get(0);
      String conversion =
          dialect
              .arrays()
              .conversion(array.column().typeName(), semiring.domain())
              .orElseThrow(() -> table.mismatch(array, "ARRAY reads arrays of numbers").error());
      return List.of(array.field().converted(conversion));
    }

    boolean wide = written.spread() != null;
    List<Binding.Field> fields = new ArrayList<>();
    for (BoundTable.Typed value : values) {
      Binding.Field field =
          inspection
              .asNumber(value.column().typeName())
              .map(value.field()::converted)
              .orElse(value.field());
      if (widens(value, semiring, wide)) {
        fields.add(
            field.converted(
                template(
                    semiring.domain() == Semiring.Domain.DECIMAL
                        ? Primitive.AS_DECIMAL
                        : Primitive.WIDEN,
                    dialect)));
      } else if (!isTyped(value, semiring)) {
        requireNumbers(table, value, semiring, wide);
        fields.add(wide ? beside(field, semiring, dialect) : field);
      } else {
        boolean truth = wide && semiring.domain() == Semiring.Domain.BOOLEAN;
        fields.add(truth ? field.converted("CASE WHEN {0} THEN 1 ELSE 0 END") : field);
      }
    }
    boolean converted =
        semiring.domain() == Semiring.Domain.DOUBLE || semiring.domain() == Semiring.Domain.DECIMAL;
    boolean fitting =
        values.stream()
            .allMatch(value -> isTyped(value, semiring) || widens(value, semiring, wide));
    boolean typed =
        wide ? converted || (fitting && semiring.domain() != Semiring.Domain.BOOLEAN) : fitting;
    if (wide
        && values.stream()
            .allMatch(
                value ->
                    value.column().notNull()
                        || (!value.field().isColumn()
                            && value.field().text().matches("-?[\\d.]+")))) {
      proved.add(Guarantee.FULL_ROWS);
    }
    if (typed) {
      proved.add(Guarantee.TYPED_VALUES);
    } else if (semiring.domain() != Semiring.Domain.BOOLEAN) {
      requireAlike(table, values);
    }
    return fields;
  }

  /** Returns a column in the type that it needs beside others, where that loses nothing. */
  static Binding.Field beside(Binding.Field value, Semiring semiring, Dialect dialect) {
    return switch (semiring.domain()) {
      case DOUBLE -> value.converted(template(Primitive.TO_REAL, dialect));
      case DECIMAL -> value.converted(template(Primitive.TO_DECIMAL, dialect));
      case BIGINT, BOOLEAN -> value;
    };
  }

  private static String template(Primitive primitive, Dialect dialect) {
    return dialect.queries().template(primitive).orElseThrow();
  }

  /** Whether a value's type shows that a cast loses nothing, which spares a test of each value. */
  private boolean widens(BoundTable.Typed value, Semiring semiring, boolean wide) {
    TableDescription.Column column = value.column();
    boolean narrow =
        column.typeName().matches("(?i)(small|tiny|medium|big)?int(eger|[248])?|(big)?serial");
    if (semiring.domain() == Semiring.Domain.DECIMAL) {
      return narrow
          || inspection.asNumber(column.typeName()).isPresent()
          || (column.isDecimal() && dialect.decimals().holds(column.precision(), column.scale()));
    }
    return wide
        && narrow
        && semiring.domain() == Semiring.Domain.BIGINT
        && dialect.supports(Capability.STRICT_TYPES)
        && !isTyped(value, semiring);
  }

  /** Beside a floating-point column, SQL would round the exact ones. */
  private void requireAlike(BoundTable table, List<BoundTable.Typed> values) {
    List<BoundTable.Typed> floating =
        values.stream()
            .filter(
                value ->
                    value.column().isFloating()
                        && inspection.asNumber(value.column().typeName()).isEmpty())
            .toList();
    if (!floating.isEmpty()
        && floating.size() < values.size()
        && dialect.supports(Capability.STRICT_TYPES)) {
      throw table
          .mismatch(floating.get(0), "the columns beside it are exact")
          .help("cast it to an exact type, and name it with AS")
          .error();
    }
  }

  private static String describe(KeyType keys) {
    return keys == KeyType.INTEGER ? "integers" : keys == KeyType.UUID ? "UUIDs" : "text";
  }

  private boolean isWithin(
      TableDescription table, BoundTable.Typed key, Binding.@Nullable Field filter, Size size) {
    if (!key.column().notNull()
        || !(size instanceof Size.Keyed keyed)
        || keyed.source() instanceof KeyList) {
      return false;
    }
    Binding all = keyed.binding();
    Location keys = describe(all.table()).map(TableDescription::location).orElse(null);
    if (keys == null || !all.keys().get(0).isColumn()) {
      return false;
    }
    String target = all.keys().get(0).text();
    String column = key.field().text();
    if (keys.equals(table.location()) && target.equals(column)) {
      return all.filter() == null || all.filter().equals(filter);
    }
    return all.filter() == null
        && table.constraints().references().stream()
            .anyMatch(
                reference ->
                    reference.column().equals(column)
                        && reference.targetColumn().equals(target)
                        && isSame(reference.target(), keys));
  }

  /** Some drivers leave the catalog out of a foreign key's target. */
  private static boolean isSame(Location target, Location keys) {
    return target.table().equals(keys.table())
        && Objects.equals(target.schema(), keys.schema())
        && (target.catalog() == null || target.catalog().equals(keys.catalog()));
  }

  private boolean isTyped(BoundTable.Typed value, Semiring semiring) {
    return dialect.supports(Capability.STRICT_TYPES)
        && inspection.isValueType(value.column().typeName(), semiring.domain());
  }

  /** Where types are hints, a lone value may be the text of a number, as it always could. */
  private void requireNumbers(
      BoundTable table, BoundTable.Typed value, Semiring semiring, boolean wide) {
    TableDescription.Column column = value.column();
    boolean fits =
        dialect.supports(Capability.STRICT_TYPES)
            ? column.isNumeric() || inspection.isNumericFlag(column.typeName())
            : !wide || !column.typeName().matches("(?i).*(char|text|clob|date|time).*");
    if (!fits) {
      boolean truth = column.type() == Types.BOOLEAN || column.type() == Types.BIT;
      throw table
          .mismatch(
              value,
              "the values of "
                  + semiring
                  + " are "
                  + (semiring.domain() == Semiring.Domain.BOOLEAN
                      ? "booleans or numbers"
                      : "numbers"))
          .help(
              truth
                  ? "write CASE WHEN ... THEN 1 ELSE 0 END in its place"
                  : "leave it out"
                      + (wide ? "" : " to count each row as one")
                      + ", or write an expression that gives a number")
          .error();
    }
  }

  private Optional<TableDescription> describe(TableName name) {
    return describer.apply(name);
  }

  private BoundTable table(TableName name, Span place) {
    TableDescription table =
        describe(name)
            .orElseThrow(
                () ->
                    Diagnostic.unknown(
                            "table",
                            new Name(name.simpleName(), false, place),
                            inspector.neighbours(name))
                        .error());
    return new BoundTable(inspector, table, place);
  }
}
