package io.matlang.internal.placement;

import io.matlang.Entries;
import io.matlang.internal.kernel.array.Sum;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.query.Backend;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where one program or query runs. If memory turns out not to hold it, what has been computed goes
 * into tables, and the rest runs as SQL.
 *
 * <p>Each operation tells whether it was done in memory. If not, the caller does it in the
 * database.
 */
public final class Site implements Backend {
  /** Two computed matrices of one shape, side by side. */
  public interface Comparison<T> {
    T of(Tensor before, Tensor after, WordRing ring);
  }

  private final Evaluator evaluator;
  private final Memory memory;
  private final List<@Nullable Object> arguments;
  private final Consumer<String> warnings;
  private final Set<CompiledQuery> admitted = new HashSet<>();
  private boolean inMemory;
  private boolean needsTables;
  private boolean readsHeld;

  Site(
      Evaluator evaluator,
      Memory memory,
      List<@Nullable Object> arguments,
      Consumer<String> warnings) {
    this.evaluator = evaluator;
    this.memory = memory;
    this.arguments = arguments;
    this.warnings = warnings;
  }

  void begin(List<Demand> demands, Decision decision) {
    List<Step> roots = demands.stream().flatMap(demand -> demand.roots().stream()).toList();
    needsTables = demands.stream().anyMatch(demand -> !demand.targets().isEmpty());
    readsHeld =
        !decision.forced()
            && new StepGraph(roots)
                .matrices().stream().anyMatch(matrix -> memory.held(matrix).isPresent());
    inMemory = decision.inMemory();
    if (inMemory) {
      attempt(
          () -> {
            memory.expect(roots);
            return roots;
          });
    } else if (decision.forced()) {
      leave(decision.reason());
    } else if (needsTables) {
      evaluator.database().requireWritable("a loop, whose state is in temporary tables,");
    }
  }

  private <T> Optional<T> attempt(Supplier<T> work) {
    if (!inMemory) {
      return Optional.empty();
    }
    try {
      return Optional.of(work.get());
    } catch (Declined e) {
      inMemory = false;
      readsHeld = false;
      memory.forgetInputs();
      leave(e.reason());
      return Optional.empty();
    }
  }

  private void leave(String reason) {
    if (needsTables) {
      evaluator
          .database()
          .requireWritable("this cannot run in memory, because " + reason + ". In the database it");
      evaluator.slots().evictAll();
      memory.machine().recount();
    }
    warnings.accept("this runs in the database and not in memory, because " + reason);
  }

  @Override
  public Optional<Entries> run(Step step, Shape shape, Semiring semiring, OptionalLong limit) {
    // The database may just have refused the table that would take a result there.
    inMemory = inMemory || (readsHeld && !evaluator.mayMakeTables());
    return attempt(() -> memory.deliver(step, arguments, shape, semiring, limit));
  }

  private Tensor compute(CompiledQuery query) {
    if (admitted.add(query)) {
      evaluator.admit(query, arguments, this);
    }
    return memory.run(query.plan().result(), arguments).tensor();
  }

  /** Returns the entries of a query, unless the database must compute them. */
  Optional<Tensor> entries(CompiledQuery query) {
    return attempt(() -> compute(query));
  }

  /** Replaces the entries of a matrix by those of a query. */
  public boolean store(Matrix target, CompiledQuery query) {
    return attempt(
            () -> {
              memory.hold(target, compute(query));
              return target;
            })
        .isPresent();
  }

  /** Computes a 1×1 query. An absent entry counts as its semiring's zero, and true as 1. */
  public Optional<Number> number(CompiledQuery query) {
    return attempt(
        () -> {
          Tensor result = compute(query);
          WordRing ring = WordRing.of(query.plan().semiring());
          if (result.size() == 0) {
            return ring.semiring().zero();
          }
          return ring.decode(result.value(0, ring)) instanceof Number number ? number : (Number) 1L;
        });
  }

  public <T> Optional<T> compare(Matrix before, Matrix after, Comparison<T> comparison) {
    return attempt(
        () ->
            comparison.of(
                memory.entries(before), memory.entries(after), WordRing.of(after.semiring())));
  }

  public boolean copy(Matrix from, Matrix to) {
    return attempt(
            () -> {
              memory.hold(to, memory.entries(from));
              return to;
            })
        .isPresent();
  }

  /**
   * Runs a round of a monotone loop: keeps in {@code changes} the candidates that improve the
   * state, and adds them to it. Tells whether there were any.
   */
  public Optional<Boolean> improve(Matrix state, Matrix changes, CompiledQuery candidates) {
    return attempt(
        () -> {
          WordRing ring = WordRing.of(state.semiring());
          Tensor found = compute(candidates);
          Tensor known = memory.entries(state);
          Tensor better = Sum.improvements(found, known, ring);
          memory.hold(state, Sum.of(known, better, ring));
          memory.hold(changes, better);
          return better.size() > 0;
        });
  }
}
