package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.divmon.internal.common.rig.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the plant's pulses with the voter's, one to one. There is no common clock (E2), so it
 * aligns the two by heartbeats, failing that by the pattern of the pulses, and last by wall clocks
 * that something else bears out. A wrong pair can hide a failure, while a missing one only leaves a
 * demand unknown, so it waits while the plant may still tell of a pulse that fits better.
 */
final class PulseMatcher {
  private static final int PATTERN_PULSES = 12;
  private static final int LEAST_PATTERN = 3;

  private final NodeClocks clocks;
  private final Alignments alignments;
  private final PlantRecord plant;
  private final VoterRecord voter;

  /** What may separate the two records of one edge. */
  private final long edgeNanos;

  /** The pulses that a timed one may yet turn out to fit, so that no late one may take them. */
  private final Set<PlantPulse> undecided = new HashSet<>();

  PulseMatcher(
      Timing timing,
      NodeClocks clocks,
      Alignments alignments,
      PlantRecord plant,
      VoterRecord voter) {
    this.plant = plant;
    this.clocks = clocks;
    this.alignments = alignments;
    this.voter = voter;
    edgeNanos = 2 * timing.voterScanNanos() + 10_000_000L;
  }

  /**
   * Pairs what it can.
   *
   * @param overdue whether a pulse has waited so long that a loose fit will do
   */
  void match(List<PlantPulse> pulses, Predicate<PlantPulse> overdue) {
    boolean anyOverdue = pulses.stream().anyMatch(it -> it.seen == null && overdue.test(it));
    // One wrong pair would shift all later ones, so those that fit closely have the first choice.
    boolean paired = true;
    while (paired && !voter.unmatched.isEmpty()) {
      paired = pair(pulses, pulse -> false) || (anyOverdue && pair(pulses, overdue));
    }
  }

  /** Returns whether it found any pair. */
  private boolean pair(List<PlantPulse> pulses, Predicate<PlantPulse> loose) {
    int before = voter.unmatched.size();
    undecided.clear();
    Map<String, List<VoterPulse>> voterBoots = byBoot(voter.unmatched);
    byBoot(pulses)
        .forEach(
            (plantBoot, marked) ->
                voterBoots.forEach(
                    (voterBoot, seen) -> {
                      alignments.compare(clocks, plantBoot, marked.get(0).nanos, voterBoot);
                      matchTimed(marked, seen, loose);
                    }));
    // A voter that restarts under a raised marker has not seen another demand.
    for (VoterPulse seen : List.copyOf(voter.unmatched)) {
      if (seen.sight != VoterPulse.Sight.TIMED) {
        matchLate(pulses, seen);
      }
    }
    return voter.unmatched.size() < before;
  }

  private void matchTimed(
      List<PlantPulse> all, List<VoterPulse> seen, Predicate<PlantPulse> loose) {
    List<PlantPulse> open = all.stream().filter(it -> it.seen == null).toList();
    NavigableMap<Long, VoterPulse> timed = new TreeMap<>();
    seen.stream()
        .filter(it -> it.sight == VoterPulse.Sight.TIMED)
        .forEach(it -> timed.put(it.nanos, it));
    if (open.isEmpty() || timed.isEmpty()) {
      return;
    }
    String plantBoot = open.get(0).boot;
    String voterBoot = seen.get(0).boot;
    Alignments.Offset offset = alignments.of(plantBoot, voterBoot);
    offset = offset == null ? byPattern(open, timed) : offset;
    offset = offset == null ? byWallClock(open, timed, loose) : offset;
    for (int index = 0; offset != null && index < open.size(); index++) {
      PlantPulse pulse = open.get(index);
      VoterPulse best = bestNear(open.subList(index, open.size()), timed, offset);
      if (best == null) {
        continue;
      }
      timed.remove(best.nanos);
      boolean close = close(offset, pulse);
      boolean fits =
          close
              ? justAsLong(pulse, best) && loose.test(pulse)
              : justAsLong(pulse, best) || loose.test(pulse);
      long seenNanos = best.nanos - offset.nanos();
      boolean anchors =
          (close && together(pulse.nanos, best.nanos, offset))
              || (fits && plant.told(plantBoot, seenNanos + Math.abs(seenNanos - pulse.nanos)));
      // The plant reads its clock after it has raised the marker, and may be held up in between.
      if (anchors || (close && together(pulse.fallNanos, best.fallNanos, offset))) {
        pulse.seen = best;
        voter.unmatched.remove(best);
        seen.remove(best);
      } else if (!close) {
        undecided.add(pulse);
      }
      if (anchors) {
        alignments.compareWallClocks(pulse, millisToNanos(best.epochMillis - pulse.epochMillis));
        offset = new Alignments.Offset(best.nanos - pulse.nanos, edgeNanos, pulse.nanos);
        alignments.put(plantBoot, voterBoot, offset);
      }
    }
  }

  private static boolean together(long plantNanos, long voterNanos, Alignments.Offset offset) {
    return plantNanos != Pulse.STILL_UP
        && Math.abs(voterNanos - plantNanos - offset.nanos()) <= offset.errorAt(plantNanos);
  }

  private boolean justAsLong(Pulse one, Pulse other) {
    return one.fallNanos != Pulse.STILL_UP
        && Math.abs(one.fallNanos - one.nanos - (other.fallNanos - other.nanos)) <= edgeNanos;
  }

  private static boolean close(Alignments.Offset offset, PlantPulse pulse) {
    return offset.errorAt(pulse.nanos) < Alignments.COARSE_NANOS;
  }

  /** The voter's pulse for the first of these, unless the next of them has a better claim to it. */
  private @Nullable VoterPulse bestNear(
      List<PlantPulse> open, NavigableMap<Long, VoterPulse> timed, Alignments.Offset offset) {
    PlantPulse pulse = open.get(0);
    long expected = pulse.nanos + offset.nanos();
    long reach = Math.max(Alignments.COARSE_NANOS, offset.errorAt(pulse.nanos));
    boolean close = close(offset, pulse);
    VoterPulse best =
        timed.subMap(expected - reach, true, expected + reach, true).values().stream()
            .min(
                Comparator.<VoterPulse>comparingInt(
                        it -> close ? 0 : -fit(open, timed, it.nanos - pulse.nanos))
                    .thenComparingLong(it -> Math.abs(it.nanos - expected)))
            .orElse(null);
    if (best == null || open.size() == 1) {
      return best;
    }
    PlantPulse next = open.get(1);
    boolean nextIsNearer =
        Math.abs(best.nanos - next.nanos - offset.nanos()) < Math.abs(best.nanos - expected);
    return nextIsNearer
            && (close
                || fit(open, timed, best.nanos - next.nanos)
                    >= fit(open, timed, best.nanos - pulse.nanos))
        ? null
        : best;
  }

  /**
   * The one offset at which several pulses agree in their rises and falls, if there is just one.
   */
  private Alignments.@Nullable Offset byPattern(
      List<PlantPulse> open, NavigableMap<Long, VoterPulse> timed) {
    List<PlantPulse> sample = open.subList(0, Math.min(open.size(), PATTERN_PULSES));
    Alignments.Offset best = null;
    int bestFit = Math.max(LEAST_PATTERN, sample.size() / 2 + 1) - 1;
    for (PlantPulse pulse : sample.subList(0, Math.max(0, sample.size() - bestFit))) {
      for (VoterPulse seen : timed.values()) {
        long nanos = seen.nanos - pulse.nanos;
        int fit = possible(pulse.boot, seen.boot, nanos) ? fit(sample, timed, nanos) : 0;
        if (fit > bestFit) {
          bestFit = fit;
          best = new Alignments.Offset(nanos, edgeNanos, pulse.nanos);
        } else if (fit == bestFit
            && best != null
            && Math.abs(nanos - best.nanos()) > 2 * edgeNanos) {
          best = null;
        }
      }
    }
    // Evenly spaced pulses fit nearly as well when they are shifted by one.
    return best == null || evenlySpaced(sample) ? null : best;
  }

  private boolean evenlySpaced(List<PlantPulse> sample) {
    long firstGap = sample.get(1).nanos - sample.get(0).nanos;
    for (int index = 2; index < sample.size(); index++) {
      if (Math.abs(sample.get(index).nanos - sample.get(index - 1).nanos - firstGap)
          > 2 * edgeNanos) {
        return false;
      }
    }
    return true;
  }

  /**
   * The offset at which the wall clocks put two rises together. They may be wrong by just the time
   * between two demands, so the following pulses or the times of arrival must bear them out.
   */
  private Alignments.@Nullable Offset byWallClock(
      List<PlantPulse> open, NavigableMap<Long, VoterPulse> timed, Predicate<PlantPulse> loose) {
    String plantBoot = open.get(0).boot;
    boolean fewLeft = plant.ended(plantBoot) && open.size() < LEAST_PATTERN;
    int least = fewLeft ? Math.min(open.size(), timed.size()) : LEAST_PATTERN;
    for (int index = 0; index < open.size(); index++) {
      PlantPulse pulse = open.get(index);
      VoterPulse seen =
          timed.values().stream()
              .min(Comparator.comparingLong(it -> Math.abs(wallNanos(pulse, it.epochMillis))))
              .orElseThrow();
      long apartNanos = wallNanos(pulse, seen.epochMillis);
      long nanos = seen.nanos - pulse.nanos;
      if (Math.abs(apartNanos) > Alignments.COARSE_NANOS
          || !possible(plantBoot, seen.boot, nanos)) {
        continue;
      }
      // Heartbeats are surer than wall clocks, so they are awaited while any can come.
      if ((loose.test(pulse) || voter.ended(seen.boot))
          && arrivalsAgree(plantBoot, seen.boot, nanos - apartNanos)) {
        // Times of arrival do not outlast the monitor's process, so this is kept at once.
        alignments.put(
            plantBoot,
            seen.boot,
            new Alignments.Offset(nanos - apartNanos, Alignments.COARSE_NANOS, pulse.nanos));
        return alignments.of(plantBoot, seen.boot);
      } else if (!loose.test(pulse)) {
        undecided.add(pulse);
      } else if (fit(open.subList(index, open.size()), timed, nanos) >= least) {
        return new Alignments.Offset(nanos, edgeNanos, pulse.nanos);
      }
    }
    return null;
  }

  /** A pulse that the voter saw late belongs to the plant's pulse that was up at that time. */
  private void matchLate(List<PlantPulse> pulses, VoterPulse seen) {
    PlantPulse best = null;
    long bestDistance = Long.MAX_VALUE;
    long unseenNanos = 0;
    for (PlantPulse pulse : pulses) {
      Alignments.Offset offset = guess(pulse, seen.boot);
      if (offset == null
          || (alignments.of(pulse.boot, seen.boot) == null
              && !arrivalsAgree(pulse.boot, seen.boot, offset.nanos()))) {
        continue;
      }
      long plantNanos = seen.nanos - offset.nanos();
      long distance = pulse.distanceNanos(plantNanos);
      // A plant that is held up times its rise late, but no voter sees a marker that has fallen.
      boolean early = pulse.seen == null && plantNanos < pulse.nanos;
      long reach = Math.max(early ? Alignments.COARSE_NANOS : 0, offset.errorAt(pulse.nanos));
      if (distance <= reach
          && distance < bestDistance
          && plant.told(pulse.boot, plantNanos + distance)) {
        best = pulse;
        bestDistance = distance;
        unseenNanos = plantNanos - pulse.nanos - offset.errorAt(pulse.nanos);
      }
    }
    if (best != null && (best.seen != null || !undecided.contains(best))) {
      voter.unmatched.remove(seen);
      if (best.seen == null) {
        best.seen = seen;
        best.unseenNanos = unseenNanos;
      }
    }
  }

  /** The offset between a pulse's boot and a boot of the voter, if need be by wall clocks alone. */
  Alignments.@Nullable Offset guess(PlantPulse pulse, String voterBoot) {
    Alignments.Offset known = alignments.of(pulse.boot, voterBoot);
    VoterRecord.Run run = voter.runs.get(voterBoot);
    if (known != null || run == null) {
      return known;
    }
    long nanos = run.nanos() - pulse.nanos - wallNanos(pulse, run.epochMillis());
    return possible(pulse.boot, voterBoot, nanos)
        ? new Alignments.Offset(nanos, Alignments.COARSE_NANOS, pulse.nanos)
        : null;
  }

  private boolean arrivalsAgree(String plantBoot, String voterBoot, long nanos) {
    Long arrivals = clocks.offsetNanos(plantBoot, voterBoot);
    return arrivals != null && Math.abs(arrivals - nanos) <= NodeClocks.JITTER_NANOS;
  }

  /** False if, at this offset, one node's events would have arrived before they happened. */
  private boolean possible(String plantBoot, String voterBoot, long nanos) {
    Long arrivals = clocks.offsetNanos(plantBoot, voterBoot);
    if (arrivals == null) {
      // The voter's boot has said nothing since the monitor started, so it cannot have seen what a
      // plant does now.
      return !clocks.steady(plantBoot);
    }
    return !(clocks.steady(plantBoot) && nanos < arrivals - Alignments.COARSE_NANOS)
        && !(clocks.steady(voterBoot) && nanos > arrivals + Alignments.COARSE_NANOS);
  }

  /** How many of the first few pulses the voter saw, at this offset. */
  private int fit(List<PlantPulse> open, NavigableMap<Long, VoterPulse> timed, long nanos) {
    int fit = 0;
    for (PlantPulse pulse : open.subList(0, Math.min(open.size(), PATTERN_PULSES))) {
      Map.Entry<Long, VoterPulse> near = timed.ceilingEntry(pulse.nanos + nanos - edgeNanos);
      if (near != null
          && near.getKey() <= pulse.nanos + nanos + edgeNanos
          && (pulse.fallNanos == Pulse.STILL_UP
              || near.getValue().fallNanos == Pulse.STILL_UP
              || justAsLong(pulse, near.getValue()))) {
        fit++;
      }
    }
    return fit;
  }

  /** How long after a rise the voter's wall clock showed a time, allowing for its known error. */
  private long wallNanos(PlantPulse pulse, long voterMillis) {
    return millisToNanos(voterMillis - pulse.epochMillis) - alignments.wallErrorNanos();
  }

  /** Saturates, since wall clocks may be centuries apart. */
  private static long millisToNanos(long millis) {
    return Math.max(-(1L << 40), Math.min(1L << 40, millis)) * 1_000_000;
  }

  private static <T extends Pulse> Map<String, List<T>> byBoot(List<T> pulses) {
    Map<String, List<T>> boots = new LinkedHashMap<>();
    pulses.forEach(it -> boots.computeIfAbsent(it.boot, absent -> new ArrayList<>()).add(it));
    return boots;
  }
}
