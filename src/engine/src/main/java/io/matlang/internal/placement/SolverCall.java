package io.matlang.internal.placement;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.kernel.solver.Decompositions;
import io.matlang.internal.kernel.solver.Eigenpair;
import io.matlang.internal.kernel.solver.Eigenvalues;
import io.matlang.internal.kernel.solver.LinearMap;
import io.matlang.internal.kernel.solver.LinearSystem;
import io.matlang.internal.kernel.solver.Regression;
import io.matlang.internal.kernel.solver.SingularValues;
import io.matlang.internal.kernel.solver.SparseMatrix;
import io.matlang.internal.kernel.solver.SparseRegression;
import io.matlang.internal.kernel.solver.Triplets;
import io.matlang.internal.kernel.solver.Unsolvable;
import io.matlang.internal.kernel.solver.Workshop;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.Values;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** One run of a solver, from its operands to the slots of its results. */
final class SolverCall {
  private final Instruction.Solve call;
  private final Memory memory;
  private final Operands operands;
  private final Workshop workshop;

  SolverCall(Instruction.Solve call, Memory memory, Operands operands, Consumer<String> warnings) {
    this.call = call;
    this.memory = memory;
    this.operands = operands;
    this.workshop =
        new Workshop(memory.machine(), message -> warnings.accept(call.solver() + ": " + message));
  }

  void run() {
    try {
      List<double[][]> results = solve();
      for (int i = 0; i < results.size(); i++) {
        operands.store(call.targets().get(i), results.get(i));
      }
    } catch (Declined e) {
      throw located(
          Diagnostic.of(
                  MatlangException.Kind.LIMIT, call.solver() + " cannot run, because " + e.reason())
              .help(
                  "raise the budget with --memory, or matlang.memory in a JDBC URL, and the Java heap with it"));
    } catch (Unsolvable e) {
      throw located(Diagnostic.of(MatlangException.Kind.DATA, e.reason()));
    }
  }

  private MatlangException located(Diagnostic diagnostic) {
    return Diagnostic.within(call.calls(), diagnostic.at(call.span()).error());
  }

  private List<double[][]> solve() {
    Term matrix = call.matrix();
    Shape shape = matrix.shape();
    if (call.solver().needsSquare()
        && operands.extent(shape.rows()) != operands.extent(shape.cols())) {
      throw new Unsolvable(
          "%s needs a square matrix, and this has %d rows and %d columns"
              .formatted(
                  call.solver(), operands.extent(shape.rows()), operands.extent(shape.cols())));
    }
    return switch (call.solver()) {
      case SOLVE ->
          one(
              LinearSystem.solve(
                  workshop, operator(), operands.entries(requireNonNull(call.right()))));
      case INV -> one(LinearSystem.invert(workshop, operator()));
      case LSTSQ -> one(fit(requireNonNull(call.right())));
      case EIG -> {
        List<Eigenpair> pairs = Eigenvalues.greatest(workshop, operator(), count(1));
        yield List.of(
            new double[][] {pairs.stream().mapToDouble(Eigenpair::value).toArray()},
            pairs.stream().map(Eigenpair::vector).toArray(double[][]::new));
      }
      case SVD -> {
        Triplets triplets = SingularValues.greatest(workshop, operator(), count(0));
        yield List.of(triplets.left(), new double[][] {triplets.values()}, triplets.right());
      }
      case DET -> one(new double[][] {{Decompositions.determinant(workshop, dense())}});
      case CHOL -> one(Decompositions.cholesky(workshop, dense()));
      case PINV -> one(SingularValues.pseudoInverse(workshop, dense()));
      case QR -> Decompositions.qr(workshop, dense());
    };
  }

  private static List<double[][]> one(double[][] result) {
    return Collections.singletonList(result);
  }

  /** Returns the number of columns that one of the results has. */
  private int count(int result) {
    return operands.extent(call.targets().get(result).shape().cols());
  }

  private LinearMap operator() {
    return operands.operator(call.matrix(), call.products());
  }

  /** Fetches the matrix of a dense decomposition, after seeing that there is room for that. */
  private SparseMatrix dense() {
    Shape shape = call.matrix().shape();
    double bytes =
        (double) Double.BYTES * operands.extent(shape.rows()) * operands.extent(shape.cols());
    return memory
        .machine()
        .holding((long) Math.min(bytes, 0x1p62), () -> operands.entries(call.matrix()));
  }

  private double[][] fit(Term targets) {
    Size cols = call.matrix().shape().cols();
    int features = operands.extent(cols);
    if (features > Regression.MAX_COLUMNS) {
      return SparseRegression.solve(workshop, operator(), operands.entries(targets));
    }
    return memory
        .machine()
        .holding(
            Regression.bytes(features, operands.extent(targets.shape().cols())),
            () ->
                operands
                    .regression(call.matrix(), targets)
                    .solve(
                        workshop,
                        feature ->
                            "'"
                                + Diagnostic.abbreviate(
                                    Values.text(memory.numbering(cols).key(feature)))
                                + "'"));
  }
}
