package io.matlang.internal.kernel.solver;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.matlang.internal.kernel.machine.Machine;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What every solver needs: memory, a way to warn, and random numbers that are always the same. */
public final class Workshop {
  /** From this condition number on, fewer than six digits of an answer may be right. */
  private static final double ILL_CONDITIONED = 1e10;

  /** From this one on, none may be. */
  static final double SINGULAR = 1e15;

  private static final double ASYMMETRY = 1e-10;
  private static final double OPERATIONS_WITHOUT_A_PAUSE = 2e8;
  private static final long POLL_MILLIS = 20;

  final Machine machine;
  private final Consumer<String> warnings;
  private final Random random = new Random(1);

  public Workshop(Machine machine, Consumer<String> warnings) {
    this.machine = machine;
    this.warnings = warnings;
  }

  double[] randomVector(int length) {
    return Vectors.random(random, length);
  }

  void warn(String format, Object... arguments) {
    warnings.accept(String.format(Locale.ROOT, format, arguments));
  }

  static Unsolvable failure(String format, Object... arguments) {
    return new Unsolvable(String.format(Locale.ROOT, format, arguments));
  }

  /** Refuses or warns of a condition number that leaves few digits. */
  void judge(double condition) {
    if (!(condition < SINGULAR)) {
      throw failure("the matrix is singular, to the precision of doubles");
    } else if (condition > ILL_CONDITIONED) {
      warn(
          "the matrix is ill-conditioned: with a condition number near %.0e, perhaps only %d digits of the result are right",
          condition, Math.round(-Math.log10(condition * Vectors.EPSILON)));
    }
  }

  /** Compares the products of a random vector with the matrix and with its transpose. */
  boolean isSymmetric(LinearMap matrix) {
    double[] probe = randomVector(matrix.cols());
    double[] product = matrix.times(probe);
    double[] difference = Vectors.plus(product, -1, matrix.transposedTimes(probe));
    return Vectors.norm(difference) <= ASYMMETRY * Vectors.norm(product);
  }

  void requireSymmetric(LinearMap matrix, String function) {
    if (!isSymmetric(matrix)) {
      throw failure("%s needs a symmetric matrix, and this one is not symmetric", function);
    }
  }

  /** Runs work that holds so many doubles. */
  <T> T holding(double doubles, Supplier<T> work) {
    return machine.holding((long) Math.min(doubles * Double.BYTES, 0x1p62), work);
  }

  boolean hasRoomFor(double doubles) {
    return doubles < Integer.MAX_VALUE
        && doubles * Double.BYTES < (double) machine.budget().available();
  }

  /**
   * Runs a decomposition, which cannot be stopped. A long one gets a thread of its own, so that a
   * cancelled statement need not wait for it.
   */
  <T> T decompose(double operations, Supplier<T> decomposition) {
    if (operations < OPERATIONS_WITHOUT_A_PAUSE) {
      return decomposition.get();
    }
    FutureTask<T> task = new FutureTask<>(decomposition::get);
    Thread thread = new Thread(task, "matlang-decomposition");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      machine.checkpoint();
      try {
        return Objects.requireNonNull(
            Uninterruptibles.getUninterruptibly(task, POLL_MILLIS, TimeUnit.MILLISECONDS));
      } catch (ExecutionException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        Throwables.throwIfUnchecked(cause);
        throw new IllegalStateException(cause);
      } catch (TimeoutException e) {
        // Time to look for a cancel again.
      }
    }
  }
}
