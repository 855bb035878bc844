package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.Collection;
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
 * aligns the two by heartbeats, failing that by the pattern of the pulses, and by wall clocks last.
 */
final class PulseMatcher {
  private static final int PATTERN_PULSES = 12;
  private static final int LEAST_PATTERN = 3;

  private final NodeClocks clocks;
  private final Alignments alignments;
  private final VoterRecord voter;

  /** What may separate the two records of one edge. */
  private final long edgeNanos;

  /** The pulses that a timed one may yet turn out to fit, so that no late one may take them. */
  private final Set<PlantPulse> undecided = new HashSet<>();

  PulseMatcher(Timing timing, NodeClocks clocks, Alignments alignments, VoterRecord voter) {
    this.clocks = clocks;
    this.alignments = alignments;
    this.voter = voter;
    edgeNanos = 2 * timing.voterScanNanos() + 10_000_000L;
  }

  /**
   * Pairs what it can.
   *
   * @param lastResort whether a pulse is about to become unknown, so that wall clocks alone will do
   * @param overdue whether a pulse has waited so long that a loose fit will do
   */
  void match(List<PlantPulse> pulses, boolean lastResort, Predicate<PlantPulse> overdue) {
    pulses.forEach(this::unpairIfFallenBefore);
    // One wrong pair would shift all later ones, so those that fit closely have the first choice.
    pair(pulses, lastResort, pulse -> false);
    if (lastResort) {
      pair(pulses, true, overdue);
    }
  }

  /** A pulse that seemed to be still up may turn out to have fallen before the voter saw one. */
  private void unpairIfFallenBefore(PlantPulse pulse) {
    VoterPulse seen = pulse.seen;
    if (seen == null || seen.sight == VoterPulse.Sight.TIMED) {
      return;
    }
    Alignments.Offset offset = estimate(pulse, seen.boot, true);
    if (offset != null
        && seen.nanos - offset.nanos() - pulse.fallNanos > offset.errorAt(pulse.nanos)) {
      pulse.seen = null;
      voter.unmatched.add(0, seen);
    }
  }

  private void pair(List<PlantPulse> pulses, boolean lastResort, Predicate<PlantPulse> loose) {
    undecided.clear();
    Map<String, List<VoterPulse>> voterBoots = byBoot(voter.unmatched);
    byBoot(pulses)
        .forEach(
            (plantBoot, marked) ->
                voterBoots.forEach(
                    (voterBoot, seen) -> {
                      alignments.compare(clocks, plantBoot, marked.get(0).nanos, voterBoot);
                      matchTimed(marked, seen, lastResort, loose);
                    }));
    // A voter that restarts under a raised marker has not seen another demand.
    for (VoterPulse seen : List.copyOf(voter.unmatched)) {
      matchLate(pulses, seen, lastResort, loose);
    }
  }

  private void matchTimed(
      List<PlantPulse> all,
      List<VoterPulse> seen,
      boolean lastResort,
      Predicate<PlantPulse> loose) {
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
    if (offset == null) {
      offset = byPattern(open, timed);
    }
    for (int index = 0; index < open.size(); index++) {
      PlantPulse pulse = open.get(index);
      VoterPulse best = null;
      if (offset != null) {
        best = bestNear(open.subList(index, open.size()), timed, offset);
      } else if (loose.test(pulse)) {
        best = byWallClock(pulse, timed.values(), lastResort);
      }
      if (best == null) {
        // Heartbeats may yet align the two boots, and they are surer than wall clocks.
        if (offset == null && byWallClock(pulse, timed.values(), lastResort) != null) {
          undecided.add(pulse);
        }
        continue;
      }
      boolean close = close(offset, pulse);
      // Wall clocks may be wrong by just the time between two demands. So the voter's pulse must be
      // as long, unless either node has not seen it fall.
      boolean borneOut =
          offset != null
              || best.fallNanos == Pulse.STILL_UP
              || pulse.fallNanos == Pulse.STILL_UP
              || believable(plantBoot, voterBoot, best.nanos - pulse.nanos, false);
      boolean anchors =
          (offset != null && close)
              ? together(pulse.nanos, best.nanos, offset)
                  || (loose.test(pulse) && justAsLong(pulse, best))
              : justAsLong(pulse, best) || (loose.test(pulse) && borneOut);
      // The plant reads its clock after it has raised the marker, and may be held up in between.
      boolean fallsTogether =
          offset != null && close && together(pulse.fallNanos, best.fallNanos, offset);
      if (anchors || fallsTogether) {
        pulse.seen = best;
        timed.remove(best.nanos);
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

  private static boolean close(Alignments.@Nullable Offset offset, PlantPulse pulse) {
    return offset != null && offset.errorAt(pulse.nanos) < Alignments.COARSE_NANOS;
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

  private @Nullable VoterPulse byWallClock(
      PlantPulse pulse, Collection<VoterPulse> timed, boolean lastResort) {
    return timed.stream()
        .filter(it -> wallNanos(pulse, it) <= Alignments.COARSE_NANOS && equallyLong(pulse, it))
        .filter(it -> believable(pulse.boot, it.boot, it.nanos - pulse.nanos, lastResort))
        .min(Comparator.comparingLong(it -> wallNanos(pulse, it)))
        .orElse(null);
  }

  /** A pulse that the voter saw late belongs to the plant's pulse that was up at that time. */
  private void matchLate(
      List<PlantPulse> pulses, VoterPulse seen, boolean lastResort, Predicate<PlantPulse> loose) {
    if (seen.sight == VoterPulse.Sight.TIMED) {
      return;
    }
    PlantPulse best = null;
    long bestDistance = Long.MAX_VALUE;
    long unseenNanos = 0;
    for (PlantPulse pulse : pulses) {
      Alignments.Offset offset = estimate(pulse, seen.boot, lastResort);
      if (offset != null) {
        long plantNanos = seen.nanos - offset.nanos();
        long distance = pulse.distanceNanos(plantNanos);
        // The plant's events may lag, so a pulse that is still up may since have been followed.
        boolean followed =
            pulse.fallNanos == Pulse.STILL_UP
                && (pulse.seen != null
                    || (plantNanos - pulse.nanos > Alignments.COARSE_NANOS && !loose.test(pulse)));
        // A plant that is held up times its rise late, but no voter sees a marker that has fallen.
        boolean early = pulse.seen == null && plantNanos < pulse.nanos;
        long reach = Math.max(early ? Alignments.COARSE_NANOS : 0, offset.errorAt(pulse.nanos));
        if (!followed && distance <= reach && distance < bestDistance) {
          best = pulse;
          bestDistance = distance;
          unseenNanos = plantNanos - pulse.nanos - offset.errorAt(pulse.nanos);
        }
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

  /** The best offset that there is between a pulse's boot and a boot of the voter. */
  Alignments.@Nullable Offset estimate(PlantPulse pulse, String voterBoot, boolean lastResort) {
    Alignments.Offset known = alignments.of(pulse.boot, voterBoot);
    VoterRecord.Run run = voter.runs.get(voterBoot);
    if (known != null || run == null) {
      return known;
    }
    long nanos =
        run.nanos()
            - pulse.nanos
            - millisToNanos(run.epochMillis() - pulse.epochMillis)
            + alignments.wallErrorNanos(pulse.boot);
    return believable(pulse.boot, voterBoot, nanos, lastResort)
        ? new Alignments.Offset(nanos, Alignments.COARSE_NANOS, pulse.nanos)
        : null;
  }

  /** Whether to act on what the wall clocks say. Times of arrival may bear them out. */
  private boolean believable(String plantBoot, String voterBoot, long nanos, boolean lastResort) {
    Long arrivals = clocks.offsetNanos(plantBoot, voterBoot);
    return (arrivals != null && Math.abs(arrivals - nanos) <= Alignments.COARSE_NANOS)
        || (lastResort && possible(plantBoot, voterBoot, nanos));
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
          && equallyLong(pulse, near.getValue())) {
        fit++;
      }
    }
    return fit;
  }

  private static boolean equallyLong(Pulse one, Pulse other) {
    return one.fallNanos == Pulse.STILL_UP
        || other.fallNanos == Pulse.STILL_UP
        || Math.abs(one.fallNanos - one.nanos - (other.fallNanos - other.nanos))
            <= Alignments.COARSE_NANOS;
  }

  /** How far apart the wall clocks put two rises, once their known error is allowed for. */
  private long wallNanos(PlantPulse pulse, VoterPulse seen) {
    return Math.abs(
        millisToNanos(seen.epochMillis - pulse.epochMillis)
            - alignments.wallErrorNanos(pulse.boot));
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
