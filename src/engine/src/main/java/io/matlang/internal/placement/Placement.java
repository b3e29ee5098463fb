package io.matlang.internal.placement;

import io.matlang.Compute;
import io.matlang.Listener;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.query.Backend;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the work of one session in the database or in memory, whichever suits it. */
public final class Placement {
  private final Evaluator evaluator;
  private final Compute compute;
  private final Memory memory;
  private final Advisor advisor;

  public Placement(Evaluator evaluator, Compute compute, Budget budget) {
    this.evaluator = evaluator;
    this.compute = compute;
    this.memory = new Memory(evaluator, budget, compute == Compute.MEMORY);
    this.advisor = new Advisor(evaluator, memory, compute);
    evaluator.database().whenStale(memory::forgetInputs);
  }

  /** Tells where some work would run, and why. */
  public Decision decide(List<Demand> demands) {
    return advisor.decide(demands, false);
  }

  /** Chooses the place of a program, given all the queries that it may run. */
  public Site place(List<Demand> demands, List<@Nullable Object> arguments, Listener listener) {
    return site(demands, decide(demands), arguments, listener::warning);
  }

  /** Chooses the place of one query, of whose entries a limit may want only some. */
  public Backend place(
      CompiledQuery query,
      List<@Nullable Object> arguments,
      OptionalLong limit,
      Listener listener) {
    List<Demand> demands = List.of(Demand.once(query));
    return site(demands, advisor.decide(demands, limit.isPresent()), arguments, listener::warning);
  }

  /** Compiles a call of a solver, which places its own queries when it first runs. */
  public Runnable solver(
      Instruction.Solve call,
      Function<Term, CompiledQuery> compiler,
      List<@Nullable Object> arguments,
      Consumer<String> warnings) {
    Map<CompiledQuery, Site> sites = new HashMap<>();
    Function<Demand, Site> placer =
        demand ->
            sites.computeIfAbsent(
                demand.query(),
                query ->
                    site(List.of(demand), advisor.decideForSolver(demand), arguments, warnings));
    return () -> {
      try (Operands operands =
          new Operands(evaluator, memory, compute, compiler, placer, arguments)) {
        new SolverCall(call, memory, operands, warnings).run();
      }
    };
  }

  private Site site(
      List<Demand> demands,
      Decision decision,
      List<@Nullable Object> arguments,
      Consumer<String> warnings) {
    Site site =
        new Site(
            evaluator, memory, arguments, compute == Compute.MEMORY ? warnings : message -> {});
    site.begin(demands, decision);
    return site;
  }

  /** Gives back the memory of the slots that have been emptied. */
  public void release() {
    memory.machine().recount();
  }
}
