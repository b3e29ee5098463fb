package io.matlang.internal.kernel;

import static com.google.common.base.Verify.verify;

import com.google.common.primitives.Ints;
import io.matlang.internal.kernel.array.Greatest;
import io.matlang.internal.kernel.array.Join;
import io.matlang.internal.kernel.array.KeyTest;
import io.matlang.internal.kernel.array.Operand;
import io.matlang.internal.kernel.array.Structure;
import io.matlang.internal.kernel.array.Sum;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.Tuples;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Census;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Restriction;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes steps for one statement.
 *
 * <p>A step's result is kept until something that it reads has changed. So whatever does not depend
 * on a loop is computed once, however loops and branches are nested.
 */
public final class Kernel {
  /** A step that is ready to run, with its latest result. */
  private static final class Node {
    final Step step;
    final WordRing ring;
    final List<Node> sources;
    final Function<List<Tensor>, Tensor> computation;
    @Nullable Tensor value;
    long changedAt;
    long visitedAt;

    Node(Step step, List<Node> sources, Function<List<Tensor>, Tensor> computation) {
      this.step = step;
      this.ring = WordRing.of(step.semiring());
      this.sources = sources;
      this.computation = computation;
    }
  }

  private final Machine machine;
  private final Inputs inputs;
  private final List<? extends @Nullable Object> arguments;
  private final Formulas formulas;
  private final Steps steps = new Steps();
  private final Map<Step, Node> nodes = new HashMap<>();
  private final Map<Node, Matrix> leaves = new HashMap<>();
  private long clock;

  public Kernel(Machine machine, Inputs inputs, List<? extends @Nullable Object> arguments) {
    this.machine = machine;
    this.inputs = inputs;
    this.arguments = arguments;
    this.formulas = new Formulas(inputs, arguments);
  }

  static boolean knows(Operation operation) {
    return operation instanceof Operation.Read
        || operation instanceof Operation.Range
        || operation instanceof Operation.Keys
        || operation instanceof Operation.Point
        || operation instanceof Operation.First
        || operation instanceof Operation.Ranks
        || operation instanceof Operation.Join
        || operation instanceof Operation.Edges
        || operation instanceof Operation.Triangles
        || operation instanceof Operation.Sweep
        || operation instanceof Operation.Union
        || operation instanceof Operation.Transform
        || operation instanceof Operation.Top;
  }

  /** Returns the steps from which the kernel computes a step. Inputs see to the keys' sizes. */
  public static List<Step> sources(Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Read read) {
      return read.restriction().sources();
    } else if (operation instanceof Operation.Triangles triangles) {
      return triangles.sides().stream().map(Operation.Input::step).toList();
    } else if (operation instanceof Operation.Sweep sweep) {
      return List.of(sweep.plain());
    }
    return operation.sources();
  }

  /**
   * Returns the entries of a step that has no {@link Obstacles}.
   *
   * @throws Declined if they do not fit
   */
  public Tensor run(Step step) {
    try {
      return refresh(node(step), ++clock);
    } catch (ArithmeticException e) {
      throw WordRing.overflow("integer");
    }
  }

  /** Lets go of the results that were kept. */
  public void forget() {
    nodes.clear();
    leaves.clear();
  }

  public void countIn(Census census) {
    for (Node node : nodes.values()) {
      if (node.value != null) {
        node.value.countIn(census);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private Tensor refresh(Node node, long run) {
    if (node.visitedAt == run && node.value != null) {
      return node.value;
    }
    node.visitedAt = run;
    List<Tensor> given = new ArrayList<>(node.sources.size());
    boolean stale = false;
    for (Node source : node.sources) {
      given.add(refresh(source, run));
      stale |= source.changedAt > node.changedAt;
    }
    Matrix matrix = node.sources.isEmpty() ? leaves.get(node) : null;
    Tensor value = matrix == null ? node.value : inputs.entries(matrix);
    if (value == null || stale) {
      node.value = null;
      machine.checkpoint();
      value = finish(node, node.computation.apply(given));
    }
    if (value != node.value) {
      node.value = value;
      node.changedAt = run;
      machine.tidy();
    }
    return value;
  }

  /** Keys are always merged here, so a step whose rows could repeat keeps their counts. */
  private static Tensor finish(Node node, Tensor result) {
    Step step = node.step;
    boolean counts = step.finish() == Step.Finish.BAG && !step.semiring().isIdempotent();
    Tensor finished = node.ring.finish(result, step.finish() == Step.Finish.CLEAN);
    boolean truth = step.semiring().domain() == Semiring.Domain.BOOLEAN;
    if (truth) {
      finished = node.ring.finish(finished, true);
    }
    return !truth && (step.isValued() || counts) ? finished : finished.withoutValues();
  }

  private Node node(Step step) {
    Node node = nodes.get(step);
    if (node == null) {
      node = prepare(step);
      nodes.put(step, node);
    }
    return node;
  }

  private Node node(Step step, List<Step> sources, Function<List<Tensor>, Tensor> computation) {
    return new Node(step, sources.stream().map(this::node).toList(), computation);
  }

  private Node prepare(Step step) {
    Operation operation = step.operation();
    if (inputs.supplies(step)) {
      return node(step, List.of(), none -> inputs.fetch(step));
    } else if (operation instanceof Operation.Read read) {
      return read(step, read);
    } else if (operation instanceof Operation.Keys keys && !keys.restriction().isEmpty()) {
      return restricted(step, steps.range(keys.size()), keys.restriction());
    } else if (operation instanceof Operation.Keys || operation instanceof Operation.Range) {
      return node(step, List.of(), none -> Tensor.ones(Structure.full(machine, extents(step))));
    } else if (operation instanceof Operation.Join join) {
      return join(step, join);
    } else if (operation instanceof Operation.Triangles triangles) {
      return join(step, asJoin(triangles));
    } else if (operation instanceof Operation.Sweep) {
      return node(step, sources(step), given -> given.get(0));
    }
    WordRing ring = WordRing.of(step.semiring());
    return node(step, operation.sources(), computation(step, ring));
  }

  private Function<List<Tensor>, Tensor> computation(Step step, WordRing ring) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Union) {
      return terms -> terms.stream().reduce((a, b) -> Sum.of(a, b, ring)).orElseThrow();
    } else if (operation instanceof Operation.Transform transform) {
      return formulas.transform(transform);
    } else if (operation instanceof Operation.Top top) {
      long count = ((Number) top.count().resolve(arguments)).longValue();
      return given ->
          top.col() == Operation.NO_KEY
              ? given.get(0).filter(entry -> count > 0)
              : Greatest.of(given.get(0), top.col(), count, ring);
    } else if (operation instanceof Operation.First first) {
      return given ->
          Tuples.of(given.get(0).structure(), first.key())
              .add(null, ring)
              .filter(entry -> entry < first.count());
    } else if (operation instanceof Operation.Point point) {
      return given -> point(point, extents(step));
    }
    verify(operation instanceof Operation.Ranks, "no way to compute %s", operation);
    return given -> {
      long[] ranks = machine.words(given.get(0).size());
      Arrays.setAll(ranks, entry -> entry + 1L);
      return new Tensor(given.get(0).structure(), ranks);
    };
  }

  private Tensor point(Operation.Point point, int[] extents) {
    Formula isKey =
        Formula.compare(
            ScalarFunction.EQUAL,
            new Formula.Key(true, point.size()),
            new Formula.Fixed(point.key()));
    KeyTest.Test test = formulas.test(isKey, true, false);
    return Tensor.ones(Structure.full(machine, extents)).filter(key -> test.holds(key, 0));
  }

  private Node read(Step step, Operation.Read read) {
    if (!read.restriction().isEmpty() || !step.semiring().equals(read.matrix().semiring())) {
      return restricted(step, steps.read(read.matrix()), read.restriction());
    }
    Node leaf = node(step, List.of(), none -> inputs.entries(read.matrix()));
    leaves.put(leaf, read.matrix());
    return leaf;
  }

  private Node restricted(Step step, Step whole, Restriction restriction) {
    List<Integer> keys = IntStream.range(0, step.keys().size()).boxed().toList();
    Operation.Role role =
        whole.semiring().equals(step.semiring()) ? Operation.Role.FACTOR : Operation.Role.MASK;
    Operation.Input all = new Operation.Input(whole, keys, role);
    return join(
        step,
        restriction.narrow(
            new Operation.Join(List.of(all), List.of(), List.of(), keys, List.of())));
  }

  /** A masked product starts from the shorter row, which does what orienting the edges would. */
  private static Operation.Join asJoin(Operation.Triangles triangles) {
    Size size = triangles.edges().keys().get(0);
    Formula differ =
        Formula.compare(
            ScalarFunction.NOT_EQUAL, new Formula.Key(true, size), new Formula.Key(false, size));
    List<Operation.Condition> distinct =
        IntStream.range(0, 3)
            .mapToObj(corner -> new Operation.Condition(differ, corner, (corner + 1) % 3))
            .toList();
    return new Operation.Join(
        triangles.sides(), List.of(), distinct, triangles.output(), List.of());
  }

  private Node join(Step step, Operation.Join join) {
    WordRing ring = WordRing.of(step.semiring());
    List<int[]> variables =
        join.inputs().stream().map(input -> Ints.toArray(input.variables())).toList();
    List<Operand> weights = join.weights().stream().map(weight -> weight(weight, ring)).toList();
    List<KeyTest> tests = join.conditions().stream().map(this::test).toList();
    int[] output = Ints.toArray(join.output());
    int[] extents = extents(step);
    return node(
        step,
        join.sources(),
        given -> {
          List<Operand> operands = new ArrayList<>();
          for (int i = 0; i < given.size(); i++) {
            operands.add(new Operand(given.get(i), variables.get(i), join.inputs().get(i).role()));
          }
          operands.addAll(weights);
          return Join.of(machine, ring, operands, tests, output, extents);
        });
  }

  private Operand weight(Operation.Weight weight, WordRing ring) {
    return new Operand(
        Tensor.scalar(machine, ring.encode(weight.value().resolve(arguments))),
        new int[0],
        weight.divides() ? Operation.Role.DIVISOR : Operation.Role.FACTOR);
  }

  private KeyTest test(Operation.Condition condition) {
    boolean hasRow = condition.row() != Operation.NO_KEY;
    boolean hasCol = condition.col() != Operation.NO_KEY;
    return new KeyTest(
        condition.row(), condition.col(), formulas.test(condition.formula(), hasRow, hasCol));
  }

  private int[] extents(Step step) {
    return step.keys().stream().mapToInt(inputs::extent).toArray();
  }
}
