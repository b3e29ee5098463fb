package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Compute;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.testing.Cell;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Ring;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;

/**
 * Compares random expressions with the dense oracle.
 *
 * <p>{@code -Dmatlang.test.seed} and {@code -Dmatlang.test.examples} widen the search.
 */
class OracleTest {
  private static final long SEED = Long.getLong("matlang.test.seed", 1);
  private static final int EXAMPLES = Integer.getInteger("matlang.test.examples", 64);

  /** Fails a query that leaves memory, which would compare the database with the oracle twice. */
  private static final Listener NO_FALLBACK =
      new Listener() {
        @Override
        public void warning(String message) {
          assertThat(message).doesNotContain("not in memory");
        }
      };

  private static Matlang.Builder sql() {
    return Matlang.builder().compute(Compute.DATABASE);
  }

  @EveryDatabase(trino = true)
  void agreesWithTheOracle(Scratch scratch) {
    // Trino gets fewer tables and fewer queries, for its time per statement.
    boolean slow = scratch.is(TestDatabase.TRINO);
    Instance instance =
        slow ? Instance.random(SEED, Ring.REAL, Ring.BOOL, Ring.MINPLUS) : Instance.random(SEED);
    List<Example> examples =
        Stream.of(Example.Language.CORE, Example.Language.FULL)
            .flatMap(language -> examples(instance, language, slow ? EXAMPLES / 16 : EXAMPLES / 2))
            .toList();
    SoftAssertions softly = new SoftAssertions();

    try (Session session = sql().build().session(scratch.connection());
        Session readOnly = sql().readOnly(true).build().session(scratch.connect());
        Session inMemory =
            Matlang.builder()
                .compute(Compute.MEMORY)
                .listener(NO_FALLBACK)
                .build()
                .session(scratch.connect())) {
      instance.statements().forEach(statement -> session.execute(statement).close());
      for (int i = 0; i < examples.size(); i++) {
        Example example = examples.get(i);
        check(softly, "as it runs best", example, () -> assertAll(session, example));
        check(softly, "in memory", example, () -> assertAll(inMemory, example));
        if (i % 8 == 1) {
          check(softly, "in memory, with a limit", example, () -> assertSome(inMemory, example));
        }
        if (i % 2 == 0) {
          check(softly, "with no temporary table", example, () -> assertAll(readOnly, example));
        } else {
          check(softly, "with a limit", example, () -> assertSome(session, example));
        }
      }
    }
    softly.assertAll();
  }

  private static Stream<Example> examples(Instance instance, Example.Language language, int count) {
    Random random = new Random(SEED);
    List<Ring> rings = instance.rings();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Example.random(
                    instance,
                    rings.get(i % rings.size()),
                    language,
                    1 + random.nextInt(4),
                    random));
  }

  private static void assertAll(Session session, Example example) {
    assertThat(cells(session, example)).isEqualTo(example.expected());
  }

  private static void assertSome(Session session, Example example) {
    session.setLimit(OptionalLong.of(2));
    try {
      assertThat(cells(session, example))
          .doesNotHaveDuplicates()
          .hasSize(Math.min(2, example.expected().size()))
          .isSubsetOf(example.expected());
    } finally {
      session.setLimit(OptionalLong.empty());
    }
  }

  private static List<Cell> cells(Session session, Example example) {
    return session.evaluate(example.text()).toList().stream()
        .map(entry -> new Cell(entry.row(), entry.col(), entry.value()))
        .toList();
  }

  private static void check(
      SoftAssertions softly, String how, Example example, Runnable assertion) {
    try {
      assertion.run();
    } catch (AssertionError | RuntimeException e) {
      softly.fail((example + ", " + how + ": " + e).replaceAll("\\s+", " "), e);
    }
  }
}
