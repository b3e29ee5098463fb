package io.matlang.it.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hipparchus.linear.MatrixUtils.createRealIdentityMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealVector;

import io.matlang.Compute;
import io.matlang.Matlang;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Statistics, models, similarities and flows against Hipparchus and NIST, and on awkward tables.
 */
class ModelsTest {
  private final Random random = new Random(18);

  private double[][] table(int rows, Supplier<double[]> row) {
    return Stream.generate(row).limit(rows).toArray(double[][]::new);
  }

  /** An intercept, a year, a price and a rate. */
  private double[][] unscaled(int rows) {
    return table(
        rows,
        () ->
            new double[] {
              1,
              2000 + random.nextInt(20),
              3e5 + 1e5 * random.nextGaussian(),
              1e-3 * random.nextDouble()
            });
  }

  private double[][] sparse(int rows, int cols) {
    return table(
        rows, () -> random.doubles(cols).map(draw -> draw < 0.3 ? 1 + 10 * draw : 0).toArray());
  }

  private static RealMatrix byColumn(RealMatrix matrix, UnaryOperator<RealVector> change) {
    RealMatrix changed = matrix.copy();
    for (int column = 0; column < matrix.getColumnDimension(); column++) {
      changed.setColumnVector(column, change.apply(matrix.getColumnVector(column)));
    }
    return changed;
  }

  private static RealMatrix unitColumns(RealMatrix matrix) {
    return byColumn(matrix, column -> column.getNorm() == 0 ? column : column.unitVector());
  }

  /** In NIST's files, the data follow the last line that says so. */
  private static double[][] data(List<String> lines) {
    int heading =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).startsWith("Data:"))
            .max()
            .orElseThrow();
    return Published.numbers(lines.subList(heading, lines.size()));
  }

  @Test
  void statistics() throws Exception {
    double[][] rows =
        table(
            40,
            () ->
                new double[] {
                  1e7 + random.nextGaussian(), 5 * random.nextGaussian(), random.nextInt(3)
                });
    RealMatrix centred =
        byColumn(
            createRealMatrix(rows), column -> column.mapSubtract(StatUtils.mean(column.toArray())));
    SingularValueDecomposition svd = new SingularValueDecomposition(centred);
    RealMatrix axes =
        byColumn(
            svd.getV().getSubMatrix(0, 2, 0, 1),
            axis -> axis.mapMultiply(axis.getMaxValue() == axis.getLInfNorm() ? 1 : -1));
    try (Tables on = Tables.inMemory().observations(rows)) {
      on.gives("cov(X)", new Covariance(rows).getCovarianceMatrix().getData(), 1e-6);
      on.gives("corr(X)", new PearsonsCorrelation(rows).getCorrelationMatrix().getData(), 1e-6);
      on.gives(
          "standardize(X)", unitColumns(centred).scalarMultiply(Math.sqrt(40)).getData(), 1e-6);
      on.gives("pca(X, 2)", axes.getData(), 1e-6);
      on.gives("V, w := pca(X, 2); sqrt(39 * w)", Arrays.copyOf(svd.getSingularValues(), 2));
      on.gives("V, w, S := pca(X, 2); S", centred.multiply(axes).getData(), 1e-6);
    }
  }

  @Test
  void linearModelsOfUnscaledColumns() throws Exception {
    double[][] rows = unscaled(60);
    double[] y =
        Stream.of(rows).mapToDouble(row -> row[1] + row[2] / 1e4 + random.nextGaussian()).toArray();
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.setNoIntercept(true);
    fit.newSampleData(y, rows);
    RealMatrix stacked = createRealMatrix(64, 4);
    stacked.setSubMatrix(rows, 0, 0);
    stacked.setSubMatrix(createRealIdentityMatrix(4).scalarMultiply(3).getData(), 60, 0);
    try (Tables on = Tables.inMemory().observations(rows).column("y", "n", y)) {
      on.gives("linreg(X, y)", fit.estimateRegressionParameters());
      on.gives("ridge(X, y, 0)", fit.estimateRegressionParameters());
      on.gives(
          "w, errors := linreg(X, y); errors", fit.estimateRegressionParametersStandardErrors());
      on.gives(
          "ridge(X, y, 9)",
          new QRDecomposition(stacked)
              .getSolver()
              .solve(createRealVector(Arrays.copyOf(y, 64)))
              .toArray());
      assertThat(on.warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"Norris, 1, 11", "Longley, 1, 10", "Wampler1, 5, 8", "Wampler5, 5, 5"})
  void nistRegressions(String name, int degree, int digits) throws Exception {
    List<String> lines = Files.readAllLines(Published.file("nist/" + name + ".dat"));
    double[][] certified =
        Published.numbers(
            lines.stream()
                .filter(line -> line.matches("\\s*B\\d .*"))
                .map(line -> line.replaceFirst("B\\d", ""))
                .toList());
    double[][] data = data(lines);
    double[][] rows = new double[data.length][certified.length];
    for (int i = 0; i < data.length; i++) {
      double[] given = data[i];
      Arrays.setAll(rows[i], j -> degree > 1 || j == 0 ? Math.pow(given[1], j) : given[j]);
    }
    try (Tables on =
        Tables.inMemory()
            .observations(rows)
            .column("y", "n", Stream.of(data).mapToDouble(row -> row[0]).toArray())) {
      on.gives(
          "w, errors := linreg(X, y); w * [[1, 0]] + errors * [[0, 1]]",
          certified,
          Math.pow(10, -digits));
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.DUCKDB})
  void nistDeviationAroundALargeMean(Scratch scratch) throws Exception {
    List<String> lines = Files.readAllLines(Published.file("nist/NumAcc4.dat"));
    try (Tables on = new Tables(scratch, Matlang.builder().compute(Compute.DATABASE))) {
      on.observations(data(lines));
      on.gives("sqrt(cov(X))", new double[][] {{0.1}}, 1e-7);
    }
  }

  /** The likelihood is concave, so its maximum is where the gradient is 0. */
  @Test
  void logisticRegressionOfUnscaledColumns() throws Exception {
    RealMatrix rows = createRealMatrix(unscaled(200));
    RealVector y =
        rows.getColumnVector(2).map(price -> price + 1e5 * random.nextGaussian() > 3e5 ? 1 : 0);
    try (Tables on = Tables.inMemory().observations(rows.getData()).column("y", "n", y.toArray())) {
      RealVector w = createRealMatrix(on.array("logreg(X, bool(y))", 4, 1)).getColumnVector(0);
      RealVector chance = rows.operate(w).map(odds -> 1 / (1 + Math.exp(-odds)));
      assertThat(unitColumns(rows).preMultiply(y.subtract(chance)).getNorm()).isLessThan(1e-10);
      RealMatrix weighted =
          byColumn(rows, column -> column.ebeMultiply(chance.map(p -> Math.sqrt(p * (1 - p)))));
      RealMatrix inverse = new QRDecomposition(weighted).getSolver().getInverse();
      on.gives(
          "w, errors := logreg(X, y); errors",
          IntStream.range(0, 4)
              .mapToObj(j -> new double[] {inverse.getRowVector(j).getNorm()})
              .toArray(double[][]::new),
          1e-7);
    }
  }

  @Test
  void kmeansFindsGroupsThatLieApart() throws Exception {
    int groups = 5;
    double[][] rows = new double[100][];
    Arrays.setAll(
        rows,
        i ->
            new double[] {
              1e9 + 30 * (i % groups) + random.nextGaussian(),
              40 * (i % groups % 2) + random.nextGaussian()
            });
    double inertia = 0;
    for (int group = 0; group < groups; group++) {
      for (int column = 0; column < 2; column++) {
        RealVector all = createRealMatrix(rows).getColumnVector(column);
        inertia +=
            20
                * StatUtils.populationVariance(
                    IntStream.iterate(group, i -> i < rows.length, i -> i + groups)
                        .mapToDouble(all::getEntry)
                        .toArray());
      }
    }
    try (Tables on = Tables.inMemory().observations(rows)) {
      for (int seed = 0; seed < 3; seed++) {
        assertThat(on.number("c, C, inertia := kmeans(X, 5, %d); inertia".formatted(seed)))
            .isCloseTo(inertia, withinPercentage(1e-5));
      }
      double[][] cluster = on.array("kmeans(X, 5)", rows.length, 1);
      double[][] centres = on.array("c, C := kmeans(X, 5); C", groups, 2);
      for (int i = 0; i < rows.length; i++) {
        assertThat(centres[(int) cluster[i][0] - 1]).containsExactly(rows[i], within(5.0));
      }
    }
  }

  /** With every rating known, the best factors shrink each singular value by the penalty. */
  @Test
  void factorsOfAFullMatrix() throws Exception {
    double[][] ratings = table(12, () -> random.doubles(5, 1, 5).toArray());
    SingularValueDecomposition svd = new SingularValueDecomposition(createRealMatrix(ratings));
    double[] kept =
        IntStream.range(0, 5)
            .mapToDouble(i -> i < 2 ? svd.getSingularValues()[i] - 2 : 0)
            .toArray();
    try (Tables on = Tables.inMemory().observations(ratings)) {
      on.gives(
          "U, V := als(X, 2, 7, penalty = 2, tolerance = 1e-13); U * V'",
          svd.getU()
              .multiply(MatrixUtils.createRealDiagonalMatrix(kept))
              .multiply(svd.getVT())
              .getData(),
          1e-4);
    }
  }

  @Test
  void factorsPredictTheRatingsThatAreHeldOut() throws Exception {
    RealMatrix ratings =
        createRealMatrix(table(40, () -> random.doubles(2, 0.5, 2).toArray()))
            .multiply(createRealMatrix(table(2, () -> random.doubles(30, 0.5, 2).toArray())));
    try (Tables on = Tables.inMemory().observations(ratings.getData())) {
      assertThat(
              on.number(
                  "Known := mask(X, filter(x -> x < 0.5, rand(n, feature, 1))); U, V := als(Known, 2); sqrt(mean((U * V' - X) .^ 2))"))
          .isLessThan(0.1);
    }
  }

  /** Keeps the greatest entries of each row. */
  private static double[][] top(RealMatrix scores, int count) {
    return Stream.of(scores.getData())
        .map(
            row -> {
              double least = Arrays.stream(row).sorted().toArray()[row.length - count];
              return Arrays.stream(row).map(score -> score >= least ? score : 0).toArray();
            })
        .toArray(double[][]::new);
  }

  @Test
  void similarities() throws Exception {
    double[][] rows = sparse(20, 15);
    Arrays.fill(rows[3], 0);
    RealMatrix matrix = createRealMatrix(rows);
    RealMatrix units = unitColumns(matrix.transpose());
    RealMatrix cosines = units.transposeMultiply(units);
    RealMatrix weighted =
        byColumn(
            matrix,
            term -> term.mapMultiply(1 + Math.log(21 / (1 + term.map(Math::signum).getL1Norm()))));
    RealMatrix scores = matrix.multiply(unitColumns(matrix).transposeMultiply(unitColumns(matrix)));
    try (Tables on = Tables.inMemory().observations(rows)) {
      on.gives("cosine(X)", cosines.getData());
      on.gives("tfidf(X)", unitColumns(weighted.transpose()).transpose().getData());
      for (int i = 0; i < rows.length; i++) {
        cosines.setEntry(i, i, 0);
        scores.setRowVector(
            i,
            scores
                .getRowVector(i)
                .ebeMultiply(matrix.getRowVector(i).map(rating -> rating == 0 ? 1 : 0)));
      }
      on.gives("cosine(X, 2)", top(cosines, 2));
      on.gives("recommend(X, 2)", top(scores, 2));
      assertThat(on.warnings).isEmpty();
    }
  }

  /** All 6 million similarities would take more than the memory that there is. */
  @Test
  void aTopNeverHoldsTheWholeProduct() throws Exception {
    try (Tables on = Tables.inMemory(Matlang.builder().memory("64m"))) {
      on.observations(table(2_500, () -> random.doubles(2).toArray()));
      on.gives("nnz(cosine(X, 2))", 5_000);
      on.gives("nnz(recommend(rowtop(X, 1)' + unit(feature, 'k00001') * ones(n)', 2))", 2);
      assertThat(on.warnings).isEmpty();
    }
  }

  @Test
  void flows() throws Exception {
    RealMatrix chain =
        byColumn(
                createRealMatrix(sparse(15, 15)).add(createRealIdentityMatrix(15)),
                column -> column.mapDivide(column.getL1Norm()))
            .transpose();
    double[] demand = random.doubles(15).toArray();
    try (Tables on = Tables.inMemory().graph(chain.getData()).column("demand", "n", demand)) {
      on.gives("stationary(A)", chain.power(4096).getRow(0));
      on.gives(
          "leontief(0.9 * A, demand)",
          MatrixUtils.inverse(createRealIdentityMatrix(15).subtract(chain.scalarMultiply(0.9)))
              .operate(demand));
      chain.setSubMatrix(createRealIdentityMatrix(15).getSubMatrix(0, 1, 0, 14).getData(), 0, 0);
      on.matrix("P", "n", "n", chain.getData());
      on.gives("absorption(P)", chain.power(4096).getData());
      RealMatrix visits =
          MatrixUtils.inverse(
              createRealIdentityMatrix(13).subtract(chain.getSubMatrix(2, 14, 2, 14)));
      on.gives(
          "Ends, steps := absorption(P); steps",
          createRealVector(2).append(visits.operate(createRealVector(13).mapAdd(1))).toArray());
    }
  }

  @Test
  void awkwardChains() throws Exception {
    try (Tables on = Tables.inMemory()) {
      on.gives("stationary([[0, 1, 0], [0, 0, 1], [0, 1, 0]])", 0, 0.5, 0.5);
      on.gives("stationary([[0.999999999999, 1e-12], [3e-12, 0.999999999997]])", 0.75, 0.25);
      on.fails("stationary([[1, 0, 0], [0.5, 0, 0.5], [0, 0, 1]])", "2 closed classes");
      on.fails("stationary([[1, 1], [1, 0]])", "add up to 1");
      on.gives("absorption([[0, 1], [0, 0]])", new double[][] {{0, 1}, {0, 1}});
      on.fails("absorption([[1, 0, 0], [0, 0, 1], [0, 1, 0]])", "never reaches");
      on.fails("leontief([[0, 2], [1, 0]], [1, 1])", "use up more");
      on.fails("leontief([[0, 1], [1, 0]], [1, 1])", "singular");
    }
  }

  @Test
  void awkwardTables() throws Exception {
    try (Tables on = Tables.inMemory()) {
      on.run("Constant := [[0.1, 1], [0.1, 2], [0.1, 6]]; Twice := [[1, 2], [2, 4], [3, 6]]");
      on.gives("rowsum(standardize(Constant) * [1, 0])", 0, 0, 0);
      on.fails("corr(Constant)", "constant column");
      on.fails("cov([[1, 2]])", "two rows");
      on.fails("pca([[1, 2]], 1)", "two rows");
      on.fails("w, errors := linreg(Twice, [5, 10, 15]); errors", "collinear");
      on.fails("w, errors := linreg([[1, 0], [0, 1]], [1, 2]); errors", "more rows than columns");
      on.fails("ridge(Twice, [5, 10, 15], -1)", "negative");
      on.fails("logreg(Twice, [0, 1, 0])", "collinear");
      on.fails("logreg(Constant, [0, 2, 1])", "only 0 and 1");
      on.fails("logreg(Constant, [0, 0, 1])", "separate");
      on.fails("logreg([[1, 0], [1, 0], [1, 1]], [0, 1, 1])", "separate");
      on.fails("kmeans(Twice, 4)", "fewer rows");
      on.fails("als(Twice, 1, penalty = 0)", "penalty");
      on.warnings.clear();
      on.gives("linreg(Twice, [5, 10, 15])", 1, 2);
      on.gives("kmeans([[1, 1], [1, 1]], 2)", 1, 1);
      assertThat(on.warnings)
          .satisfiesExactly(
              warning -> assertThat(warning).contains("least norm"),
              warning -> assertThat(warning).contains("empty"));
    }
  }
}
