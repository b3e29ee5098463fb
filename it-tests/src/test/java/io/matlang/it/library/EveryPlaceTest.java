package io.matlang.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Compute;
import io.matlang.LibraryFunction;
import io.matlang.Matlang;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each function gives the same in SQL as in memory, where the other tests check it. */
class EveryPlaceTest {
  /** Loose tolerances keep the rounds few. */
  private static final List<String> CALLS =
      List.of(
          "bfs(A, 'k00002')",
          "shortest_paths(A - 2 * A .* unit(n, 'k00003'), 'k00001')",
          "closure(A)",
          "components(A)",
          "strong_components(A)",
          "topological_levels(triu(A))",
          "spanning_forest(A)",
          "pagerank(A, tolerance = 0, rounds = 2)",
          "hits(A, tolerance = 0.1)",
          "katz(A, tolerance = 0.05)",
          "closeness(A)",
          "betweenness(A)",
          "triangles(A)",
          "clustering(A)",
          "core_numbers(A)",
          "label_propagation(A, 2)",
          "cosine(X, 1)",
          "jaccard(A)",
          "tfidf(A)",
          "recommend(A, 1)",
          "cov(X)",
          "corr(X)",
          "standardize(X)",
          "V, w, S := pca(X, 1); S",
          "w, errors := linreg(X, y); errors",
          "ridge(X, y)",
          "logreg(X, y, tolerance = 0.9)",
          "kmeans(X, 2)",
          "als(X, 1, tolerance = 1)",
          "leontief(A / 10, y)",
          "stationary(P)",
          "absorption(P)");

  @Test
  void everyFunctionIsCalled() {
    assertThat(LibraryFunction.all())
        .allSatisfy(
            function -> assertThat(CALLS).anyMatch(call -> call.contains(function.name() + "(")));
  }

  @EveryDatabase
  void sqlAgreesWithMemory(Scratch scratch) throws Exception {
    compare(scratch, CALLS);
  }

  @EveryDatabase(only = TestDatabase.TRINO)
  void someAgreeOnACluster(Scratch scratch) throws Exception {
    compare(scratch, List.of("triangles(A)", "ridge(X, y)"));
  }

  private static Tables filled(Tables tables) {
    return tables
        .graph(new double[][] {{0, 2, 5, 0}, {1, 0, 3, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}})
        .matrix(
            "P",
            "n",
            "n",
            new double[][] {{0, 1, 0, 0}, {0.5, 0, 0.5, 0}, {0, 0, 0.5, 0.5}, {0, 0, 0, 1}})
        .size("feature", 2)
        .matrix("X", "n", "feature", new double[][] {{1, 0}, {2, 1}, {7, 9}, {8, 6}})
        .column("y", "n", 1, 0, 1, 0);
  }

  private static void compare(Scratch scratch, List<String> calls) throws Exception {
    try (Tables memory = filled(Tables.inMemory());
        Tables sql = filled(new Tables(scratch, Matlang.builder().compute(Compute.DATABASE)))) {
      for (String call : calls) {
        sql.gives(call, memory.array(call, 4, 4));
      }
    }
  }
}
