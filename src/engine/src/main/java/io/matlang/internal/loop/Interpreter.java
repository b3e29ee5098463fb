package io.matlang.internal.loop;

import static java.util.Objects.requireNonNull;

import io.matlang.Listener;
import io.matlang.error.MatlangException;
import io.matlang.internal.placement.Decision;
import io.matlang.internal.placement.Placement;
import io.matlang.internal.placement.Site;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.types.Condition;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.Workspace;
import io.matlang.semiring.Semiring;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the instructions of one statement, and owns the matrices that they fill. */
public final class Interpreter implements Workspace, AutoCloseable {
  /** The rounds after which a loop with no count is taken never to settle. */
  public static final long DEFAULT_MAX_ROUNDS = 10_000;

  /**
   * What a program needs from the statement that runs it.
   *
   * @param advisor sees each query that is planned, to warn of what may not be meant
   */
  public record Context(
      Evaluator evaluator,
      Placement placement,
      List<@Nullable Object> arguments,
      Listener listener,
      Consumer<CompiledQuery> advisor,
      long maxRounds) {}

  private final Context context;
  private final StateTables tables;
  private final Map<Term, CompiledQuery> queries = new HashMap<>();
  private final IdentityHashMap<Condition, Boolean> outcomes = new IdentityHashMap<>();
  private final Set<String> warned = new HashSet<>();
  private @Nullable Site site;

  public Interpreter(Context context) {
    this.context = context;
    this.tables = new StateTables(context.evaluator());
  }

  @Override
  public Matrix declare(String name, Shape shape, Semiring semiring) {
    return tables.declare(name, shape, semiring);
  }

  @Override
  public boolean isSmall(Term term) {
    return compile(term).plan().isLinear();
  }

  /** Plans a term, once however often it is asked for. */
  public CompiledQuery compile(Term term) {
    CompiledQuery query = queries.computeIfAbsent(term, context.evaluator()::compile);
    context.advisor().accept(query);
    return query;
  }

  /** Runs instructions, in one snapshot. What they store stays until {@link #close}. */
  public void run(List<Instruction> instructions) {
    if (instructions.isEmpty()) {
      return;
    }
    Evaluator evaluator = context.evaluator();
    evaluator.carefully(
        syntax -> {
          Demands demands = new Demands(instructions);
          try (Routine routine = new Routine(this, demands)) {
            Runnable work = routine.compile(instructions);
            site =
                context.placement().place(demands.all(), context.arguments(), context.listener());
            evaluator.database().holdSnapshot();
            evaluator.slots().reusing(work);
            return instructions;
          } catch (RuntimeException | Error e) {
            if (e instanceof MatlangException failure) {
              evaluator.noteDenial(failure);
            }
            close();
            throw e;
          }
        });
  }

  /** Tells where instructions would run, and why. */
  public Decision decide(List<Instruction> instructions) {
    Demands demands = new Demands(instructions);
    try (Routine routine = new Routine(this, demands)) {
      routine.compile(instructions);
    }
    return context.placement().decide(demands.all());
  }

  /** Returns the place of the instructions that are running. */
  Site site() {
    return requireNonNull(site);
  }

  /** Whether the condition of a branch held when it was last tested. */
  public boolean held(Condition condition) {
    return outcomes.getOrDefault(condition, false);
  }

  void record(Condition condition, boolean holds) {
    outcomes.put(condition, holds);
  }

  /** Passes a warning on, unless an earlier round has. */
  void warn(String message) {
    if (warned.add(message)) {
      context.listener().warning(message);
    }
  }

  Context context() {
    return context;
  }

  StateTables tables() {
    return tables;
  }

  @Override
  public void close() {
    tables.dropAll();
    context.placement().release();
  }
}
