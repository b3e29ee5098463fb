package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Compute;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.ArrayColumns;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.testing.BoundInstance;
import io.matlang.testing.Cell;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Ring;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;

/**
 * Compares random expressions over random bindings with the dense oracle.
 *
 * <p>{@code -Dmatlang.test.seed} and {@code -Dmatlang.test.examples} widen the search.
 */
class BindingsOracleTest {
  private static final long SEED = Long.getLong("matlang.test.seed", 1);
  private static final int EXAMPLES = Integer.getInteger("matlang.test.examples", 32);

  /** The oracle does not know that decimals refuse a formula which gives a double. */
  private static final Pattern INEXACT =
      Pattern.compile("(?s)(?=.*decimal).*->.*(sqrt\\(|exp\\(|log\\(|/).*");

  @EveryDatabase(trino = true)
  void agreesWithTheOracle(Scratch scratch) {
    boolean slow = scratch.is(TestDatabase.TRINO);
    long seed = SEED + scratch.database().name().length();
    List<Ring> rings =
        slow
            ? List.of(Ring.REAL, Ring.DECIMAL)
            : List.of(Ring.REAL, Ring.DECIMAL, Ring.INT, Ring.BOOL, Ring.MINPLUS);
    Instance instance =
        Instance.random(
            seed,
            rings.stream()
                .filter(ring -> ring != Ring.DECIMAL || !scratch.is(TestDatabase.SQLITE))
                .toArray(Ring[]::new));
    BoundInstance.Spelling spelling =
        new BoundInstance.Spelling(
            type -> ArrayColumns.type(scratch, type),
            elements -> ArrayColumns.of(scratch, elements),
            !slow);

    SoftAssertions softly = new SoftAssertions();
    Random random = new Random(seed);
    try (Session session =
        Matlang.builder().compute(Compute.DATABASE).build().session(scratch.connection())) {
      session.setOrdered(true);
      BoundInstance.statements(instance, seed, spelling)
          .forEach(statement -> session.execute(statement).close());
      for (int i = 0; i < (slow ? EXAMPLES / 8 : EXAMPLES); i++) {
        // Wide tables have their own plans in the first three.
        Ring ring =
            instance
                .rings()
                .get(
                    Math.min(
                        random.nextInt(instance.rings().size()),
                        random.nextInt(instance.rings().size())));
        Example example =
            Example.random(
                instance,
                ring,
                i % 2 == 0 ? Example.Language.CORE : Example.Language.FULL,
                1 + random.nextInt(4),
                random);
        if (INEXACT.matcher(example.text()).matches()) {
          continue;
        }
        try {
          assertThat(
                  session.evaluate(example.text()).toList().stream()
                      .map(entry -> new Cell(entry.row(), entry.col(), entry.value()))
                      .toList())
              .isEqualTo(example.expected());
        } catch (AssertionError | RuntimeException e) {
          softly.fail((example + ": " + e).replaceAll("\\s+", " "), e);
        }
      }
    }
    softly.assertAll();
  }
}
