package io.matlang.testing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Small random matrices of many shapes, named as in {@code A_real}, in some semirings. */
public final class Instance {
  private record Symbol(String name, Axis rows, Axis cols) {}

  private static final List<Symbol> SYMBOLS =
      List.of(
          new Symbol("A", Axis.N, Axis.N),
          new Symbol("B", Axis.N, Axis.N),
          new Symbol("C", Axis.N, Axis.M),
          new Symbol("D", Axis.M, Axis.M),
          new Symbol("E", Axis.O, Axis.N),
          new Symbol("F", Axis.K, Axis.N),
          new Symbol("G", Axis.K, Axis.K),
          new Symbol("u", Axis.N, Axis.UNIT),
          new Symbol("v", Axis.N, Axis.UNIT),
          new Symbol("w", Axis.UNIT, Axis.M),
          new Symbol("t", Axis.K, Axis.UNIT),
          new Symbol("s", Axis.UNIT, Axis.UNIT));

  private final List<Ring> rings;
  private final Map<String, Dense> matrices = new LinkedHashMap<>();

  private Instance(List<Ring> rings) {
    this.rings = rings;
  }

  /** Returns matrices in the given semirings, or else in all that every database has. */
  public static Instance random(long seed, Ring... rings) {
    Instance instance =
        new Instance(
            List.of(
                rings.length == 0
                    ? EnumSet.complementOf(EnumSet.of(Ring.DECIMAL)).toArray(Ring[]::new)
                    : rings));
    Random random = new Random(seed);
    for (Ring ring : instance.rings) {
      for (Symbol symbol : SYMBOLS) {
        Dense.Values values = (i, j) -> random.nextInt(10) < 7 ? ring.sample(random) : ring.zero;
        instance.matrices.put(
            symbol.name + "_" + ring, new Dense(ring, symbol.rows, symbol.cols, values));
      }
    }
    return instance;
  }

  public List<Ring> rings() {
    return rings;
  }

  Dense matrix(String name) {
    return requireNonNull(matrices.get(name), name);
  }

  Map<String, Dense> matrices() {
    return Collections.unmodifiableMap(matrices);
  }

  List<String> names(Ring ring, Axis rows, Axis cols) {
    return matrices.keySet().stream()
        .filter(
            name ->
                matrix(name).ring == ring && matrix(name).rows == rows && matrix(name).cols == cols)
        .toList();
  }

  /** Returns the statements that declare the sizes and the matrices. */
  public List<String> declarations() {
    List<String> statements = new ArrayList<>();
    for (Axis axis : List.of(Axis.N, Axis.M, Axis.O)) {
      statements.add("CREATE SIZE " + axis + " = " + axis.count);
    }
    statements.add("CREATE SIZE " + Axis.K + " FROM animals(label)");
    matrices.forEach(
        (name, matrix) ->
            statements.add(
                "CREATE MATRIX %s (%s, %s) OVER %s"
                    .formatted(name, matrix.rows, matrix.cols, matrix.ring)));
    return statements;
  }

  /** Returns the statements that put this instance into an empty database. */
  public List<String> statements() {
    List<String> statements = new ArrayList<>();
    statements.add("CREATE TABLE animals (label VARCHAR(8))");
    // A key that occurs twice, and a NULL, add nothing to a size.
    statements.add("INSERT INTO animals VALUES ('cat'), ('ant'), (NULL), ('bee'), ('ant')");
    statements.addAll(declarations());
    matrices.forEach(
        (name, matrix) -> {
          if (!matrix.cells().isEmpty()) {
            statements.add(
                matrix.cells().stream()
                    .map(Instance::tuple)
                    .collect(joining(", ", "ALTER MATRIX " + name + " SET ", "")));
          }
        });
    return statements;
  }

  private static String tuple(Cell cell) {
    return Stream.of(cell.row(), cell.col(), cell.value())
        .map(part -> part instanceof String ? "'" + part + "'" : part.toString())
        .collect(joining(", ", "(", ")"));
  }
}
