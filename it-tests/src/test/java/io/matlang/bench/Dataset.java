package io.matlang.bench;

import io.matlang.internal.files.MatrixFiles;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A graph, and the operands of the workloads, which are all made from it. */
record Dataset(String name, SparseMatrix graph) {
  private static final int FEATURES = 100;
  private static final int CLASSES = 4;

  /** Reads any file that matlang reads, and numbers its labels in the order in which they come. */
  static Dataset read(Path file) {
    Map<String, Integer> nodes = new HashMap<>();
    SortedMap<Long, Double> edges = new TreeMap<>();
    try (MatrixReader reader =
        MatrixFiles.open(file, Semiring.REAL, ReadOptions.NONE, MatrixReader.Expected.MATRIX)) {
      while (reader.next()) {
        int from = nodes.computeIfAbsent(reader.rowLabel(), unused -> nodes.size());
        int to = nodes.computeIfAbsent(reader.colLabel(), unused -> nodes.size());
        if (!reader.isAbsent()) {
          // With positive values no sum cancels, so the peers need not look for zeros.
          double value = Math.abs((Double) reader.value());
          edges.merge(SparseMatrix.position(from, to), value, Double::sum);
        }
      }
    }
    return new Dataset(
        file.getFileName().toString().replaceFirst("\\..*", ""),
        new SparseMatrix(
            nodes.size(),
            nodes.size(),
            edges.keySet().stream().mapToLong(Long::longValue).toArray(),
            edges.values().stream().mapToDouble(Double::doubleValue).toArray()));
  }

  /** Returns the generated graphs that the options ask for, each made when it is needed. */
  static List<Supplier<Dataset>> generated(Options options, Integer... defaultSizes) {
    List<Supplier<Dataset>> datasets = new ArrayList<>();
    for (int size : options.sizes(defaultSizes)) {
      options.generators().forEach(generator -> datasets.add(() -> generator.dataset(size)));
    }
    return datasets;
  }

  /** Returns the graphs named on the command line, each read when it is needed. */
  static List<Supplier<Dataset>> files(Options options) {
    return options.files().stream().<Supplier<Dataset>>map(file -> () -> read(file)).toList();
  }

  /** Returns the graphs named on the command line, or generated ones if there are none. */
  static List<Supplier<Dataset>> filesOrGenerated(Options options, Integer... defaultSizes) {
    return options.files().isEmpty() ? generated(options, defaultSizes) : files(options);
  }

  int nodes() {
    return graph.rows();
  }

  /** Returns the node, from 1, at which shortest paths start: the first that has an edge. */
  int source() {
    return graph.row(0) + 1;
  }

  /** Puts the number of nodes for {@code $n} and the source node for {@code $source}. */
  String fillIn(String text) {
    return text.replaceAll("\\$n\\b", Integer.toString(nodes()))
        .replace("$source", Integer.toString(source()));
  }

  SparseMatrix matrix(Operand operand) {
    int n = nodes();
    long seed = operand.name().hashCode();
    SplittableRandom random = new SplittableRandom(-seed);
    return switch (operand) {
      case A -> graph;
      case B -> {
        int[] renamed = Generator.shuffled(n, random);
        IntToLongFunction edge =
            i -> SparseMatrix.position(renamed[graph.row(i)], renamed[graph.col(i)]);
        yield SparseMatrix.at(n, n, eachEdge(edge), seed);
      }
      case D ->
          SparseMatrix.at(
              n, n, eachEdge(i -> SparseMatrix.position(graph.row(i), graph.col(i))), seed);
      case U, V -> SparseMatrix.column(n, seed);
      case T -> {
        IntToLongFunction edge = i -> SparseMatrix.position(graph.row(i), graph.col(i) % FEATURES);
        yield SparseMatrix.at(n, FEATURES, eachEdge(edge), seed);
      }
      case W ->
          SparseMatrix.at(
              FEATURES, n, eachNode(i -> SparseMatrix.position(random.nextInt(FEATURES), i)), seed);
      case Z ->
          SparseMatrix.at(
              n, CLASSES, eachNode(i -> SparseMatrix.position(i, random.nextInt(CLASSES))), seed);
    };
  }

  private LongStream eachEdge(IntToLongFunction position) {
    return IntStream.range(0, graph.entries()).mapToLong(position);
  }

  private LongStream eachNode(IntToLongFunction position) {
    return IntStream.range(0, nodes()).mapToLong(position);
  }
}
