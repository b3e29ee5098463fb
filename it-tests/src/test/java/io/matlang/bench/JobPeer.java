package io.matlang.bench;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.masks.DMaskFactory;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.ops.DSemiRings;
import org.ejml.sparse.csc.CommonOpsWithSemiRing_DSCC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMultWithSemiRing_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** A job as someone would write it who knows EJML: fetched by JDBC, with no array made twice. */
final class JobPeer implements Contender {
  private final Arena arena;
  private final Job job;
  private final Stopwatch rounds;

  JobPeer(Arena arena, Job job, Stopwatch rounds) {
    this.arena = arena;
    this.job = job;
    this.rounds = rounds;
  }

  @Override
  public Digest run(Deadline deadline) throws SQLException {
    DMatrixSparseCSC a = fetch(job == Job.SHORTEST_PATHS ? Operand.D : Operand.A);
    return switch (job) {
      case PAGERANK -> digest(pageRank(a));
      case SHORTEST_PATHS -> {
        double[] start = new double[a.numRows];
        Arrays.fill(start, DSemiRings.MIN_PLUS.add.id);
        start[arena.dataset().source() - 1] = 0;
        yield digest(relax(a, start));
      }
      case COMPONENTS -> {
        DMatrixSparseCSC links = symmetric(a);
        Arrays.fill(links.nz_values, 0);
        yield digest(relax(links, IntStream.rangeClosed(1, a.numRows).asDoubleStream().toArray()));
      }
      case CONJUGATE_GRADIENTS ->
          digest(
              conjugateGradients(
                  symmetric(a),
                  DConvertMatrixStruct.convert(fetch(Operand.V), (DMatrixRMaj) null)));
      case TRIANGLES -> {
        DMatrixSparseCSC paths =
            CommonOpsWithSemiRing_DSCC.mult(
                a,
                a,
                null,
                DSemiRings.PLUS_TIMES,
                DMaskFactory.builder(a, true).build(),
                null,
                null);
        yield digest(
            new double[] {
              CommonOps_DSCC.elementSum(CommonOps_DSCC.elementMult(a, paths, null, null, null))
            });
      }
      case PRODUCT -> product(a, fetch(Operand.B));
    };
  }

  private DMatrixSparseCSC fetch(Operand operand) throws SQLException {
    int n = arena.dataset().nodes();
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(
            n,
            operand == Operand.V ? 1 : n,
            operand == Operand.V ? n : arena.dataset().graph().entries());
    try (Statement statement = arena.scratch().connection().createStatement();
        ResultSet rows = statement.executeQuery("SELECT * FROM " + operand.table())) {
      while (rows.next()) {
        entries.addItem(rows.getInt(1) - 1, rows.getInt(2) - 1, rows.getDouble(3));
      }
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private static DMatrixSparseCSC symmetric(DMatrixSparseCSC a) {
    return CommonOps_DSCC.add(1, a, 1, CommonOps_DSCC.transpose(a, null, null), null, null, null);
  }

  private static Digest product(DMatrixSparseCSC left, DMatrixSparseCSC right) {
    if (left.nz_length < left.getNumElements()) {
      return EjmlPeer.digest(CommonOps_DSCC.mult(left, right, null));
    }
    return EjmlPeer.digest(
        CommonOps_MT_DDRM.mult(
            DConvertMatrixStruct.convert(left, (DMatrixRMaj) null),
            DConvertMatrixStruct.convert(right, (DMatrixRMaj) null),
            null));
  }

  private double[] pageRank(DMatrixSparseCSC a) {
    int n = a.numRows;
    double[] sums = CommonOps_DSCC.sumRows(a, null).data;
    Arrays.setAll(sums, row -> sums[row] / 0.85);
    CommonOps_DSCC.divideRows(sums, 0, a);
    DMatrixRMaj ranks = new DMatrixRMaj(n, 1);
    DMatrixRMaj received = new DMatrixRMaj(n, 1);
    ranks.fill(1.0 / n);
    for (int round = 1; round <= Job.ROUNDS; round++) {
      MatrixVectorMult_DSCC.mult(ranks.data, 0, a, received.data, 0);
      CommonOps_DDRM.add(received, 0.15 / n, ranks);
      rounds.progress(round);
    }
    return ranks.data;
  }

  private double[] relax(DMatrixSparseCSC lengths, double[] least) {
    double[] reached = new double[least.length];
    boolean changed = true;
    for (int round = 1; changed; round++) {
      MatrixVectorMultWithSemiRing_DSCC.mult(least, lengths, reached, DSemiRings.MIN_PLUS, null);
      changed = false;
      for (int i = 0; i < least.length; i++) {
        changed |= reached[i] < least[i];
        least[i] = Math.min(least[i], reached[i]);
      }
      rounds.progress(round);
    }
    return least;
  }

  private double[] conjugateGradients(DMatrixSparseCSC s, DMatrixRMaj residual) {
    double[] scales =
        Arrays.stream(CommonOps_DSCC.sumRows(s, null).data)
            .map(sum -> Math.sqrt(0.9 / sum))
            .toArray();
    CommonOps_DSCC.multRowsCols(scales, 0, s, scales, 0);
    DMatrixRMaj solution = new DMatrixRMaj(s.numRows, 1);
    DMatrixRMaj direction = residual.copy();
    DMatrixRMaj image = new DMatrixRMaj(s.numRows, 1);
    double size = CommonOps_DDRM.dot(residual, residual);
    for (int round = 1; round <= Job.ROUNDS; round++) {
      MatrixVectorMult_DSCC.mult(direction.data, 0, s, image.data, 0);
      CommonOps_DDRM.subtract(direction, image, image);
      double step = size / CommonOps_DDRM.dot(direction, image);
      CommonOps_DDRM.addEquals(solution, step, direction);
      CommonOps_DDRM.addEquals(residual, -step, image);
      double next = CommonOps_DDRM.dot(residual, residual);
      CommonOps_DDRM.add(residual, next / size, direction, direction);
      size = next;
      rounds.progress(round);
    }
    return solution.data;
  }

  private static Digest digest(double[] vector) {
    Digest.Builder digest = new Digest.Builder();
    for (int i = 0; i < vector.length; i++) {
      if (vector[i] < DSemiRings.MIN_PLUS.add.id) {
        digest.add(i + 1L, 1, vector[i]);
      }
    }
    return digest.build();
  }
}
