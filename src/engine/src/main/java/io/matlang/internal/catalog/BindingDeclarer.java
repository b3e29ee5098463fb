package io.matlang.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.From;
import io.matlang.internal.syntax.HostExpression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.RowSql;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Storage.Guarantee;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what follows {@code FROM} in a declaration, knowing nothing of its table. */
final class BindingDeclarer {
  private final Dialect dialect;
  private final NameSyntax names;
  private final From from;

  BindingDeclarer(Dialect dialect, From from) {
    this.dialect = dialect;
    this.names = dialect.names();
    this.from = from;
  }

  Size.Keyed size(Name name) {
    if (from.fields().size() != 1 || isSpread()) {
      throw Diagnostic.type("a size takes its keys from one column", from.span())
          .help(
              "write CREATE SIZE "
                  + name
                  + " FROM table(column); an expression can combine several columns")
          .error();
    }
    return Size.Keyed.of(
        name.text(),
        binding(fields(from.fields()), List.of(), null),
        names.rowColumn(),
        KeyType.OTHER,
        false);
  }

  /** Resolves a matrix's sizes. That of {@code COLUMNS} may be new. */
  Shape shape(Statement.CreateMatrix matrix, Scope scope) {
    Optional<Size> newCols = newSize(matrix, matrix.cols(), scope);
    Size cols = newCols.orElseGet(() -> scope.size(matrix.cols()));
    Optional<Size> newRows =
        cols.isUnit() ? newSize(matrix, matrix.rows(), scope) : Optional.empty();
    return new Shape(newRows.orElseGet(() -> scope.size(matrix.rows())), cols);
  }

  private Optional<Size> newSize(Statement.CreateMatrix matrix, Expression written, Scope scope) {
    if (from.columns().isEmpty() || !(written instanceof Expression.Reference reference)) {
      return Optional.empty();
    }
    String name = reference.name().text();
    boolean known =
        scope.binds(name)
            || name.equals(matrix.name().text())
            || scope.declarations().sizeNames().contains(name)
            || scope.declarations().matrixNames().contains(name);
    return known
        ? Optional.empty()
        : Optional.of(
            new Size.Keyed(
                name, new KeyList(table(), labels()), names.rowColumn(), KeyType.TEXT, true));
  }

  Storage storage(Shape shape, Semiring semiring) {
    // This refuses a semiring for which the database has no type.
    dialect.values().valueType(semiring.domain());
    List<Size> sizes =
        Stream.of(shape.rows(), shape.cols()).filter(size -> !size.isUnit()).toList();
    Binding binding = isSpread() ? spread(shape, sizes, semiring) : narrow(shape, sizes.size());
    Set<Guarantee> guarantees = EnumSet.noneOf(Guarantee.class);
    if (isSpread()) {
      Binder.spreadGuarantee(binding, shape).ifPresent(guarantees::add);
    }
    return Storage.of(binding, shape, names.entryColumns(), guarantees);
  }

  private boolean isSpread() {
    return from.array() != null || !from.columns().isEmpty();
  }

  private Binding narrow(Shape shape, int keys) {
    List<Binding.Field> fields = fields(from.fields());
    if (fields.size() != keys && fields.size() != keys + 1) {
      String roles =
          keys == 2 ? "row, col" : keys == 0 ? "" : shape.rows().isUnit() ? "col" : "row";
      throw misfit(shape)
          .help(
              "name the columns (%s), or (%s) to count each row as one"
                  .formatted(keys == 0 ? "value" : roles + ", value", roles))
          .error();
    }
    return binding(fields.subList(0, keys), fields.subList(keys, fields.size()), null);
  }

  private Binding spread(Shape shape, List<Size> sizes, Semiring semiring) {
    HostExpression array = from.array();
    if (from.fields().size() != sizes.size() - 1) {
      throw misfit(shape)
          .help(
              "%s gives the last size; name %s in the brackets before it"
                  .formatted(
                      array == null ? "COLUMNS" : "ARRAY",
                      sizes.size() == 2 ? "the row's key alone" : "nothing"))
          .error();
    }
    Size last = sizes.get(sizes.size() - 1);
    if (array == null) {
      List<Binding.Field> values =
          fields(from.columns().stream().map(From.NamedColumn::value).toList());
      return binding(
          fields(from.fields()),
          values.stream().map(value -> Binder.beside(value, semiring, dialect)).toList(),
          new Binding.Columns(keys(last)));
    }
    long length =
        last.knownCount()
            .orElseThrow(
                () ->
                    Diagnostic.type(
                            "an array is counted from 1, but " + last + " has keys of its own",
                            array.span())
                        .help("give the length of the arrays as the last size")
                        .error());
    return binding(
        fields(from.fields()),
        List.of(field(array).converted(dialect.arrays().blindConversion(semiring.domain()))),
        new Binding.Array(
            length, dialect.arrays().isAddressable(), semiring.domain() != Semiring.Domain.DOUBLE));
  }

  private Diagnostic misfit(Shape shape) {
    return Diagnostic.type("these columns do not fit a matrix of the shape " + shape, from.span());
  }

  /** Returns the key of each column: its name, or over a numbered size its position. */
  private List<Object> keys(Size size) {
    List<String> labels = labels();
    if (!(size instanceof Size.Keyed keyed)) {
      if (size.knownCount().orElseThrow() != labels.size()) {
        throw Diagnostic.type(
                "the size %s needs %d columns, not %d"
                    .formatted(size, size.knownCount().orElseThrow(), labels.size()),
                from.span())
            .help("a size that is new takes the columns' names for its keys")
            .error();
      }
      return LongStream.rangeClosed(1, labels.size()).<Object>mapToObj(place -> place).toList();
    }
    for (From.NamedColumn column : from.columns()) {
      boolean foreign =
          keyed.source() instanceof KeyList list
              ? !list.keys().contains(column.name().text())
              : keyed.keyType() == KeyType.INTEGER || keyed.keyType() == KeyType.UUID;
      if (foreign) {
        throw Diagnostic.type(
                "'%s' is no key of %s".formatted(column.name().text(), size), column.name().span())
            .help(keyed.whereabouts() + "; name the column with AS, or use another size")
            .error();
      }
    }
    return List.copyOf(labels);
  }

  private List<String> labels() {
    Set<String> labels = new LinkedHashSet<>();
    for (From.NamedColumn column : from.columns()) {
      if (!labels.add(column.name().text())) {
        throw Diagnostic.of(
                MatlangException.Kind.DUPLICATE_NAME, "two columns are named " + column.name())
            .at(column.name().span())
            .help("name one with AS")
            .error();
      }
    }
    return List.copyOf(labels);
  }

  private Binding binding(
      List<Binding.Field> keys, List<Binding.Field> values, Binding.@Nullable Spread spread) {
    Binding.Field filter = from.filter() == null ? null : field(from.filter());
    List<String> reads =
        Stream.of(keys.stream(), values.stream(), Stream.ofNullable(filter))
            .flatMap(each -> each)
            .flatMap(
                field ->
                    field.isColumn()
                        ? Stream.of(field.text())
                        : RowSql.of(field.text(), dialect.lexicon()).columns().stream()
                            .map(this::stored))
            .distinct()
            .toList();
    return new Binding(table(), keys, values, spread, filter, reads);
  }

  private List<Binding.Field> fields(List<HostExpression> expressions) {
    return expressions.stream().map(this::field).toList();
  }

  private Binding.Field field(HostExpression expression) {
    Name column = expression.column();
    boolean isColumn =
        column != null
            && (column.quoted()
                || !column
                    .text()
                    .matches(
                        "(?i)true|false|null|current_(date|time|timestamp|user)|localtime(stamp)?"));
    return isColumn
        ? Binding.Field.column(stored(requireNonNull(column)))
        : Binding.Field.expression(expression.sql());
  }

  private TableName table() {
    if (from.table().size() > 3) {
      throw Diagnostic.syntax("a table's name has at most three parts", from.span()).error();
    }
    return new TableName(from.table().stream().map(this::stored).toList());
  }

  private String stored(Name name) {
    return name.quoted() ? name.text() : names.fold(name.text());
  }
}
