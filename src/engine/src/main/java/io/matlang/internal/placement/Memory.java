package io.matlang.internal.placement;

import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.internal.kernel.Inputs;
import io.matlang.internal.kernel.Kernel;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.kernel.machine.Census;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.ResultEntries;
import io.matlang.internal.query.Slots;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one session has in memory. Inputs are fetched once for a statement, in its snapshot. Results
 * stay in their slots, also after the statement.
 */
final class Memory implements Inputs {
  /** A slot's entries. */
  private final class Resident implements Slots.Held {
    final Shape shape;
    Numbered entries;

    Resident(Shape shape, Numbered entries) {
      this.shape = shape;
      this.entries = entries;
    }

    @Override
    public void writeTo(TableName slot) {
      new Uploader(evaluator).write(slot, shape, entries);
    }
  }

  private final Evaluator evaluator;
  private final Slots slots;
  private final boolean eager;
  private final Machine machine;
  private final Fetcher fetcher;
  private final Map<Size, Numbering> numberings = new HashMap<>();
  private final Map<Matrix, Tensor> stored = new HashMap<>();
  private final List<Numbered> open = new ArrayList<>();
  private List<@Nullable Object> arguments = List.of();
  private @Nullable Kernel kernel;
  private Cut cut;

  Memory(Evaluator evaluator, Budget budget, boolean eager) {
    this.evaluator = evaluator;
    this.slots = evaluator.slots();
    this.eager = eager;
    this.cut = new Cut(eager);
    this.machine = new Machine(budget, evaluator.database().cancellation()::check, this::countIn);
    this.fetcher = new Fetcher(evaluator, machine);
  }

  Machine machine() {
    return machine;
  }

  Fetcher fetcher() {
    return fetcher;
  }

  /** Counts a tensor as held, until the action that is returned has run. */
  Runnable pin(Tensor tensor) {
    Numbered pinned = new Numbered(tensor, List.of(), Semiring.REAL);
    open.add(pinned);
    return () -> open.remove(pinned);
  }

  private void countIn(Census census) {
    numberings.values().forEach(numbering -> census.add(numbering, numbering.bytes()));
    stored.values().forEach(tensor -> tensor.countIn(census));
    slots.held().forEach(held -> ((Resident) held).entries.countIn(census));
    open.forEach(entries -> entries.countIn(census));
    if (kernel != null) {
      kernel.countIn(census);
    }
  }

  /** Lets go of all that was read, and keeps what the slots and the open results hold. */
  void forgetInputs() {
    numberings.clear();
    stored.clear();
    kernel = null;
    cut = new Cut(eager);
    machine.recount();
  }

  /** Says which plans are about to run, so that a matrix is not read once for each. */
  void expect(List<Step> roots) {
    cut.add(roots);
  }

  Numbered run(Step step, List<@Nullable Object> given) {
    if (kernel == null || !given.equals(arguments)) {
      arguments = given;
      kernel = new Kernel(machine, this, given);
    }
    if (!cut.has(step)) {
      cut.add(List.of(step));
    }
    return new Numbered(kernel.run(step), numberings(step.keys()), step.semiring());
  }

  /** Runs a step once, and hands out its entries. They count as held until they are closed. */
  Entries deliver(
      Step step, List<@Nullable Object> given, Shape shape, Semiring semiring, OptionalLong limit) {
    Numbered found = asItStands(step).orElseGet(() -> run(step, given));
    Numbered result = new Numbered(found.tensor(), found.keys(), semiring);
    Iterator<Entry> entries = result.entries(shape, limit.orElse(Long.MAX_VALUE));
    open.add(result);
    return new ResultEntries(
        shape,
        semiring,
        Optional.empty(),
        entries,
        true,
        () -> {
          open.remove(result);
          machine.recount();
        });
  }

  /** Showing what a slot holds takes no query, not even for the keys. */
  private Optional<Numbered> asItStands(Step step) {
    return step.operation() instanceof Operation.Read read && read.restriction().isEmpty()
        ? held(read.matrix())
        : Optional.empty();
  }

  private Optional<Resident> resident(Matrix matrix) {
    return Cut.isComputed(matrix)
        ? slots.held(matrix.storage().table()).map(Resident.class::cast)
        : Optional.empty();
  }

  Optional<Numbered> held(Matrix matrix) {
    return resident(matrix).map(resident -> resident.entries);
  }

  /** Whether reading a matrix takes no query. */
  boolean has(Matrix matrix) {
    return stored.containsKey(matrix) || resident(matrix).isPresent();
  }

  void hold(Matrix matrix, Tensor entries) {
    slots.hold(matrix.storage().table(), resident(matrix, entries));
  }

  private Resident resident(Matrix matrix, Tensor entries) {
    return new Resident(
        matrix.shape(), new Numbered(entries, numberings(keys(matrix.shape())), matrix.semiring()));
  }

  static List<Size> keys(Shape shape) {
    if (shape.rows().isUnit()) {
      return shape.cols().isUnit() ? List.of() : List.of(shape.cols());
    }
    return shape.cols().isUnit() ? List.of(shape.rows()) : List.of(shape.rows(), shape.cols());
  }

  Numbering numbering(Size size) {
    Numbering numbering = numberings.get(size);
    if (numbering == null) {
      numbering = fetcher.keys(size);
      numberings.put(size, numbering);
    }
    return numbering;
  }

  Optional<Numbering> known(Size size) {
    return Optional.ofNullable(numberings.get(size));
  }

  List<Numbering> numberings(List<Size> sizes) {
    List<Numbering> all = new ArrayList<>(sizes.size());
    sizes.forEach(size -> all.add(numbering(size)));
    return all;
  }

  @Override
  public int extent(Size size) {
    return numbering(size).extent();
  }

  @Override
  public IntToLongFunction integers(Size size) {
    return ((Numbering.OfIntegers) numbering(size))::integer;
  }

  @Override
  public Tensor entries(Matrix matrix) {
    Resident resident = resident(matrix).orElse(null);
    if (resident != null) {
      List<Numbering> current = numberings(keys(matrix.shape()));
      if (!current.equals(resident.entries.keys())) {
        resident.entries = resident.entries.under(current);
      }
      return resident.entries.tensor();
    }
    Tensor entries = stored.get(matrix);
    if (entries == null) {
      entries = fetchWhole(matrix);
      if (Cut.isComputed(matrix)) {
        slots.remember(matrix.storage().table(), resident(matrix, entries));
      } else {
        entries.structure().expectReuse();
        stored.put(matrix, entries);
      }
    }
    return entries;
  }

  /** Rows with equal keys are added here, unless there must be many of them. */
  private Tensor fetchWhole(Matrix matrix) {
    Steps steps = new Steps();
    Step read = steps.read(matrix);
    List<Numbering> keys = numberings(read.keys());
    double positions = keys.stream().mapToDouble(Numbering::extent).reduce(1, (a, b) -> a * b);
    double rows = Cut.isComputed(matrix) ? 0 : evaluator.statistics().entries(matrix);
    double expected = Math.min(rows, positions);
    Tensor entries =
        fetcher
            .wide(matrix, keys, expected)
            .orElseGet(
                () ->
                    fetcher.entries(
                        rows > positions ? read : steps.bag(read), keys, arguments, expected));
    return WordRing.of(matrix.semiring()).finish(entries, true);
  }

  @Override
  public boolean supplies(Step step) {
    return cut.supplies(step);
  }

  @Override
  public Tensor fetch(Step step) {
    return fetch(step, arguments);
  }

  Tensor fetch(Step step, List<@Nullable Object> given) {
    return fetcher.entries(step, numberings(step.keys()), given, 0);
  }
}
