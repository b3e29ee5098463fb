package io.matlang.testing;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** A well-typed expression, and its entries on an instance, sorted by row and column. */
public record Example(Tree tree, Ring ring, List<Cell> expected) {
  /** The operators that an example may use. Each language includes those before it. */
  public enum Language {
    /** Sum-MATLANG without {@code +}, with the shorthands and {@code :=}. */
    CONJUNCTIVE,
    CORE,
    /** Also the operators on entries that go beyond the paper. */
    FULL,
    /** Also stretching, functions of every position, reductions, lists and functions. */
    TEXTBOOK,
    /** Also loops and branches. */
    PROGRAMS;

    boolean includes(Language other) {
      return compareTo(other) >= 0;
    }
  }

  /** Returns examples in all of an instance's semirings. A failure shrinks to a shallow one. */
  public static Arbitrary<Example> arbitrary(Instance instance, Language language) {
    return Combinators.combine(
            Arbitraries.integers().between(1, 4),
            Arbitraries.of(instance.rings()),
            Arbitraries.randomValue(Random::nextLong))
        .as((depth, ring, seed) -> random(instance, ring, language, depth, new Random(seed)));
  }

  /** Returns an example whose matrices settle its semiring, and whose values are all exact. */
  public static Example random(
      Instance instance, Ring ring, Language language, int depth, Random random) {
    while (true) {
      Tree tree = new TreeGenerator(instance, language, random).sentence(ring, depth);
      try {
        List<Cell> cells = Oracle.evaluate(tree, ring, instance).cells();
        // An empty result proves little, so most of those are drawn again.
        if (!cells.isEmpty() || random.nextInt(4) == 0) {
          return new Example(tree, ring, cells);
        }
      } catch (Oracle.UndefinedException e) {
        // Another tree is drawn.
      }
    }
  }

  public String text() {
    return tree.text();
  }

  @Override
  public String toString() {
    return text();
  }
}
