package io.matlang.it.query;

import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.testing.Cell;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Ring;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;

/** Compares random textbook formulas and programs with the dense oracle. */
class TextbookOracleTest {
  private static final long SEED = Long.getLong("matlang.test.seed", 1);
  private static final int EXAMPLES = Integer.getInteger("matlang.test.examples", 32);
  private static final List<Ring> RINGS =
      List.of(
          Ring.REAL,
          Ring.INT,
          Ring.REAL,
          Ring.NAT,
          Ring.REAL,
          Ring.BOOL,
          Ring.MAXTIMES,
          Ring.MINPLUS);

  @EveryDatabase(trino = true)
  void agreesWithTheOracle(Scratch scratch) {
    List<Ring> rings = scratch.is(TestDatabase.TRINO) ? RINGS.subList(0, 2) : RINGS;
    Instance instance = Instance.random(SEED, rings.stream().distinct().toArray(Ring[]::new));
    // Each database gets other examples, so that together they cover more.
    Random random = new Random(SEED + 1_000L * scratch.database().name().hashCode());
    SoftAssertions softly = new SoftAssertions();
    try (Session session = Matlang.builder().build().session(scratch.connection())) {
      instance.statements().forEach(statement -> session.execute(statement).close());
      for (int i = 0; i < (scratch.is(TestDatabase.TRINO) ? EXAMPLES / 12 : EXAMPLES); i++) {
        Example.Language language =
            i % 5 == 4 ? Example.Language.PROGRAMS : Example.Language.TEXTBOOK;
        Example example =
            Example.random(
                instance, rings.get(i % rings.size()), language, 1 + random.nextInt(3), random);
        try {
          List<Cell> cells =
              session.evaluate(example.text()).toList().stream()
                  .map(entry -> new Cell(entry.row(), entry.col(), entry.value()))
                  .toList();
          softly.assertThat(cells).as(example.text()).isEqualTo(example.expected());
        } catch (MatlangException e) {
          softly.fail((example + ": " + e).replaceAll("\\s+", " "), e);
        }
      }
    }
    softly.assertAll();
  }
}
