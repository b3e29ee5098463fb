package io.matlang.internal.plan;

import io.matlang.internal.syntax.Limits;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds steps, and returns the one it already has for an equal operation. */
public final class Steps {
  private record Identity(Operation operation, Semiring semiring, Step.Finish finish) {}

  private final Map<Identity, Step> known = new HashMap<>();

  private Step intern(
      Operation operation, List<Size> keys, Semiring semiring, boolean valued, Step.Finish finish) {
    if (known.size() > Limits.PLAN_STEPS) {
      throw Limits.exceeded("the plan has", Limits.PLAN_STEPS, "steps").error();
    }
    int id = known.size();
    return known.computeIfAbsent(
        new Identity(operation, semiring, finish),
        unused -> new Step(id, operation, keys, semiring, valued, finish));
  }

  private Step keysOnly(Operation operation, Size size) {
    return intern(operation, List.of(size), Semiring.BOOL, false, Step.Finish.CLEAN);
  }

  private static Step.Finish merged(boolean clean) {
    return clean ? Step.Finish.CLEAN : Step.Finish.MERGED;
  }

  private static boolean hasValues(Semiring semiring) {
    return semiring.domain() != Semiring.Domain.BOOLEAN;
  }

  public Step read(Matrix matrix) {
    Storage storage = matrix.storage();
    Shape shape = matrix.shape();
    List<Step> sizeKeys = new ArrayList<>();
    if (shape.rows() instanceof Size.Keyed && !storage.has(Storage.Guarantee.ROWS_IN_SIZE)) {
      sizeKeys.add(range(shape.rows()));
    }
    if (shape.cols() instanceof Size.Keyed && !storage.has(Storage.Guarantee.COLS_IN_SIZE)) {
      sizeKeys.add(range(shape.cols()));
    }
    Operation.Read read = new Operation.Read(matrix, List.copyOf(sizeKeys), Restriction.NONE);
    Semiring semiring = matrix.semiring();
    boolean adds = !storage.has(Storage.Guarantee.UNIQUE_KEYS) && !semiring.isIdempotent();
    boolean stored = storage.valueColumn() != null && hasValues(semiring);
    return intern(
        read,
        Stream.of(shape.rows(), shape.cols()).filter(size -> !size.isUnit()).toList(),
        semiring,
        stored || adds,
        merged(!stored || !adds));
  }

  /** Returns the keys of those rows of a table that pass a restriction, in their sizes or not. */
  public Step storedKeys(Matrix matrix, Restriction restriction) {
    Operation.Read read = new Operation.Read(matrix, List.of(), restriction);
    return intern(read, read(matrix).keys(), Semiring.BOOL, false, Step.Finish.BAG);
  }

  /** Returns a step with the columns and the finish of another. */
  public Step like(Step model, Operation operation) {
    return operation.equals(model.operation())
        ? model
        : intern(operation, model.keys(), model.semiring(), model.isValued(), model.finish());
  }

  /** Returns all keys of a size. */
  public Step range(Size size) {
    return size instanceof Size.Keyed keyed
        ? keysOnly(new Operation.Keys(keyed, Restriction.NONE), size)
        : count(size.knownCount().orElseThrow());
  }

  public Step count(long count) {
    return keysOnly(new Operation.Range(count), new Size.Literal(count));
  }

  public Step point(Size size, Constant key) {
    return keysOnly(
        new Operation.Point(
            size, key, Optional.of(size).filter(Size.Keyed.class::isInstance).map(this::range)),
        size);
  }

  public Step first(Step source, int key, long count) {
    Step few =
        source.operation() instanceof Operation.Range range
            ? count(Math.min(count, range.count()))
            : source;
    return keysOnly(new Operation.First(few, key, count), source.keys().get(key));
  }

  public Step ranks(Size size) {
    return intern(
        new Operation.Ranks(range(size)), List.of(size), Semiring.INT, true, Step.Finish.CLEAN);
  }

  public Step join(Operation.Join join, List<Size> keys, Semiring semiring) {
    boolean adds = join.aggregates() && !semiring.isIdempotent();
    boolean stored =
        !join.weights().isEmpty() || join.inputs().stream().anyMatch(Operation.Input::bringsValue);
    return intern(
        join, keys, semiring, stored || adds, merged(join.copiesEntries() && !(stored && adds)));
  }

  public Step union(List<Step> terms, Semiring semiring) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    boolean stored = terms.stream().anyMatch(Step::isValued);
    boolean clean =
        !stored
            || (semiring.isIdempotent()
                && terms.stream().allMatch(term -> term.finish() == Step.Finish.CLEAN));
    return intern(
        new Operation.Union(terms),
        terms.get(0).keys(),
        semiring,
        stored || !semiring.isIdempotent(),
        merged(clean));
  }

  public Step transform(Operation.Transform transform, Semiring semiring) {
    Step source = transform.source();
    boolean valued = transform.filters() ? source.isValued() && hasValues(semiring) : true;
    return intern(transform, source.keys(), semiring, valued, merged(transform.filters()));
  }

  public Step edges(List<Step> matrices, Step degrees) {
    return intern(
        new Operation.Edges(matrices, degrees),
        matrices.get(0).keys(),
        Semiring.BOOL,
        false,
        Step.Finish.CLEAN);
  }

  public Step triangles(
      Step edges, List<Operation.Input> sides, List<Integer> output, Semiring semiring) {
    boolean total = output.isEmpty() && !semiring.isIdempotent();
    return intern(
        new Operation.Triangles(
            edges, sides, output, total ? Optional.empty() : Optional.of(count(6))),
        Collections.nCopies(output.size(), edges.keys().get(0)),
        semiring,
        hasValues(semiring),
        total ? Step.Finish.MERGED : Step.Finish.BAG);
  }

  public Step top(Step source, int col, Constant count) {
    return intern(
        new Operation.Top(source, col, count),
        source.keys(),
        source.semiring(),
        source.isValued(),
        Step.Finish.CLEAN);
  }

  /** Returns the step without its zeros. */
  public Step clean(Step step) {
    return refinish(step, Step.Finish.CLEAN);
  }

  /** Returns the step without its last grouping, where that only merges rows of stored tables. */
  public Step bag(Step step) {
    boolean merges =
        step.operation() instanceof Operation.Union
            || (step.operation() instanceof Operation.Read read
                && !read.matrix().storage().has(Storage.Guarantee.UNIQUE_KEYS));
    return merges ? refinish(step, Step.Finish.BAG) : step;
  }

  private Step refinish(Step step, Step.Finish finish) {
    boolean counted =
        step.operation() instanceof Operation.Read read
            ? read.matrix().storage().valueColumn() == null
            : step.operation() instanceof Operation.Union union
                && union.terms().stream().noneMatch(Step::isValued);
    boolean valued = step.isValued() && !(counted && finish == Step.Finish.BAG);
    return intern(step.operation(), step.keys(), step.semiring(), valued, finish);
  }
}
