package io.matlang.internal.loop;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.kernel.array.Difference;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.plan.Settling;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Condition;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A compiled {@code repeat}. */
final class Loop {
  private static final String TASK = "repeat";

  /** The rounds that are expected of a loop that does not say. */
  private static final double TYPICAL_ROUNDS = 25;

  private final Interpreter interpreter;
  private final Interpreter.Context context;
  private final StateTables tables;
  private final Instruction.Repeat repeat;
  private final Routine rounds;
  private final @Nullable Supplier<Number> count;
  private final @Nullable Increments increments;
  private final Runnable body;
  private final BooleanSupplier stops;
  private final Map<Instruction.State, Settling> settling = new HashMap<>();

  /** Compiles a loop that stands among the instructions of a routine. */
  Loop(Interpreter interpreter, Instruction.Repeat repeat, Routine outer) {
    this.interpreter = interpreter;
    this.context = interpreter.context();
    this.tables = interpreter.tables();
    this.repeat = repeat;
    this.rounds =
        outer.loop(
            repeat
                .flattened()
                .flatMap(instruction -> instruction.targets().stream())
                .collect(Collectors.toSet()),
            expectedRounds());
    this.count = repeat.count() == null ? null : outer.number(repeat.count());
    this.increments = compileIncrements().orElse(null);
    this.body = rounds.compile(increments == null ? repeat.body() : List.of());
    this.stops =
        repeat.until() == null
            ? () -> false
            : rounds.test(repeat.until(), state -> () -> isStable(state));
  }

  /** Compiles a monotone loop, which feeds only its changes back and updates its state in place. */
  private Optional<Increments> compileIncrements() {
    if (repeat.keepsPrevious()
        || repeat.states().size() != 1
        || repeat.body().size() != 1
        || !(repeat.body().get(0) instanceof Instruction.Store store)
        || !context.evaluator().database().dialect().supports(Capability.ROW_CHANGES)) {
      return Optional.empty();
    }
    Instruction.State state = repeat.states().get(0);
    return Monotonicity.increment(Lowering.lower(store.value()), state.before())
        .map(
            increment ->
                rounds.increments(context.evaluator().compile(store.value(), increment), state));
  }

  private double expectedRounds() {
    Term written = repeat.count();
    if (written != null
        && written.node() instanceof Term.Scalar scalar
        && scalar.value().resolve(context.arguments()) instanceof Number number) {
      return repeat.until() == null
          ? number.doubleValue()
          : Math.min(number.doubleValue(), TYPICAL_ROUNDS);
    }
    return TYPICAL_ROUNDS;
  }

  void run() {
    OptionalLong limit =
        count == null ? OptionalLong.empty() : OptionalLong.of(count.get().longValue());
    settling.clear();
    try (rounds) {
      if (increments != null) {
        increments.start(repeat.until() == null || repeat.until() instanceof Condition.Stable);
      }
      for (long done = 0; limit.isEmpty() || done < limit.getAsLong(); ) {
        if (limit.isEmpty() && done == context.maxRounds()) {
          throw Diagnostic.of(
                  MatlangException.Kind.LIMIT, "the loop has not settled after " + done + " rounds")
              .at(repeat.span())
              .help("give it a count, as in repeat 50 { ... } until ..., or raise --max-rounds")
              .error();
        }
        context.evaluator().database().cancellation().check();
        done = advance(done, limit);
        context.listener().progress(TASK, done, limit);
        if (stops.getAsBoolean()) {
          break;
        }
      }
    } finally {
      context.listener().finished(TASK);
    }
  }

  private long advance(long done, OptionalLong limit) {
    if (increments == null) {
      repeat.states().forEach(state -> tables.move(state.after(), state.before()));
      body.run();
      return done + 1;
    }
    long reached = increments.advance(done, limit.orElse(context.maxRounds()));
    return increments.isStable() ? limit.orElse(reached) : reached;
  }

  private boolean isStable(Instruction.State state) {
    Matrix before = state.before();
    Matrix after = state.after();
    if (increments != null) {
      return increments.isStable();
    } else if (!after.semiring().roundsSums()) {
      return interpreter
          .site()
          .compare(before, after, Tensor::matches)
          .orElseGet(() -> tables.areEqual(before, after));
    }
    Settling.Change change =
        interpreter
            .site()
            .compare(before, after, Difference::of)
            .orElseGet(() -> tables.change(before, after));
    return settling.computeIfAbsent(state, unused -> new Settling()).isStableAfter(change);
  }
}
