package io.matlang.bench;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.masks.DMaskFactory;
import org.ejml.masks.Mask;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.ops.DSemiRings;
import org.ejml.sparse.csc.CommonOpsWithSemiRing_DSCC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMultWithSemiRing_DSCC;

/** A workload in EJML, with compressed sparse columns for matrices and arrays for vectors. */
final class EjmlPeer {
  private static final double DAMPING = 0.85;
  private static final int ROUNDS = 20;

  private final Arena arena;
  private final Workload workload;
  private final Map<Operand, SparseMatrix> shapes = new EnumMap<>(Operand.class);
  private final Map<Operand, DMatrix> fetched = new EnumMap<>(Operand.class);

  EjmlPeer(Arena arena, Workload workload) {
    this.arena = arena;
    this.workload = workload;
    Operand.in(workload.program()).forEach(each -> shapes.put(each, arena.dataset().matrix(each)));
  }

  /** Reads the operands from the database, which must come before any computing. */
  Digest fetch(Deadline deadline) throws SQLException {
    for (Operand operand : shapes.keySet()) {
      SparseMatrix shape = shapes.get(operand);
      DMatrixSparseTriplet entries =
          new DMatrixSparseTriplet(shape.rows(), shape.cols(), shape.entries());
      try (Statement statement = arena.scratch().connection().createStatement();
          ResultSet rows = statement.executeQuery("SELECT * FROM " + operand.table())) {
        while (rows.next()) {
          entries.addItem(rows.getInt(1) - 1, rows.getInt(2) - 1, rows.getDouble(3));
          deadline.check();
        }
      }
      fetched.put(
          operand,
          shape.cols() == 1
              ? DConvertMatrixStruct.convert(entries, (DMatrixRMaj) null)
              : DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null));
    }
    return Digest.NONE;
  }

  /** Applies the operators one by one, left to right. */
  Contender asWritten() {
    return contender(
        switch (workload) {
          case AV -> () -> times(a(), v());
          case AAV -> () -> times(times(a(), a()), v());
          case AAAV -> () -> times(times(times(a(), a()), a()), v());
          case SCALE -> () -> entrywise(a(), times(sparse(u()), transpose(sparse(v()))));
          case BILINEAR -> () -> scalar(CommonOps_DDRM.dot(transposeTimes(a(), u()), v()));
          case TOTAL -> () -> sum(times(a(), matrix(Operand.B)));
          case PRODUCT -> () -> times(a(), matrix(Operand.B));
          case GRAM -> () -> times(transpose(matrix(Operand.T)), matrix(Operand.T));
          case CHAIN ->
              () ->
                  times(times(times(matrix(Operand.T), matrix(Operand.W)), a()), matrix(Operand.Z));
          case MASK ->
              () -> entrywise(times(a(), a()), CommonOps_DSCC.apply(a(), value -> 1, null));
          case TRIANGLES -> () -> sum(entrywise(a(), times(a(), a())));
          case ADD -> () -> CommonOps_DSCC.add(1, a(), 1, matrix(Operand.B), null, null, null);
          case PAGERANK -> this::pageRank;
          case SSSP -> this::shortestPaths;
        });
  }

  /** Returns the form with better brackets or a fused operator, if there is one. */
  Optional<Contender> byHand() {
    Supplier<DMatrix> work =
        switch (workload) {
          case AAV -> () -> times(a(), times(a(), v()));
          case AAAV -> () -> times(a(), times(a(), times(a(), v())));
          case SCALE -> this::scaled;
          case TOTAL ->
              () ->
                  scalar(
                      CommonOps_DDRM.dot(
                          CommonOps_DSCC.sumCols(a(), null),
                          CommonOps_DSCC.sumRows(matrix(Operand.B), null)));
          case CHAIN ->
              () ->
                  times(matrix(Operand.T), times(matrix(Operand.W), times(a(), matrix(Operand.Z))));
          case MASK -> this::maskedSquare;
          case TRIANGLES -> () -> sum(entrywise(a(), maskedSquare()));
          default -> null;
        };
    return Optional.ofNullable(work).map(EjmlPeer::contender);
  }

  /** EJML cannot be interrupted, so a run ends with its result or with the heap. */
  private static Contender contender(Supplier<DMatrix> work) {
    return deadline -> {
      try {
        DMatrix result = work.get();
        deadline.check();
        return digest(result);
      } catch (OutOfMemoryError e) {
        throw new Contender.GaveUp("out of memory");
      }
    };
  }

  private DMatrix scaled() {
    DMatrixSparseCSC result = a().copy();
    CommonOps_DSCC.multRowsCols(u().data, 0, result, v().data, 0);
    return result;
  }

  private DMatrixSparseCSC maskedSquare() {
    Mask mask = DMaskFactory.builder(a(), true).build();
    return CommonOpsWithSemiRing_DSCC.mult(a(), a(), null, DSemiRings.PLUS_TIMES, mask, null, null);
  }

  private DMatrix pageRank() {
    int n = a().numRows;
    DMatrixSparseCSC transitions = a().copy();
    CommonOps_DSCC.divideRows(CommonOps_DSCC.sumRows(a(), null).data, 0, transitions);
    DMatrixSparseCSC transposed = transpose(transitions);
    DMatrixRMaj ranks = new DMatrixRMaj(n, 1);
    ranks.fill(1.0 / n);
    for (int round = 0; round < ROUNDS; round++) {
      ranks = times(transposed, ranks);
      CommonOps_DDRM.scale(DAMPING, ranks);
      CommonOps_DDRM.add(ranks, (1 - DAMPING) / n);
    }
    return ranks;
  }

  private DMatrix shortestPaths() {
    DMatrixSparseCSC lengths = matrix(Operand.D);
    double[] distances = new double[lengths.numRows];
    double[] reached = new double[lengths.numRows];
    Arrays.fill(distances, DSemiRings.MIN_PLUS.add.id);
    distances[arena.dataset().source() - 1] = 0;
    double[] previous;
    do {
      previous = distances.clone();
      MatrixVectorMultWithSemiRing_DSCC.mult(
          distances, lengths, reached, DSemiRings.MIN_PLUS, null);
      Arrays.setAll(distances, i -> Math.min(distances[i], reached[i]));
    } while (!Arrays.equals(previous, distances));
    DMatrixSparseCSC result = new DMatrixSparseCSC(distances.length, 1, distances.length);
    int[] found =
        IntStream.range(0, distances.length)
            .filter(i -> distances[i] < DSemiRings.MIN_PLUS.add.id)
            .toArray();
    result.nz_rows = found;
    result.nz_values = IntStream.of(found).mapToDouble(i -> distances[i]).toArray();
    result.nz_length = found.length;
    result.col_idx[1] = found.length;
    return result;
  }

  private DMatrixSparseCSC matrix(Operand operand) {
    return (DMatrixSparseCSC) fetched.get(operand);
  }

  private DMatrixSparseCSC a() {
    return matrix(Operand.A);
  }

  private DMatrixRMaj u() {
    return (DMatrixRMaj) fetched.get(Operand.U);
  }

  private DMatrixRMaj v() {
    return (DMatrixRMaj) fetched.get(Operand.V);
  }

  private static DMatrixSparseCSC times(DMatrixSparseCSC left, DMatrixSparseCSC right) {
    return CommonOps_DSCC.mult(left, right, null);
  }

  private static DMatrixRMaj times(DMatrixSparseCSC left, DMatrixRMaj right) {
    return CommonOps_DSCC.mult(left, right, null);
  }

  private static DMatrixRMaj transposeTimes(DMatrixSparseCSC left, DMatrixRMaj right) {
    return CommonOps_DSCC.multTransA(left, right, null, null);
  }

  private static DMatrixSparseCSC entrywise(DMatrixSparseCSC left, DMatrixSparseCSC right) {
    return CommonOps_DSCC.elementMult(left, right, null, null, null);
  }

  private static DMatrixSparseCSC transpose(DMatrixSparseCSC matrix) {
    return CommonOps_DSCC.transpose(matrix, null, null);
  }

  private static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
    return DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
  }

  private static DMatrix sum(DMatrixSparseCSC matrix) {
    return scalar(CommonOps_DSCC.elementSum(matrix));
  }

  private static DMatrix scalar(double value) {
    return DMatrixRMaj.wrap(1, 1, new double[] {value});
  }

  static Digest digest(DMatrix result) {
    DMatrixSparseCSC matrix =
        result instanceof DMatrixRMaj dense ? sparse(dense) : (DMatrixSparseCSC) result;
    Digest.Builder digest = new Digest.Builder();
    for (int col = 0; col < matrix.numCols; col++) {
      for (int i = matrix.col_idx[col]; i < matrix.col_idx[col + 1]; i++) {
        digest.add(matrix.nz_rows[i] + 1L, col + 1L, matrix.nz_values[i]);
      }
    }
    return digest.build();
  }
}
