package io.matlang.internal.placement;

import io.matlang.internal.dialect.Speeds;
import io.matlang.internal.kernel.Kernel;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.product.Estimate;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What some work is expected to take in either place.
 *
 * <p>The first rounds of a loop are estimated one after another, so that a search from one vertex
 * is seen to start small. The last of them stands for the rest.
 */
final class Forecast implements Statistics {
  private static final int ROUNDS_FOLLOWED = 5;
  private static final double NANOS_PER_ROW = 5;
  private static final double NANOS_PER_RESULT = 40;

  /** A fetched entry is held while it is sorted, and then often by rows and by columns. */
  private static final double BYTES_PER_INPUT = 32;

  private static final double BYTES_PER_ENTRY = 16;

  /** An incremental loop meets each entry about this often, however many rounds it takes. */
  private static final double INCREMENTAL_RUNS = 2;

  private final Statistics statistics;
  private final Memory memory;
  private final Speeds speeds;
  private final Cut cut;
  private final boolean measured;
  private final Map<Matrix, Profile> computed = new HashMap<>();
  private final Set<Object> counted = new HashSet<>();
  private double inDatabase;
  private double inMemory;
  private double fetched;
  private double work;
  private double bytes;
  private double largestStep;

  /** Unless it is {@code measured}, it only counts rows, and takes them to be evenly spread. */
  Forecast(Evaluator evaluator, Memory memory, Cut cut, List<Demand> demands, boolean measured) {
    this.statistics = evaluator.statistics();
    this.speeds = evaluator.database().dialect().transfer().speeds();
    this.memory = memory;
    this.cut = cut;
    this.measured = measured;
    for (int round = 0; round < ROUNDS_FOLLOWED; round++) {
      if (round == ROUNDS_FOLLOWED - 1) {
        fillVectors(demands);
      }
      for (Demand demand : demands) {
        if (demand.runs() > round) {
          add(demand, round);
        }
      }
    }
  }

  double nanosInDatabase() {
    return inDatabase;
  }

  double nanosInMemory() {
    return inMemory + fetched * speeds.fetch();
  }

  /** Returns the rows that would be fetched. */
  double fetched() {
    return fetched;
  }

  /** Returns the rows that all steps look at, in all rounds. */
  double work() {
    return work;
  }

  /**
   * Returns the memory that is sure to be needed. What a round of a loop needs shows when it runs.
   */
  double bytes() {
    return bytes + largestStep * BYTES_PER_ENTRY;
  }

  private void add(Demand demand, int round) {
    double runs = round == ROUNDS_FOLLOWED - 1 ? demand.runs() - round : 1;
    double passes = demand.incremental() ? Math.min(runs, INCREMENTAL_RUNS) : runs;
    Estimator estimator = new Estimator(this);
    List<Step> roots = demand.roots();
    for (Step step : steps(roots)) {
      boolean varies = cut.varies(step);
      if (varies || counted.add(step)) {
        add(step, estimator, varies ? passes : 1, round == 0 && !(varies && demand.runs() > 1));
      }
    }
    double results = roots.stream().mapToDouble(estimator::rows).sum();
    if (demand.targets().isEmpty()) {
      inDatabase += runs * (speeds.statement() / 4 + results * speeds.fetch());
      inMemory += runs * results * NANOS_PER_RESULT;
    } else {
      inDatabase += runs * speeds.statement() + passes * results * speeds.row();
      Estimate estimate = estimator.estimate(roots.get(0));
      demand
          .targets()
          .forEach(target -> computed.put(target, profile(target.shape(), estimate.rows())));
    }
  }

  /** A loop that goes on much longer is taken to reach every key, wherever it starts. */
  private void fillVectors(List<Demand> demands) {
    for (Demand demand : demands) {
      for (Matrix target : demand.targets()) {
        List<Size> keys = Memory.keys(target.shape());
        if (demand.runs() > ROUNDS_FOLLOWED + 1 && keys.size() == 1) {
          computed.put(target, profile(target.shape(), count(keys.get(0))));
        }
      }
    }
  }

  private Set<Step> steps(List<Step> roots) {
    Set<Step> steps = new LinkedHashSet<>(roots);
    Deque<Step> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Step step = open.remove();
      if (!cut.supplies(step)) {
        Kernel.sources(step).stream().filter(steps::add).forEach(open::add);
      }
    }
    return steps;
  }

  private void add(Step step, Estimator estimator, double runs, boolean certain) {
    step.keys().forEach(this::addKeys);
    if (cut.supplies(step)) {
      fetch(estimator.rows(step));
      return;
    }
    if (step.operation() instanceof Operation.Read read) {
      addInput(read.matrix());
      if (read.restriction().isEmpty()) {
        return;
      }
    }
    double rows = estimator.work(step) * runs;
    work += rows;
    inDatabase += rows * speeds.row();
    inMemory += rows * NANOS_PER_ROW;
    largestStep = certain ? Math.max(largestStep, estimator.rows(step)) : largestStep;
  }

  private void addInput(Matrix matrix) {
    if (computed.containsKey(matrix) || !counted.add(matrix)) {
      return;
    }
    Optional<Numbered> held = memory.held(matrix);
    if (held.isPresent()) {
      inDatabase += 2 * speeds.statement() + 3 * speeds.fetch() * held.get().tensor().size();
    } else if (!memory.has(matrix)) {
      fetch(Math.min(entries(matrix), count(matrix.shape().rows()) * count(matrix.shape().cols())));
    }
  }

  private void addKeys(Size size) {
    if (counted.add(size)) {
      bytes +=
          count(size)
              * (size.keyType() == KeyType.INTEGER ? BYTES_PER_ENTRY : Numbering.BYTES_PER_LABEL);
      inMemory += count(size) * NANOS_PER_ROW;
      if (size.knownCount().isEmpty() && memory.known(size).isEmpty()) {
        fetch(count(size));
      }
    }
  }

  private void fetch(double rows) {
    fetched += rows;
    bytes += rows * BYTES_PER_INPUT;
    inMemory += speeds.statement() / 4;
  }

  /** A size whose column repeats its keys is taken to have each about ten times. */
  @Override
  public double count(Size size) {
    if (!(size instanceof Size.Keyed keyed)) {
      return Math.max(1, (double) size.knownCount().orElseThrow());
    }
    return Math.max(
        1,
        memory
            .known(size)
            .map(keys -> (double) keys.extent())
            .orElseGet(() -> statistics.entries(Matrix.ofKeys(keyed)) / (keyed.unique() ? 1 : 10)));
  }

  @Override
  public double entries(Matrix matrix) {
    return memory
        .held(matrix)
        .map(held -> (double) held.tensor().size())
        .orElseGet(() -> statistics.entries(matrix));
  }

  @Override
  public Profile profile(Matrix matrix) {
    Profile profile = computed.get(matrix);
    if (profile != null) {
      return profile;
    }
    return measured && !Cut.isComputed(matrix)
        ? statistics.profile(matrix)
        : profile(matrix.shape(), entries(matrix));
  }

  private Profile profile(Shape shape, double entries) {
    double most = Math.max(1, entries);
    return new Profile(
        most,
        new Spread(Math.min(most, count(shape.rows())), 1),
        new Spread(Math.min(most, count(shape.cols())), 1));
  }
}
