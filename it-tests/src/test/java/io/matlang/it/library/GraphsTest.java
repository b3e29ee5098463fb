package io.matlang.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.LibraryFunction;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.linkprediction.JaccardCoefficientLinkPrediction;
import org.jgrapht.alg.scoring.KatzCentrality;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.BellmanFordShortestPath;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The graph functions against JGraphT and Hipparchus, and on awkward graphs. */
class GraphsTest {
  private static final double UNREACHED = Double.POSITIVE_INFINITY;

  /** Has self-loops and ties, and if it is sparse also dead ends and vertices on their own. */
  private static double[][] random(int vertices, double density, long seed) {
    Random random = new Random(seed);
    double[][] weights = new double[vertices][vertices];
    for (double[] row : weights) {
      Arrays.setAll(row, unused -> random.nextDouble() < density ? 1 + random.nextInt(4) : 0);
    }
    return weights;
  }

  private static JGraphT peer(double[][] weights) {
    List<JGraphT.Edge> edges = new ArrayList<>();
    for (int from = 0; from < weights.length; from++) {
      for (int to = 0; to < weights.length; to++) {
        if (weights[from][to] != 0) {
          edges.add(new JGraphT.Edge(from + 1, to + 1, weights[from][to]));
        }
      }
    }
    return new JGraphT(weights.length, edges);
  }

  private static void compare(Tables on, JGraphT peer) {
    Graph<Integer, DefaultWeightedEdge> graph = peer.directed();
    on.gives("bfs(A, 'k00001')", peer.each(new BFSShortestPath<>(graph).getPaths(1)::getWeight));
    on.gives("shortest_paths(A, 'k00001')", peer.shortestPaths(1));
    on.gives("components(A)", peer.components());
    on.gives("strong_components(A)", peer.strongComponents());
    on.gives("pagerank(A)", peer.pagerank(1e-14));
    on.gives("triangles(A)", peer.triangles());
    on.gives("sum(triangles(A)) / 3", (double) peer.triangleCount());
    on.gives("clustering(A + A')", peer.clustering());
    on.gives("core_numbers(A)", peer.coreNumbers());
    on.gives("betweenness(A)", peer.betweenness());

    RealVector walks =
        MatrixUtils.createRealVector(
            peer.each(
                new KatzCentrality<>(new AsUnweightedGraph<>(graph), 0.01, 1000, 1e-13)
                    ::getVertexScore));
    on.gives("katz(A, 0.01)", walks.unitVector().toArray());

    var forest = new KruskalMinimumSpanningTree<>(graph).getSpanningTree();
    on.gives(
        "F := spanning_forest(A); [sum(F), nnz(F), nnz(F - mask(A, F))]",
        forest.getWeight(),
        forest.getEdges().size(),
        0);

    List<SingleSourcePaths<Integer, DefaultWeightedEdge>> searches =
        graph.vertexSet().stream().map(new BFSShortestPath<>(graph)::getPaths).toList();
    on.gives("closeness(A)", peer.each(vertex -> closeness(searches, vertex)));
    on.gives(
        "offdiag(closure(A))",
        searches.stream()
            .map(
                search ->
                    peer.each(
                        to -> search.getWeight(to) > 0 && search.getWeight(to) < UNREACHED ? 1 : 0))
            .toArray(double[][]::new));
    assertThat(on.warnings).isEmpty();
  }

  /** JGraphT's own closeness is 0 unless every vertex is reached. */
  private static double closeness(
      List<SingleSourcePaths<Integer, DefaultWeightedEdge>> searches, int vertex) {
    double[] hops =
        searches.stream()
            .mapToDouble(search -> search.getWeight(vertex))
            .filter(length -> length > 0 && length < UNREACHED)
            .toArray();
    return hops.length == 0
        ? 0
        : hops.length / Arrays.stream(hops).sum() * hops.length / (searches.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "4, 0", "50, 0.03", "40, 0.2"})
  void randomGraphs(int vertices, double density) throws Exception {
    double[][] weights = random(vertices, density, vertices);
    try (Tables on = Tables.inMemory().graph(weights)) {
      compare(on, peer(weights));
    }
  }

  @Test
  void flightsBetweenTheFirstAirports() throws Exception {
    List<String[]> routes =
        Files.readAllLines(Published.file("graphs/flights-airport.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .filter(route -> route[0].compareTo("M") < 0 && route[1].compareTo("M") < 0)
            .toList();
    List<String> airports =
        routes.stream().flatMap(route -> Stream.of(route[0], route[1])).distinct().toList();
    double[][] flights = new double[airports.size()][airports.size()];
    routes.forEach(
        route ->
            flights[airports.indexOf(route[0])][airports.indexOf(route[1])] =
                Double.parseDouble(route[2]));
    try (Tables on = Tables.inMemory().graph(flights)) {
      compare(on, peer(flights));
    }
  }

  @Test
  void searchesFromEveryVertexGoInBatches() throws Exception {
    double[][] weights = random(1_010, 0.0006, 7);
    JGraphT peer = peer(weights);
    try (Tables on = Tables.inMemory().graph(weights)) {
      on.gives("betweenness(A)", peer.betweenness());
      List<SingleSourcePaths<Integer, DefaultWeightedEdge>> searches =
          IntStream.rangeClosed(1, weights.length)
              .boxed()
              .map(new BFSShortestPath<>(peer.directed())::getPaths)
              .toList();
      on.gives("closeness(A)", peer.each(vertex -> closeness(searches, vertex)));
    }
  }

  @Test
  void hubsAndAuthoritiesAreSingularVectors() throws Exception {
    double[][] weights = random(30, 0.1, 3);
    SingularValueDecomposition svd =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(weights));
    try (Tables on = Tables.inMemory().graph(weights)) {
      on.gives("hits(A)", shares(svd.getU().getColumnVector(0)));
      on.gives("hubs, authorities := hits(A); authorities", shares(svd.getV().getColumnVector(0)));
    }
  }

  private static double[] shares(RealVector vector) {
    return vector.map(Math::abs).mapDivide(vector.getL1Norm()).toArray();
  }

  @Test
  void aGraphWithoutCyclesMayHaveNegativeLengths() throws Exception {
    double[][] weights = random(30, 0.2, 5);
    for (int from = 0; from < weights.length; from++) {
      for (int to = 0; to < weights.length; to++) {
        weights[from][to] *= to <= from ? 0 : to % 3 == 0 ? -1 : 1;
      }
    }
    JGraphT peer = peer(weights);
    Graph<Integer, DefaultWeightedEdge> graph = peer.directed();
    double[] levels = new double[weights.length];
    new TopologicalOrderIterator<>(graph)
        .forEachRemaining(
            vertex ->
                levels[vertex - 1] =
                    Graphs.predecessorListOf(graph, vertex).stream()
                        .mapToDouble(before -> levels[before - 1] + 1)
                        .max()
                        .orElse(0));
    try (Tables on = Tables.inMemory().graph(weights)) {
      on.gives(
          "shortest_paths(A, 'k00001')",
          peer.each(new BellmanFordShortestPath<>(graph).getPaths(1)::getWeight));
      on.gives("topological_levels(A)", levels);
    }
  }

  @Test
  void jaccardOfNeighbours() throws Exception {
    double[][] weights = random(25, 0.2, 11);
    JGraphT peer = peer(weights);
    JaccardCoefficientLinkPrediction<Integer, DefaultEdge> jaccard =
        new JaccardCoefficientLinkPrediction<>(peer.simple());
    try (Tables on = Tables.inMemory().graph(weights)) {
      on.gives(
          "jaccard(offdiag(A + A'))",
          IntStream.rangeClosed(1, weights.length)
              .mapToObj(one -> peer.each(other -> jaccard.predict(one, other)))
              .toArray(double[][]::new));
    }
  }

  @Test
  void anySemiringIsAGraph() throws Exception {
    try (Tables on = Tables.inMemory().graph(new double[][] {{0, 2, 9}, {0, 0, 3}, {0, 0, 0}})) {
      for (String semiring : List.of("int", "nat", "minplus", "maxplus", "maxtimes", "maxmin")) {
        on.gives("shortest_paths(%s(A), 'k00001')".formatted(semiring), 0, 2, 5);
        on.gives("real(spanning_forest(%s(A))) * ones(n)".formatted(semiring), 2, 3, 0);
        on.gives(
            "triangles(%1$s(A)) + components(%1$s(A)) + core_numbers(%1$s(A))".formatted(semiring),
            4,
            4,
            4);
      }
      on.gives("shortest_paths(bool(A), 'k00001')", 0, 1, 1);
      on.gives("shortest_paths(pattern(A), 'k00001')", 0, 1, 1);
      on.gives("shortest_paths(map(x -> x - 2, minplus(A)), 'k00001')", 0, 0, 1);
      on.gives("nnz(spanning_forest(map(x -> x - 2, minplus(A))))", 2);
    }
  }

  @Test
  void aGraphWithoutVerticesHasEmptyResults() throws Exception {
    try (Tables on = Tables.inMemory().graph(new double[0][0])) {
      for (LibraryFunction function : LibraryFunction.all()) {
        if (function.signature().matches("\\w+\\(A(\\)|, \\w+ = .*)")) {
          assertThat(on.session.evaluate(function.name() + "(A)").toList())
              .as(function.name())
              .isEmpty();
        }
      }
    }
  }

  /** The numbers are NetworkX's. */
  @Test
  void whatJGraphTDefinesOtherwise() throws Exception {
    try (Tables on =
        Tables.inMemory()
            .graph(new double[][] {{1, 2, 1, 0}, {1, 0, 3, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}})) {
      on.gives("clustering(A)", 0.5, 0.5, 1 / 3.0, 0);
      on.gives(
          "pagerank(A, 0.5, teleport = unit(n, 'k00002'))",
          0.0824742268,
          0.5773195876,
          0.2268041237,
          0.1134020619);
      on.gives("diag(real(closure(A)))", 1, 1, 0, 0);
    }
  }

  @Test
  void awkwardGraphsAreErrors() throws Exception {
    try (Tables on = Tables.inMemory().graph(new double[][] {{0, 1, 0}, {0, 0, -3}, {0, 2, 0}})) {
      on.fails("shortest_paths(A, 'k00001')", "negative cycle");
      on.fails("shortest_paths(-eye(n), 'k00001')", "negative cycle");
      on.gives(
          "shortest_paths(offdiag(A)' - 9 * eye(n) .* unit(n, 'k00003'), 'k00001')",
          0,
          UNREACHED,
          UNREACHED);
      on.fails("bfs(A, 'nowhere')", "no key");
      on.fails("topological_levels(A)", "has a cycle");
      on.fails("pagerank(A)", "not negative");
      on.fails("pagerank(abs(A), 1.5)", "damping");
      on.fails("pagerank(abs(A), teleport = 0 * ones(n))", "teleport");
      on.fails("pagerank(abs(A), rounds = 2)", "not converged in 2 rounds");
      on.fails("hits(A)", "not negative");
      on.fails("hits(0 * A)", "no edges");
      on.fails("katz(A, 1.5)", "alpha must be below");
      on.fails("clustering(A, 'other')", "the model must be");
    }
  }
}
