package io.matlang.internal.placement;

import io.matlang.Compute;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.types.Matrix;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Decides where the work of a statement runs. */
final class Advisor {
  /** One query over fewer entries than this takes no time anywhere. */
  private static final double FEW_ENTRIES = 2_000;

  private final Evaluator evaluator;
  private final Memory memory;
  private final Compute compute;

  Advisor(Evaluator evaluator, Memory memory, Compute compute) {
    this.evaluator = evaluator;
    this.memory = memory;
    this.compute = compute;
  }

  /**
   * Decides for all demands together, so that their values need not move.
   *
   * @param sampled whether only some entries are wanted
   */
  Decision decide(List<Demand> demands, boolean sampled) {
    return decide(demands, inputs -> staysAnyway(demands, inputs, sampled));
  }

  /** A solver fetches the result anyway, so even a linear plan may be cheaper in memory. */
  Decision decideForSolver(Demand demand) {
    return decide(List.of(demand), inputs -> Optional.empty());
  }

  private Decision decide(
      List<Demand> demands, Function<List<Matrix>, Optional<String>> reasonToStay) {
    List<Step> roots = demands.stream().flatMap(demand -> demand.roots().stream()).toList();
    List<Matrix> inputs = new StepGraph(roots).matrices();
    boolean readsHeld = inputs.stream().anyMatch(matrix -> memory.held(matrix).isPresent());
    boolean stores = demands.stream().anyMatch(demand -> !demand.targets().isEmpty());
    boolean needsMemory =
        (readsHeld || (stores && compute != Compute.DATABASE)) && !evaluator.mayMakeTables();
    if (compute == Compute.DATABASE && !needsMemory) {
      return Decision.database("that was asked for");
    }
    if (compute == Compute.AUTO && !needsMemory && !readsHeld) {
      Optional<String> reason = reasonToStay.apply(inputs);
      if (reason.isPresent()) {
        return Decision.database(reason.get());
      }
    }
    Cut cut = new Cut(compute == Compute.MEMORY);
    try {
      cut.add(roots);
    } catch (Declined e) {
      return Decision.refusal(e.reason());
    }
    if (readsHeld
        && !stores
        && demands.stream().allMatch(demand -> demand.query().isLinear())
        && inputs.stream().allMatch(memory::has)) {
      return Decision.memory("its inputs are there");
    }
    Forecast forecast = new Forecast(evaluator, memory, cut, demands, false);
    Budget budget = memory.machine().budget();
    if (forecast.bytes() > (double) budget.available()) {
      return Decision.refusal(
          "it would need about %s, and %s of the memory budget are free"
              .formatted(
                  Budget.spell(forecast.bytes()), Budget.spell((double) budget.available())));
    } else if (compute == Compute.MEMORY) {
      return Decision.memory("that was asked for");
    } else if (needsMemory) {
      return Decision.memory("this session cannot make temporary tables");
    }
    if (!isFasterInMemory(forecast)
        && !demands.stream().allMatch(demand -> demand.query().isLinear())) {
      // Hubs make a product much larger than even spreads would.
      forecast = new Forecast(evaluator, memory, cut, demands, true);
    }
    return new Decision(isFasterInMemory(forecast), compare(forecast), false);
  }

  /** These reasons take no count of a large table. */
  private Optional<String> staysAnyway(List<Demand> demands, List<Matrix> inputs, boolean sampled) {
    if (demands.stream().anyMatch(demand -> demand.runs() > 1)) {
      return Optional.empty();
    } else if (demands.stream()
        .allMatch(
            demand -> demand.query().isLinear() || demand.query().plan().factors().isPresent())) {
      return Optional.of("it takes linear time, as fetching its inputs would");
    } else if (sampled
        || demands.stream().allMatch(demand -> demand.query().plan().result().isSelective())) {
      return Optional.of("only a few of its entries are wanted");
    }
    return inputs.stream().mapToDouble(evaluator.statistics()::entries).sum() < FEW_ENTRIES
        ? Optional.of("its inputs are too small for the place to matter")
        : Optional.empty();
  }

  private static boolean isFasterInMemory(Forecast forecast) {
    return forecast.nanosInMemory() < forecast.nanosInDatabase();
  }

  private static String compare(Forecast forecast) {
    return String.format(
        Locale.ROOT,
        "it looks at about %,.0f rows and would fetch %,.0f into %s: an estimated %.2g s in memory, and %.2g s in the database",
        forecast.work(),
        forecast.fetched(),
        Budget.spell(forecast.bytes()),
        forecast.nanosInMemory() / 1e9,
        forecast.nanosInDatabase() / 1e9);
  }
}
