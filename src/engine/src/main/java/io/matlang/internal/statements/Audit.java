package io.matlang.internal.statements;

import static java.util.stream.Collectors.joining;

import io.matlang.Rows;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Storage.Guarantee;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a table that a matrix over it cannot take as they are. */
final class Audit {
  static final List<String> COLUMNS = List.of("row", "col", "val", "problem");

  /** The rows for which a condition holds. */
  private record Problem(String description, String condition, boolean ofKey) {}

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;
  private final Declaration.OfMatrix declaration;
  private final Matrix matrix;
  private final Storage storage;

  Audit(Database database, Declaration.OfMatrix declaration) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.valueSyntax = dialect.values();
    this.declaration = declaration;
    this.matrix = declaration.matrix();
    this.storage = matrix.storage();
  }

  /** Counts the rows with a problem that no constraint rules out, and words the warning. */
  Optional<String> warning() {
    long outside = 0;
    long invalid = 0;
    for (Problem problem : problems(storage.guarantees())) {
      long count =
          database.count("SELECT COUNT(*) FROM " + source() + " WHERE " + problem.condition());
      outside += problem.ofKey() ? count : 0;
      invalid += problem.ofKey() ? 0 : count;
    }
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

  /** Lists the rows with a problem, whatever the constraints are thought to prove. */
  Rows strays() {
    List<Problem> problems = declaration.kind().isView() ? List.of() : problems(Set.of());
    if (problems.isEmpty()) {
      return new Report(COLUMNS, Collections.emptyIterator(), () -> {});
    }
    String entry =
        Stream.of(storage.rowColumn(), storage.colColumn(), storage.valueColumn())
            .map(name -> name == null ? "1" : column(name))
            .collect(joining(", "));
    String select =
        IntStream.range(0, problems.size())
            .mapToObj(
                i ->
                    "SELECT %s, %d FROM %s WHERE %s"
                        .formatted(entry, i, source(), problems.get(i).condition()))
            .collect(joining("\nUNION ALL\n", "", "\nORDER BY 4, 1, 2"));
    Cursor cursor = database.stream(select, List.of());
    Database.RowReader<List<@Nullable Object>> reader =
        row ->
            Arrays.asList(
                widened(row.getObject(1)),
                widened(row.getObject(2)),
                widened(row.getObject(3)),
                problems.get(row.getInt(4)).description());
    return new Report(COLUMNS, cursor.iterator(reader), cursor::close);
  }

  static @Nullable Object widened(@Nullable Object value) {
    return value instanceof Integer || value instanceof Short
        ? (Object) ((Number) value).longValue()
        : value;
  }

  /** Returns conditions of which at most one holds for a row. */
  private List<Problem> problems(Set<Guarantee> proved) {
    List<Problem> problems = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    BiConsumer<Problem, String> add =
        (problem, sound) -> {
          String condition =
              Stream.concat(passed.stream(), Stream.of(problem.condition()))
                  .collect(joining(" AND "));
          problems.add(new Problem(problem.description(), condition, problem.ofKey()));
          passed.add(sound);
        };
    if (storage.rowColumn() != null && !proved.contains(Guarantee.ROWS_IN_SIZE)) {
      String within = isWithin(column(storage.rowColumn()), matrix.shape().rows());
      add.accept(
          new Problem("row is not in " + matrix.shape().rows(), "NOT " + within, true), within);
    }
    if (storage.colColumn() != null && !proved.contains(Guarantee.COLS_IN_SIZE)) {
      String within = isWithin(column(storage.colColumn()), matrix.shape().cols());
      add.accept(
          new Problem("col is not in " + matrix.shape().cols(), "NOT " + within, true), within);
    }
    if (storage.valueColumn() != null) {
      isInvalid(column(storage.valueColumn()))
          .ifPresent(
              invalid ->
                  add.accept(
                      new Problem("val is not in " + matrix.semiring(), invalid, false), ""));
    }
    return problems;
  }

  /** Returns a condition that is never unknown, so that its negation finds NULLs too. */
  private String isWithin(String key, Size size) {
    return size instanceof Size.Keyed keyed
        ? dialect.inspection().isAmong(key, keyed.table(), "k." + names.quote(keyed.column()))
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
    if (semiring.domain() == Semiring.Domain.DOUBLE && typed) {
      faults.add("NOT (" + valueSyntax.isFinite(value) + ")");
    }
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of("(" + String.join(" OR ", faults) + ")");
  }

  private String source() {
    return names.quote(storage.table()) + " m";
  }

  private String column(String name) {
    return "m." + names.quote(name);
  }
}
