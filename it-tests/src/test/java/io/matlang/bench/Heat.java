package io.matlang.bench;

import io.matlang.Compute;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A race on one workload between matlang and its peers in SQL. */
final class Heat {
  /** A variant that takes this many times as long as another is not the best. */
  private static final double VARIANT_PATIENCE = 3;

  private final Race race;
  private final Race.Lane matlang;
  private final Map<Compute, Race.Lane> placed = new EnumMap<>(Compute.class);
  private final Arena arena;
  private final Workload workload;
  private final Map<Peer, List<Race.Lane>> lanes = new EnumMap<>(Peer.class);

  /**
   * Loads the operands and lines up the contenders.
   *
   * @param patience how many times matlang's time the untuned peers get
   */
  Heat(
      Arena arena,
      Workload workload,
      Predicate<Peer> wanted,
      double patience,
      Options options,
      Report report)
      throws IOException {
    this.arena = arena;
    this.workload = workload;
    TestDatabase database = arena.scratch().database();
    race = new Race(workload + " on " + arena.dataset().name(), options, report);
    matlang = race.add("matlang", arena.matlang(workload.program(), Compute.DATABASE));
    for (Variant variant : Variant.of(workload)) {
      if (wanted.test(variant.peer()) && variant.suits(database, options)) {
        List<Race.Lane> ofPeer = lanes.computeIfAbsent(variant.peer(), unused -> new ArrayList<>());
        Race.Lane lane = race.add(variant.name(), variant.contender(arena, workload));
        ofPeer.add(lane);
        if (variant.peer() == Peer.BEST) {
          lane.giveUpAt(VARIANT_PATIENCE, ofPeer);
        } else {
          lane.giveUpAt(patience, List.of(matlang));
        }
      }
    }
  }

  /** Lets matlang run in memory too, and wherever it chooses. Otherwise it runs only as SQL. */
  Heat inEveryPlace() throws IOException {
    for (Compute compute : List.of(Compute.MEMORY, Compute.AUTO)) {
      placed.put(
          compute, race.add("matlang, " + compute, arena.matlang(workload.program(), compute)));
    }
    return this;
  }

  Timing matlang(Compute compute) {
    return placed.getOrDefault(compute, matlang).timing();
  }

  /** Returns the time of matlang's own choice over that of the better forced one. */
  Ratio regret() {
    Race.Lane better = Race.fastest(List.of(matlang, placed.get(Compute.MEMORY))).orElse(matlang);
    return placed.get(Compute.AUTO).over(better);
  }

  Heat run() {
    race.run();
    return this;
  }

  Timing matlang() {
    return matlang.timing();
  }

  /** Returns a peer's fastest script. An untuned one that wins is the best SQL too. */
  Optional<Race.Lane> winner(Peer peer) {
    List<Race.Lane> own = lanes.getOrDefault(peer, List.of());
    List<Race.Lane> candidates = new ArrayList<>(own);
    if (peer == Peer.BEST && !own.isEmpty()) {
      lanes.values().stream()
          .flatMap(List::stream)
          .filter(lane -> lane.timing() instanceof Timing.Measured)
          .forEach(candidates::add);
    }
    return Race.fastest(candidates).or(() -> own.stream().findFirst());
  }

  Timing timing(Peer peer) {
    return winner(peer).map(Race.Lane::timing).orElse(Timing.Missing.NOT_RUN);
  }

  /** Returns matlang's time over the peer's. */
  Ratio against(Peer peer) {
    return Ratio.of(matlang(), timing(peer));
  }
}
