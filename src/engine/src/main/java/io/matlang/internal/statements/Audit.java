package io.matlang.internal.statements;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import io.matlang.Rows;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Binder;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Storage.Guarantee;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a table that a matrix over it cannot take as they are. */
final class Audit {
  static final List<String> COLUMNS = List.of("row", "col", "val", "problem");

  /** What is wrong with a row. */
  private enum Fault {
    KEY,
    VALUE,
    ARRAY
  }

  /**
   * The rows of a relation, called {@code m}, for which a condition holds.
   *
   * @param entry the row, the column and the value to show
   */
  private record Problem(
      Fault fault, String description, String from, List<String> entry, String condition) {}

  /** One value of a row, and its key if the row has several. */
  private record Cell(@Nullable String key, @Nullable String value) {}

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;
  private final BindingSyntax bindings;
  private final Declaration.OfMatrix declaration;
  private final Matrix matrix;
  private final Storage storage;

  Audit(Database database, Declaration.OfMatrix declaration) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.valueSyntax = dialect.values();
    this.bindings = dialect.bindings();
    this.declaration = declaration;
    this.matrix = declaration.matrix();
    this.storage = matrix.storage();
  }

  /** Throws if an array has the wrong length, and points at its column within a declaration. */
  void requireWholeArrays(Span place) {
    for (Problem problem : misshapen()) {
      String select =
          "SELECT %s FROM %s WHERE %s %s"
              .formatted(
                  String.join(", ", problem.entry()),
                  problem.from(),
                  problem.condition(),
                  dialect.queries().limit(1));
      Binding binding = storage.binding();
      long wanted = requireNonNull(binding.spread()).width();
      for (String fault :
          database.query(
              select,
              List.of(),
              row ->
                  "the array %s%s"
                      .formatted(
                          binding.keys().isEmpty()
                              ? ""
                              : "of "
                                  + matrix.shape().rows()
                                  + " '"
                                  + Diagnostic.abbreviate(String.valueOf(row.getString(1)))
                                  + "' ",
                          row.getString(3) == null || row.getLong(3) == wanted
                              ? "is no list of numbers"
                              : "has the length " + row.getLong(3) + ", not " + wanted))) {
        throw Diagnostic.of(MatlangException.Kind.DATA, fault)
            .at(place.narrowedTo(binding.values().get(0).text()))
            .help("mend the row, or leave it out with WHERE")
            .error();
      }
    }
  }

  /** Counts the rows with a problem that no constraint rules out, and words the warning. */
  Optional<String> warning() {
    List<Problem> problems = problems(storage.guarantees());
    long outside = count(problems, Fault.KEY);
    long invalid = count(problems, Fault.VALUE);
    List<String> findings = new ArrayList<>();
    if (outside > 0) {
      findings.add(
          "%d %s outside the sizes, and so no part of %s"
              .formatted(outside, outside == 1 ? "row is" : "rows are", Name.spell(matrix.name())));
    }
    if (invalid > 0) {
      findings.add(
          "%d %s a value that %s lacks"
              .formatted(invalid, invalid == 1 ? "row has" : "rows have", matrix.semiring()));
    }
    return findings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "in %s, %s\nhelp: CHECK MATRIX %s lists them"
                .formatted(
                    names.quote(storage.table()),
                    String.join("; ", findings),
                    Name.spell(matrix.name())));
  }

  private long count(List<Problem> problems, Fault fault) {
    List<Problem> alike = problems.stream().filter(problem -> problem.fault() == fault).toList();
    return alike.isEmpty()
        ? 0
        : database.count(
            "SELECT COUNT(*) FROM "
                + alike.get(0).from()
                + alike.stream()
                    .map(Problem::condition)
                    .collect(joining(") OR (", " WHERE (", ")")));
  }

  /** Lists the rows with a problem, whatever the constraints are thought to prove. */
  Rows strays() {
    List<Problem> problems =
        declaration.kind().isView()
            ? List.of()
            : Stream.concat(misshapen().stream(), problems(Set.of()).stream()).toList();
    // One query for each, since a wide table may have more columns than a union may have parts.
    AtomicReference<Cursor> open = new AtomicReference<>();
    Runnable close = () -> Optional.ofNullable(open.getAndSet(null)).ifPresent(Cursor::close);
    Iterator<Iterator<List<@Nullable Object>>> parts =
        Iterators.transform(
            problems.iterator(),
            problem -> {
              close.run();
              Cursor cursor =
                  database.stream(
                      "SELECT %s FROM %s WHERE %s ORDER BY 1, 2"
                          .formatted(
                              String.join(", ", problem.entry()),
                              problem.from(),
                              problem.condition()),
                      List.of());
              open.set(cursor);
              return cursor.iterator(
                  row ->
                      Arrays.asList(
                          widened(row.getObject(1)),
                          widened(row.getObject(2)),
                          widened(row.getObject(3)),
                          problem.description()));
            });
    return new Report(COLUMNS, Iterators.concat(parts), close);
  }

  static @Nullable Object widened(@Nullable Object value) {
    return value instanceof Integer || value instanceof Short
        ? (Object) ((Number) value).longValue()
        : value;
  }

  /** Returns conditions of which at most one holds for a value. */
  private List<Problem> problems(Set<Guarantee> proved) {
    Binding binding = storage.binding();
    String from = bindings.source(storage.source()) + " m";
    List<Cell> cells = List.of(new Cell(null, storage.valueColumn()));
    if (binding.spread() instanceof Binding.Columns columns
        && Binder.spreadGuarantee(binding, matrix.shape()).isPresent()) {
      from = "(" + bindings.rows(binding) + ") m";
      cells =
          Streams.zip(
                  columns.keys().stream(),
                  bindings.valueColumns(binding).stream(),
                  (key, value) -> new Cell(bindings.key(key), value))
              .toList();
    } else if (binding.spread() instanceof Binding.Array) {
      from = bindings.source(bindings.withWholeArrays(binding)) + " m";
    }

    List<Problem> problems = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    int last = storage.colColumn() == null ? 0 : 1;
    for (int axis = 0; axis < 2; axis++) {
      String key = axis == 0 ? storage.rowColumn() : storage.colColumn();
      Size size = axis == 0 ? matrix.shape().rows() : matrix.shape().cols();
      boolean spread = axis == last && cells.get(0).key() != null;
      if (key != null
          && !spread
          && !proved.contains(axis == 0 ? Guarantee.ROWS_IN_SIZE : Guarantee.COLS_IN_SIZE)) {
        String within = isWithin(column(key), size);
        problems.add(
            new Problem(
                Fault.KEY,
                (axis == 0 ? "row" : "col") + " is not in " + size,
                from,
                entry(cells.get(0)),
                all(passed, "NOT " + within)));
        passed.add(within);
      }
    }
    for (Cell cell : cells) {
      for (String invalid :
          Optional.ofNullable(cell.value()).map(this::column).flatMap(this::isInvalid).stream()
              .toList()) {
        problems.add(
            new Problem(
                Fault.VALUE,
                "val is not in " + matrix.semiring(),
                from,
                entry(cell),
                all(passed, invalid)));
      }
    }
    return problems;
  }

  /** Returns the problem of an array's length, if the matrix has arrays. It shows that length. */
  private List<Problem> misshapen() {
    Binding binding = storage.binding();
    if (!(binding.spread() instanceof Binding.Array array)) {
      return List.of();
    }
    String value = column(bindings.valueColumns(binding).get(0));
    List<String> entry =
        List.of(
            binding.keys().isEmpty() ? "1" : column(names.rowColumn()),
            "1",
            dialect.arrays().length(value));
    return List.of(
        new Problem(
            Fault.ARRAY,
            "the array is not %d numbers".formatted(array.width()),
            "(" + bindings.untestedRows(binding) + ") m",
            entry,
            dialect.arrays().isMisshapen(value, array.width())));
  }

  private static String all(List<String> conditions, String last) {
    return Stream.concat(conditions.stream(), Stream.of(last)).collect(joining(" AND "));
  }

  private List<String> entry(Cell cell) {
    List<String> entry =
        Stream.of(storage.rowColumn(), storage.colColumn(), cell.value())
            .map(name -> name == null ? "1" : column(name))
            .collect(Collectors.toCollection(ArrayList::new));
    if (cell.key() != null) {
      entry.set(storage.colColumn() == null ? 0 : 1, cell.key());
    }
    return entry;
  }

  /** Returns a condition that is never unknown, so that its negation finds NULLs too. */
  private String isWithin(String key, Size size) {
    return size instanceof Size.Keyed keyed
        ? dialect.inspection().isAmong(key, keyed.source(), "k." + names.quote(keyed.column()))
        : "(%s IS NOT NULL AND %s)"
            .formatted(key, valueSyntax.indexCheck(key, size.knownCount().orElseThrow()));
  }

  private Optional<String> isInvalid(String value) {
    Semiring semiring = matrix.semiring();
    boolean typed = storage.has(Guarantee.TYPED_VALUES);
    List<String> faults = new ArrayList<>();
    if (semiring.domain() != Semiring.Domain.BOOLEAN && !semiring.signed()) {
      faults.add(value + " < 0");
    }
    if (semiring.domain() == Semiring.Domain.BIGINT && !typed) {
      faults.add(value + " <> FLOOR(" + value + ")");
    }
    if (semiring.domain() == Semiring.Domain.DECIMAL) {
      (typed ? dialect.decimals().isNotFinite(value) : dialect.decimals().isInexact(value))
          .ifPresent(faults::add);
    }
    if (semiring.domain() == Semiring.Domain.DOUBLE && typed) {
      faults.add("NOT (" + valueSyntax.isFinite(value) + ")");
    }
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of("(" + String.join(" OR ", faults) + ")");
  }

  private String column(String name) {
    return "m." + names.quote(name);
  }
}
