package io.matlang.internal.catalog;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Storage.Guarantee;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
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
    TableDescription table = table(size.table(), place);
    TableDescription.Column column = column(table, size.column(), place);
    boolean unique = column.notNull() && table.isUnique(List.of(column.name()));
    return new Size.Keyed(
        size.name(), table.name(), column.name(), inspector.keyType(table, column), unique);
  }

  private Matrix inspect(Matrix matrix, Span place) {
    Storage declared = matrix.storage();
    TableDescription table = table(declared.table(), place);
    Set<Guarantee> proved = EnumSet.noneOf(Guarantee.class);
    String row = key(table, declared.rowColumn(), matrix.shape().rows(), place);
    String col = key(table, declared.colColumn(), matrix.shape().cols(), place);
    if (table.isUnique(Stream.of(row, col).filter(Objects::nonNull).toList())) {
      proved.add(Guarantee.UNIQUE_KEYS);
    }
    if (row == null || isWithin(table, column(table, row, place), matrix.shape().rows())) {
      proved.add(Guarantee.ROWS_IN_SIZE);
    }
    if (col == null || isWithin(table, column(table, col, place), matrix.shape().cols())) {
      proved.add(Guarantee.COLS_IN_SIZE);
    }
    String value = declared.valueColumn();
    if (value == null) {
      proved.addAll(List.of(Guarantee.TYPED_VALUES, Guarantee.ENTRIES_ONLY));
    } else {
      TableDescription.Column column = column(table, value, place);
      value = column.name();
      if (isTyped(column, matrix.semiring(), place)) {
        proved.add(Guarantee.TYPED_VALUES);
      }
    }
    return new Matrix(
        matrix.name(),
        matrix.shape(),
        matrix.semiring(),
        new Storage(table.name(), row, col, value, proved));
  }

  /** Returns the stored name of a key column, after checking that it can hold the size's keys. */
  private @Nullable String key(
      TableDescription table, @Nullable String name, Size size, Span place) {
    if (name == null) {
      return null;
    }
    TableDescription.Column column = column(table, name, place);
    KeyType keys = inspector.keyType(table, column);
    boolean fits =
        size instanceof Size.Keyed
            ? keys == size.keyType() || keys == KeyType.OTHER || size.keyType() == KeyType.OTHER
            : column.isWhole() || column.isDomain() || inspection.isNumericFlag(column.typeName());
    // SQLite's types are hints, but text where an index belongs is a mistake there too.
    if (!fits
        && (dialect.supports(Capability.STRICT_TYPES)
            || (keys == KeyType.TEXT && size.keyType() == KeyType.INTEGER))) {
      throw mismatch(column, "the keys of " + size + " are " + describe(size.keyType()), place)
          .help(
              size instanceof Size.Keyed
                  ? "bind a view that casts the column"
                  : "declare a size from the keys: CREATE SIZE name FROM table(column)")
          .error();
    }
    return column.name();
  }

  private static String describe(KeyType keys) {
    return keys == KeyType.INTEGER ? "integers" : keys == KeyType.UUID ? "UUIDs" : "text";
  }

  private boolean isWithin(TableDescription table, TableDescription.Column column, Size size) {
    if (!column.notNull() || !(size instanceof Size.Keyed keyed)) {
      return false;
    }
    Location keys = describe(keyed.table()).map(TableDescription::location).orElse(null);
    return keys != null
        && ((keys.equals(table.location()) && keyed.column().equals(column.name()))
            || table.constraints().references().stream()
                .anyMatch(
                    reference ->
                        reference.column().equals(column.name())
                            && reference.targetColumn().equals(keyed.column())
                            && isSame(reference.target(), keys)));
  }

  /** Some drivers leave the catalog out of a foreign key's target. */
  private static boolean isSame(Location target, Location keys) {
    return target.table().equals(keys.table())
        && Objects.equals(target.schema(), keys.schema())
        && (target.catalog() == null || target.catalog().equals(keys.catalog()));
  }

  private boolean isTyped(TableDescription.Column column, Semiring semiring, Span place) {
    if (!dialect.supports(Capability.STRICT_TYPES)) {
      return false;
    }
    boolean typed = inspection.isValueType(column.typeName(), semiring.domain());
    if (!typed
        && !column.isNumeric()
        && !column.isDomain()
        && !inspection.isNumericFlag(column.typeName())) {
      throw mismatch(
              column,
              "the values of "
                  + semiring
                  + " are "
                  + (semiring.domain() == Semiring.Domain.BOOLEAN
                      ? "booleans or numbers"
                      : "numbers"),
              place)
          .help("leave the column out to count each row as one, or bind a view that casts it")
          .error();
    }
    return typed;
  }

  private static Diagnostic mismatch(TableDescription.Column column, String wanted, Span place) {
    return Diagnostic.type(
        "the column %s has the type %s, but %s"
            .formatted(Name.spell(column.name()), column.typeName(), wanted),
        place);
  }

  private Optional<TableDescription> describe(TableName name) {
    return describer.apply(name);
  }

  private TableDescription table(TableName name, Span place) {
    return describe(name)
        .orElseThrow(
            () ->
                Diagnostic.unknown(
                        "table",
                        new Name(name.simpleName(), false, place),
                        inspector.neighbours(name))
                    .error());
  }

  private static TableDescription.Column column(TableDescription table, String name, Span place) {
    List<String> names = table.columns().stream().map(TableDescription.Column::name).toList();
    return table
        .column(name)
        .orElseThrow(
            () ->
                Diagnostic.unknown("column", new Name(name, false, place), names)
                    .orHelp(
                        table.name().simpleName()
                            + " has "
                            + Diagnostic.abbreviate(String.join(", ", names)))
                    .error());
  }
}
