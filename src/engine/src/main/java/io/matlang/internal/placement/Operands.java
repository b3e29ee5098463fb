package io.matlang.internal.placement;

import com.google.common.base.Suppliers;
import io.matlang.Compute;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.kernel.solver.LinearMap;
import io.matlang.internal.kernel.solver.Regression;
import io.matlang.internal.kernel.solver.SparseMatrix;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.query.Backend;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.RepeatedQuery;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Term;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The matrices of one call of a solver: in memory, or as products that run wherever is best. */
final class Operands implements AutoCloseable {
  /**
   * Up to this many positions, a matrix is fetched for a decomposition even if it must be formed.
   */
  private static final double FEW_POSITIONS = 250_000;

  private static final double TYPICAL_PRODUCTS = 100;
  private static final double BYTES_PER_ENTRY = 32;

  private final Evaluator evaluator;
  private final Memory memory;
  private final Compute compute;
  private final Function<Term, CompiledQuery> compiler;
  private final Function<Demand, Site> placer;
  private final List<@Nullable Object> arguments;
  private final List<Runnable> cleanUps = new ArrayList<>();

  Operands(
      Evaluator evaluator,
      Memory memory,
      Compute compute,
      Function<Term, CompiledQuery> compiler,
      Function<Demand, Site> placer,
      List<@Nullable Object> arguments) {
    this.evaluator = evaluator;
    this.memory = memory;
    this.compute = compute;
    this.compiler = compiler;
    this.placer = placer;
    this.arguments = arguments;
  }

  int extent(Size size) {
    return size.isUnit() ? 1 : memory.extent(size);
  }

  /** Computes a term, and holds its entries until the call ends. */
  SparseMatrix entries(Term term) {
    Tensor tensor = tensor(compiler.apply(term));
    cleanUps.add(memory.pin(tensor));
    return new SparseMatrix(tensor, extent(term.shape().rows()), extent(term.shape().cols()));
  }

  private Tensor tensor(CompiledQuery query) {
    return placer
        .apply(Demand.once(query))
        .entries(query)
        .orElseGet(
            () -> {
              evaluator.admit(query, arguments, Backend.NONE);
              return WordRing.of(Semiring.REAL)
                  .finish(memory.fetch(query.plan().result(), arguments), true);
            });
  }

  /** Returns a term's entries if they fit, and are no more than its inputs or are insisted on. */
  private Optional<SparseMatrix> entries(Term term, boolean insist) {
    double positions = (double) extent(term.shape().rows()) * extent(term.shape().cols());
    CompiledQuery query = compiler.apply(term);
    boolean sparse = !Cut.expands(query.plan().result());
    boolean wanted =
        positions <= FEW_POSITIONS || (compute != Compute.DATABASE && (insist || sparse));
    if (!wanted) {
      return Optional.empty();
    }
    double most = sparse ? Math.min(positions, stored(query)) : positions;
    try {
      return most * BYTES_PER_ENTRY <= (double) memory.machine().budget().available()
          ? Optional.of(entries(term))
          : Optional.empty();
    } catch (Declined e) {
      memory.forgetInputs();
      return Optional.empty();
    }
  }

  /** Returns the entries that a query would have to fetch. */
  private double stored(CompiledQuery query) {
    return new StepGraph(List.of(query.plan().result()))
        .matrices().stream()
            .filter(matrix -> !memory.has(matrix))
            .mapToDouble(evaluator.statistics()::entries)
            .sum();
  }

  LinearMap operator(Term matrix, Instruction.Products products) {
    int rows = extent(matrix.shape().rows());
    int cols = extent(matrix.shape().cols());
    Supplier<UnaryOperator<double[]>> times =
        Suppliers.memoize(() -> product(products.vector(), products.times()));
    Supplier<UnaryOperator<double[]>> transposedTimes =
        Suppliers.memoize(() -> product(products.covector(), products.transposedTimes()));
    return new LinearMap() {
      private Optional<SparseMatrix> entries = Optional.empty();

      @Override
      public int rows() {
        return rows;
      }

      @Override
      public int cols() {
        return cols;
      }

      @Override
      public double[] times(double[] vector) {
        return times.get().apply(vector);
      }

      @Override
      public double[] transposedTimes(double[] vector) {
        return transposedTimes.get().apply(vector);
      }

      @Override
      public double[] diagonal() {
        Term diagonal = products.diagonal();
        return diagonal == null ? new double[rows] : Operands.this.entries(diagonal).columns()[0];
      }

      @Override
      public Optional<SparseMatrix> entries(boolean insist) {
        entries = entries.or(() -> Operands.this.entries(matrix, insist));
        return entries;
      }
    };
  }

  /** Compiles a term as a function of one vector in it. */
  private UnaryOperator<double[]> product(Matrix vector, Term term) {
    CompiledQuery query = compiler.apply(term);
    RepeatedQuery repeated = new RepeatedQuery(evaluator, query, vector::equals);
    cleanUps.add(repeated::close);
    cleanUps.add(() -> evaluator.slots().empty(vector.storage().table()));
    Step result = query.plan().result();
    int length = extent(term.shape().rows());
    return values -> {
      store(vector, new double[][] {values});
      Tensor image =
          placer
              .apply(new Demand(query, TYPICAL_PRODUCTS, List.of(), false))
              .entries(query)
              .orElseGet(
                  () ->
                      repeated.use(
                          arguments,
                          staged ->
                              memory
                                  .fetcher()
                                  .entries(
                                      result, memory.numberings(result.keys()), staged, length)));
      double[] column = SparseMatrix.vector(image, length);
      memory.machine().tidy();
      return column;
    };
  }

  /** Puts some columns in a slot. What they leave out is zero. */
  void store(Matrix target, double[][] columns) {
    int[] extents = Numbered.extents(memory.numberings(Memory.keys(target.shape())));
    memory.hold(
        target,
        SparseMatrix.tensor(memory.machine(), columns, extent(target.shape().cols()), extents));
  }

  /**
   * Adds up the rows of a matrix and its targets, which are not all held at once unless they fit.
   */
  Regression regression(Term matrix, Term targets) {
    int features = extent(matrix.shape().cols());
    Supplier<Regression> empty = () -> new Regression(features, extent(targets.shape().cols()));
    boolean flat = matrix.shape().rows().isUnit();
    if (flat || compute != Compute.DATABASE) {
      try {
        Optional<Regression> held =
            flat ? Optional.empty() : fromWideTable(matrix, targets, empty.get());
        if (held.isPresent()) {
          return held.get();
        }
        Optional<SparseMatrix> entries =
            flat ? Optional.of(entries(matrix)) : entries(matrix, true);
        if (entries.isPresent()) {
          Regression regression = empty.get();
          regression.add(memory.machine(), entries.get(), entries(targets));
          return regression;
        }
      } catch (Declined e) {
        if (flat) {
          throw e;
        }
      }
      memory.forgetInputs();
    }
    Regression regression = empty.get();
    Stream.of(matrix, targets)
        .forEach(term -> evaluator.admit(compiler.apply(term), arguments, Backend.NONE));
    memory
        .fetcher()
        .scanRows(
            compiler.apply(matrix).plan().result(),
            compiler.apply(targets).plan().result(),
            memory.numberings(List.of(matrix.shape().cols(), targets.shape().cols())),
            arguments,
            regression);
    return regression;
  }

  private Optional<Regression> fromWideTable(Term matrix, Term targets, Regression regression) {
    if (!(compiler.apply(matrix).plan().result().operation() instanceof Operation.Read read)
        || !read.restriction().isEmpty()
        || !Fetcher.isWide(read.matrix())
        || memory.has(read.matrix())
        || !read.matrix().storage().has(Storage.Guarantee.UNIQUE_KEYS)) {
      return Optional.empty();
    }
    SparseMatrix known = entries(targets);
    boolean whole =
        memory
            .fetcher()
            .scanWide(
                read.matrix(),
                memory.numberings(Memory.keys(matrix.shape())),
                (row, values) -> {
                  for (int col = 0; col < values.length; col++) {
                    regression.set(col, values[col]);
                  }
                  regression.endRow(known, row);
                });
    return whole ? Optional.of(regression) : Optional.empty();
  }

  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
    memory.machine().tidy();
  }
}
