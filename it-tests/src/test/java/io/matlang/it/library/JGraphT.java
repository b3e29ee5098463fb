package io.matlang.it.library;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.ClusteringCoefficient;
import org.jgrapht.alg.scoring.Coreness;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleGraph;

/** What JGraphT computes for the library's graph functions. Vertices are numbered from 1. */
public final class JGraphT {
  /** An entry of a graph's matrix. */
  public record Edge(int from, int to, double weight) {}

  /**
   * One object for each vertex, since JGraphT's count of triangles tells them apart by identity.
   */
  private final List<Integer> vertices;

  private final List<Edge> edges;

  public JGraphT(int vertices, List<Edge> edges) {
    this.vertices = IntStream.rangeClosed(1, vertices).boxed().toList();
    this.edges = edges;
  }

  Graph<Integer, DefaultWeightedEdge> directed() {
    Graph<Integer, DefaultWeightedEdge> graph =
        new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    vertices.forEach(graph::addVertex);
    edges.forEach(
        edge -> graph.setEdgeWeight(graph.addEdge(edge.from(), edge.to()), edge.weight()));
    return graph;
  }

  /** Returns the graph without directions, weights or self-loops. */
  Graph<Integer, DefaultEdge> simple() {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    vertices.forEach(graph::addVertex);
    edges.stream()
        .filter(edge -> edge.from() != edge.to())
        .forEach(edge -> graph.addEdge(vertices.get(edge.from() - 1), vertices.get(edge.to() - 1)));
    return graph;
  }

  double[] each(ToDoubleFunction<Integer> value) {
    return vertices.stream().mapToDouble(value).toArray();
  }

  public double[] pagerank(double tolerance) {
    return each(new PageRank<>(directed(), 0.85, 10_000, tolerance)::getVertexScore);
  }

  /** Returns infinity for a vertex that cannot be reached. */
  public double[] shortestPaths(int source) {
    return each(new DijkstraShortestPath<>(directed()).getPaths(source)::getWeight);
  }

  public double[] components() {
    return lowestOfEach(new ConnectivityInspector<>(directed()).connectedSets());
  }

  double[] strongComponents() {
    return lowestOfEach(
        new KosarajuStrongConnectivityInspector<>(directed()).stronglyConnectedSets());
  }

  private double[] lowestOfEach(List<Set<Integer>> groups) {
    double[] labels = new double[vertices.size()];
    for (Set<Integer> group : groups) {
      int lowest = Collections.min(group);
      group.forEach(vertex -> labels[vertex - 1] = lowest);
    }
    return labels;
  }

  public double[] coreNumbers() {
    return each(new Coreness<>(simple())::getVertexScore);
  }

  /** Returns the coefficients of the undirected graph. */
  public double[] clustering() {
    return each(new ClusteringCoefficient<>(simple())::getVertexScore);
  }

  /** JGraphT counts a vertex's triangles only as a share of its pairs of neighbours. */
  double[] triangles() {
    Graph<Integer, DefaultEdge> graph = simple();
    ClusteringCoefficient<Integer, DefaultEdge> shares = new ClusteringCoefficient<>(graph);
    return each(
        vertex ->
            Math.rint(
                shares.getVertexScore(vertex)
                    * graph.degreeOf(vertex)
                    * (graph.degreeOf(vertex) - 1)
                    / 2));
  }

  public long triangleCount() {
    return org.jgrapht.GraphMetrics.getNumberOfTriangles(simple());
  }

  public double[] betweenness() {
    return each(new BetweennessCentrality<>(new AsUnweightedGraph<>(directed()))::getVertexScore);
  }
}
