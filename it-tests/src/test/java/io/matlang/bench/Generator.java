package io.matlang.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded random directed graphs with ten edges a node, no loops, and an edge out of every node. */
enum Generator {
  UNIFORM(1),
  /** The Chung–Lu model, in which the k-th largest degree is in proportion to k^-0.6. */
  POWER_LAW(2.5);

  private static final int DEGREE = 10;
  private static final long SEED = 20_240_101;

  private final double skew;

  Generator(double skew) {
    this.skew = skew;
  }

  Dataset dataset(int entries) {
    return new Dataset(String.format(Locale.ROOT, "%s %,d", this, entries), graph(entries));
  }

  SparseMatrix graph(int entries) {
    int nodes = Math.max(entries / DEGREE, (int) Math.sqrt(8.0 * entries));
    SplittableRandom random = new SplittableRandom(SEED);
    int[] byRank = shuffled(nodes, random);
    long[] edges =
        IntStream.range(0, nodes).mapToLong(from -> edgeFrom(from, byRank, random)).toArray();
    while (edges.length < entries) {
      LongStream more =
          IntStream.range(edges.length, entries)
              .mapToLong(unused -> edgeFrom(pick(byRank, random), byRank, random));
      edges = SparseMatrix.sortedDistinct(LongStream.concat(LongStream.of(edges), more));
    }
    return SparseMatrix.at(nodes, nodes, LongStream.of(edges), SEED);
  }

  private long edgeFrom(int from, int[] byRank, SplittableRandom random) {
    int to;
    do {
      to = pick(byRank, random);
    } while (to == from);
    return SparseMatrix.position(from, to);
  }

  private int pick(int[] byRank, SplittableRandom random) {
    return byRank[(int) (byRank.length * Math.pow(random.nextDouble(), skew))];
  }

  /** Returns the numbers below a count in a random order. */
  static int[] shuffled(int count, SplittableRandom random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, new Random(random.nextLong()));
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
