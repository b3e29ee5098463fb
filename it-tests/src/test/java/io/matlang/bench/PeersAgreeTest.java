package io.matlang.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the benchmark honest: on tiny data, every peer computes what matlang computes. */
class PeersAgreeTest {
  private static final Options EVERYTHING = Options.parse("--all-variants");
  private static final Dataset DIRECTED = Generator.POWER_LAW.dataset(120);

  /** The benchmark has no SQL for HSQLDB or MySQL. */
  @EveryDatabase(except = {TestDatabase.HSQLDB, TestDatabase.MYSQL})
  void handWrittenSql(Scratch scratch) throws Exception {
    try (Arena arena = new Arena(scratch.database(), DIRECTED)) {
      List<String> unfit = new ArrayList<>();
      for (Workload workload : Workload.values()) {
        unfit.addAll(compare(arena, workload));
      }
      assertThat(unfit).containsExactly("symmetric, oriented by degree");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void theSymmetricPlanFitsAnUndirectedFile(Scratch scratch, @TempDir Path folder)
      throws Exception {
    Path file = folder.resolve("wheel.txt");
    StringBuilder edges = new StringBuilder();
    for (int node = 1; node <= 5; node++) {
      edges.append("0 %1$d\n%1$d 0\n%1$d %2$d\n%2$d %1$d\n".formatted(node, node % 5 + 1));
    }
    try (Arena arena =
        new Arena(scratch.database(), Dataset.read(Files.writeString(file, edges)))) {
      assertThat(compare(arena, Workload.TRIANGLES)).isEmpty();
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void ejml(Scratch scratch) throws Exception {
    try (Arena arena = new Arena(scratch.database(), DIRECTED)) {
      for (Workload workload : Workload.values()) {
        Digest expected = run(arena.matlang(workload.program()));
        EjmlPeer peer = new EjmlPeer(arena, workload);
        run(peer::fetch);
        for (Contender form : List.of(peer.asWritten(), peer.byHand().orElse(peer.asWritten()))) {
          assertThat(run(form)).as("%s", workload).matches(expected::agreesWith);
        }
      }
    }
  }

  /** Returns the variants that turn the data down. */
  private static List<String> compare(Arena arena, Workload workload) throws Exception {
    Digest expected = run(arena.matlang(workload.program()));
    assertThat(expected.entries()).isPositive();
    List<String> unfit = new ArrayList<>();
    for (Variant variant : Variant.of(workload)) {
      if (variant.suits(arena.scratch().database(), EVERYTHING)) {
        try {
          assertThat(run(variant.contender(arena, workload)))
              .as("%s, %s", workload, variant.name())
              .matches(expected::agreesWith, expected.toString());
        } catch (Contender.GaveUp e) {
          unfit.add(variant.name());
        }
      }
    }
    return unfit;
  }

  private static Digest run(Contender contender) throws Exception {
    try (Deadline deadline = new Deadline(Duration.ofHours(1))) {
      return contender.run(deadline);
    }
  }
}
