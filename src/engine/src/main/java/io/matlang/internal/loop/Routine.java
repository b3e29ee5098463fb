package io.matlang.internal.loop;

import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.RepeatedQuery;
import io.matlang.internal.query.Slots;
import io.matlang.internal.query.Staged;
import io.matlang.internal.types.Condition;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the instructions and conditions that run equally often: once, or in one loop's rounds.
 */
final class Routine implements AutoCloseable {
  private final Interpreter interpreter;
  private final Interpreter.Context context;
  private final Demands demands;
  private final @Nullable Set<Matrix> changing;
  private final double runs;
  private final List<RepeatedQuery> queries = new ArrayList<>();

  /** Starts the routine of a whole program, which runs once. */
  Routine(Interpreter interpreter, Demands demands) {
    this(interpreter, demands, null, 1);
  }

  private Routine(
      Interpreter interpreter, Demands demands, @Nullable Set<Matrix> changing, double runs) {
    this.interpreter = interpreter;
    this.context = interpreter.context();
    this.demands = demands;
    this.changing = changing;
    this.runs = runs;
  }

  /**
   * Starts the routine of a loop in this one, given what its rounds change and their likely number.
   */
  Routine loop(Set<Matrix> changes, double rounds) {
    return new Routine(interpreter, demands, changes, runs * rounds);
  }

  Runnable compile(List<Instruction> instructions) {
    List<Runnable> parts = instructions.stream().map(this::compile).toList();
    return () -> parts.forEach(Runnable::run);
  }

  private Runnable compile(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      return store(store.target(), interpreter.compile(store.value()));
    } else if (instruction instanceof Instruction.Repeat repeat) {
      return new Loop(interpreter, repeat, this)::run;
    } else if (instruction instanceof Instruction.Solve solve) {

      return context
          .placement()
          .solver(solve, interpreter::compile, context.arguments(), interpreter::warn);
    } else if (instruction instanceof Instruction.Branch branch) {
      BooleanSupplier test =
          test(
              branch.condition(),
              state -> {
                throw new IllegalStateException("only a loop watches a state");
              });
      Runnable then = compile(branch.then());
      Runnable otherwise = compile(branch.otherwise());
      return () -> {
        boolean holds = test.getAsBoolean();
        interpreter.record(branch.condition(), holds);
        (holds ? then : otherwise).run();
      };
    }
    return raise((Instruction.Raise) instruction);
  }

  private Runnable store(Matrix target, CompiledQuery query) {
    demands.add(query, runs, target, false);
    Runnable inDatabase = storeInDatabase(target, query);
    return () -> {
      if (!interpreter.site().store(target, query)) {
        inDatabase.run();
      }
    };
  }

  private Runnable storeInDatabase(Matrix target, CompiledQuery query) {
    Function<Staged, Matrix> fill = entries -> interpreter.tables().fill(target, entries);
    if (changing == null) {
      return () -> context.evaluator().keep(query, context.arguments(), Slots.LOOP_STATE, fill);
    }
    RepeatedQuery repeated = repeated(query);
    return () -> repeated.use(context.arguments(), fill);
  }

  /** Compiles the rounds of a monotone loop, given what each adds to the state. */
  Increments increments(CompiledQuery candidates, Instruction.State state) {
    demands.add(candidates, runs, state.after(), true);
    return new Increments(interpreter, repeated(candidates), state.before(), state.after());
  }

  private Runnable raise(Instruction.Raise raise) {
    List<Supplier<Number>> numbers = raise.terms().stream().map(this::number).toList();
    return () -> {
      List<String> values =
          numbers.stream()
              .map(Supplier::get)
              .map(value -> new Constant.Literal(value, ValueType.REAL).toString())
              .toList();
      if (raise.fatal()) {
        throw raise.error(values);
      }
      interpreter.warn(raise.message(values));
    };
  }

  /** Compiles a condition, given the test of each state's stability. */
  BooleanSupplier test(
      Condition condition, Function<Instruction.State, BooleanSupplier> stability) {
    if (condition instanceof Condition.Stable stable) {
      return stability.apply(stable.state());
    } else if (condition instanceof Condition.Not not) {
      BooleanSupplier operand = test(not.operand(), stability);
      return () -> !operand.getAsBoolean();
    } else if (condition instanceof Condition.And and) {
      BooleanSupplier left = test(and.left(), stability);
      BooleanSupplier right = test(and.right(), stability);
      return () -> left.getAsBoolean() && right.getAsBoolean();
    } else if (condition instanceof Condition.Or or) {
      BooleanSupplier left = test(or.left(), stability);
      BooleanSupplier right = test(or.right(), stability);
      return () -> left.getAsBoolean() || right.getAsBoolean();
    } else if (condition instanceof Condition.Compare compare) {
      Supplier<Number> left = number(compare.left());
      Supplier<Number> right = number(compare.right());
      return () -> compare.holdsFor(left.get(), right.get());
    }
    Supplier<Number> truth = number(((Condition.Holds) condition).term());
    return () -> truth.get().longValue() != 0;
  }

  /** Compiles a 1×1. An absent entry counts as its semiring's zero, and true as 1. */
  Supplier<Number> number(Term term) {
    if (term.node() instanceof Term.Scalar constant) {
      return () -> asNumber(constant.value().resolve(context.arguments()));
    }
    CompiledQuery query = interpreter.compile(term);
    demands.add(query, runs, null, false);
    RepeatedQuery repeated = repeated(query);
    Supplier<Number> inDatabase =
        () ->
            repeated
                .scalar(context.arguments())
                .map(Routine::asNumber)
                .orElse(term.semiring().zero());
    return () -> interpreter.site().number(query).orElseGet(inDatabase);
  }

  private static Number asNumber(Object value) {
    return value instanceof Number number ? number : (Number) ((Boolean) value ? 1L : 0L);
  }

  private RepeatedQuery repeated(CompiledQuery query) {
    RepeatedQuery repeated =
        new RepeatedQuery(
            context.evaluator(), query, matrix -> changing != null && changing.contains(matrix));
    queries.add(repeated);
    return repeated;
  }

  /** Drops what was computed once. A later run computes it again. */
  @Override
  public void close() {
    queries.forEach(RepeatedQuery::close);
  }
}
