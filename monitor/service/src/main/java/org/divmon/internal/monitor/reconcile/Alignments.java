package org.divmon.internal.monitor.reconcile;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the clock of each boot of the plant lies to that of each boot of the voter. */
final class Alignments {
  /** What may separate two clocks that were compared over the network, or by wall clocks. */
  static final long COARSE_NANOS = 300_000_000L;

  private static final int MOST_PAIRS = 256;

  /** Stands for a node's wall clock in a pair. No boot has this name. */
  private static final String WALL = "wall.clock";

  /**
   * The voter's time less the plant's.
   *
   * @param atNanos when it was found, on the plant's clock
   */
  record Offset(long nanos, long errorNanos, long atNanos) {
    long errorAt(long plantNanos) {
      return errorNanos + Math.abs(plantNanos - atNanos) / NodeClocks.DRIFT;
    }
  }

  private final Map<String, Offset> offsets = new LinkedHashMap<>();

  Alignments(String saved) {
    for (Words in : Words.read(saved)) {
      offsets.put(in.text(), new Offset(in.number(), in.number(), in.number()));
    }
  }

  @Nullable Offset of(String plantBoot, String voterBoot) {
    return offsets.get(plantBoot + ":" + voterBoot);
  }

  void put(String plantBoot, String voterBoot, Offset offset) {
    offsets.remove(plantBoot + ":" + voterBoot);
    offsets.put(plantBoot + ":" + voterBoot, offset);
    VoterRecord.keepNewest(offsets.values(), MOST_PAIRS);
  }

  /**
   * Takes what steady heartbeats say, unless a closer offset is known and agrees with them.
   *
   * @return whether the two boots are aligned for the first time
   */
  boolean compare(NodeClocks clocks, String plantBoot, long plantNanos, String voterBoot) {
    Long nanos = clocks.offsetNanos(plantBoot, voterBoot);
    Offset known = of(plantBoot, voterBoot);
    if (nanos != null
        && clocks.steady(plantBoot)
        && clocks.steady(voterBoot)
        && (known == null
            || known.errorAt(plantNanos) >= COARSE_NANOS
            || Math.abs(known.nanos() - nanos) > 2 * COARSE_NANOS)) {
      put(plantBoot, voterBoot, new Offset(nanos, COARSE_NANOS, plantNanos));
      return known == null;
    }
    return false;
  }

  /** Notes what the two wall clocks showed at one and the same rise. */
  void compareWallClocks(Pulse plant, long apartNanos) {
    put(WALL, WALL, new Offset(apartNanos, COARSE_NANOS, plant.nanos));
  }

  /** The voter's wall clock less the plant's, when they were last compared. */
  long wallErrorNanos() {
    Offset known = of(WALL, WALL);
    return known == null ? 0 : known.nanos();
  }

  String save() {
    StringBuilder text = new StringBuilder();
    offsets.forEach(
        (pair, it) -> text.append(Words.line(pair, it.nanos(), it.errorNanos(), it.atNanos())));
    return text.toString();
  }
}
