package org.divmon.internal.monitor.witness;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/** Walks along the voter's clock, and gives the judges its wires with what the readings say. */
final class LineMerger {
  /** A channel's last readings die with it, so this much before its end is not held against it. */
  private static final long LAST_READINGS_NANOS = 1_000_000_000L;

  private static final int MOST_BOOTS = 64;

  private static final long PLANT_LINES =
      Flag.MARKER.when(true) | Flag.PERMIT.when(true) | Flag.DOUBT.when(true);

  private final Rig rig;
  private final Allowances allow;

  private final ReadingPlacer placer;
  private final DueMarkers markers;
  private final EpisodeFindings episodes;
  private final WatchedTime time;

  /** The channels that have not tripped since the last rise. */
  private final Set<Side> owing = EnumSet.noneOf(Side.class);

  /** Whether the readings broke off during a trip that no wire shows, so that it may go on. */
  private boolean dueUnseen;

  private long unreadTripUntilNanos = Long.MIN_VALUE;
  private long firstDeadlineNanos = Long.MIN_VALUE;
  private boolean watching;

  /** The last event that was merged of each recent boot, since boots may take turns. */
  private final Map<String, Long> lastSequences = new LinkedHashMap<>();

  LineMerger(
      Rig rig,
      List<ChannelRecord> channels,
      EpisodeFindings episodes,
      UnjudgedDemands unjudged,
      WatchedTime time) {
    this.rig = rig;

    this.episodes = episodes;
    this.time = time;
    allow = new Allowances(rig.timing());
    placer = new ReadingPlacer(allow, channels);
    markers = new DueMarkers(allow, channels, placer, episodes, unjudged);
  }

  /**
   * Merges as far as the wires and the readings are known.
   *
   * @param awaitedFromNanos readings before this time of the voter are taken as missing
   */
  void advance(VoterRun run, long awaitedFromNanos) {
    long fromNanos;
    int pending;
    do {
      fromNanos = run.mergedNanos;
      pending = run.pending.size();
      ReadingPlacer.Placed placed = placer.place(run, awaitedFromNanos);
      boolean more = true;
      while (more) {
        more = mergeNext(run, placed);
      }
    } while (run.mergedNanos > fromNanos || run.pending.size() < pending);
    run.forgetOld();
  }

  /** Leaves the clock of a run that has ended. */
  void leaveRun() {
    markers.leaveRun();
    unreadTripUntilNanos = Long.MIN_VALUE;
    firstDeadlineNanos = Long.MIN_VALUE;
  }

  String save() {
    StringBuilder text =
        new StringBuilder(Words.line("merger", dueUnseen, firstDeadlineNanos, watching));
    lastSequences.forEach((boot, sequence) -> text.append(Words.line("merged", boot, sequence)));
    return text.toString();
  }

  void restore(String kind, Words in) {
    if (kind.equals("merged")) {
      lastSequences.put(in.text(), in.number());
    } else {
      dueUnseen = in.truth();
      firstDeadlineNanos = in.number();
      watching = in.truth();
    }
  }

  /** Merges the next time at which anything may change, and returns false if that must wait. */
  private boolean mergeNext(VoterRun run, ReadingPlacer.Placed placed) {
    NodeEvent before = run.current;
    NodeEvent next = run.pending.peek();
    long nanos = next == null ? Long.MAX_VALUE : Math.max(run.mergedNanos, next.nanos());
    // The judges must see no change at a time for which the wires are not known.
    boolean afterGap = run.gapAhead();
    long otherNanos = Math.min(nextChangeNanos(run.mergedNanos, placed), placed.untilNanos());
    if (next != null && nanos <= (afterGap ? placed.untilNanos() : otherNanos)) {
      if (run.mayYetReach(validityShownNanos(run, next, placed))) {
        return false;
      }
      merge(run, placed, run.pending.remove(), nanos, afterGap);
      return true;
    } else if (before == null || afterGap || otherNanos <= run.mergedNanos) {
      return false;
    }
    merge(run, placed, before, otherNanos, false);
    return true;
  }

  private long nextChangeNanos(long nanos, ReadingPlacer.Placed placed) {
    return LongStream.of(
            placed.a().nextChangeNanos(nanos),
            placed.b().nextChangeNanos(nanos),
            markers.nextChangeNanos(nanos),
            episodes.judges().nextWaitNanos(),
            unreadTripUntilNanos)
        .filter(next -> next > nanos)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /** Takes an event that is new, or the last one again at a later time. */
  private void merge(
      VoterRun run, ReadingPlacer.Placed placed, NodeEvent event, long nanos, boolean afterGap) {
    NodeEvent before = run.current;
    boolean fresh = before == null || before.sequence() != event.sequence();
    boolean returns = lastSequences.containsKey(run.boot.boot());
    long lostEvents = countLost(run, event);
    if (before != null || !(run.joined || returns)) {
      time.add(nanos - run.mergedNanos, watching && !afterGap);
    }
    long wires = wires(event.state(), fresh, placed, nanos);
    DueMarkers.Marks marks = markers.step(run, placed, wires, nanos, afterGap);
    Side claimant = marks.claimant();
    for (Side side : Side.values()) {
      if (fresh && tripsUnread(run, event, side, placed) && side.valid.in(wires)) {
        unreadTripUntilNanos = nanos + allow.scanNanos();
        claimant = claimant == null ? side : claimant;
      }
    }
    boolean claims = marks.claimedClass() != 0 || nanos < unreadTripUntilNanos;
    int claimedClass = rig.trips().size() == 1 && claims ? 1 : marks.claimedClass();
    noteTrips(before, wires, marks.rose() || claimant != null);
    watching = placed.a().known(nanos) && placed.b().known(nanos);
    boolean unread = !placed.a().known(nanos) && !placed.b().known(nanos);
    if (dueUnseen && unread && anyTrip(wires)) {
      endUnseenEpisode(run, nanos);
    }
    dueUnseen = unread && (dueUnseen || marks.fell()) && !anyTrip(wires);
    wires |= Flag.PERMIT.when(claims || dueUnseen || permitted(placed, wires, nanos));

    MergedLines lines =
        new MergedLines(
            run.boot.boot(),
            nanos,
            event.epochMillis() + (nanos - event.nanos()) / 1_000_000,
            withMarker(wires, marks.agreedClass() != 0, marks.agreedClass()),
            withMarker(wires, claims, claimedClass),
            claimant,
            lostEvents,
            before == null && run.joined);
    String agreedId = episodes.judges().agreedId();
    String claimedId = episodes.judges().claimedId();
    episodes.accept(run.boot, lines, fresh || claimant != null);
    if (begins(agreedId, episodes.judges().agreedId())
        || begins(claimedId, episodes.judges().claimedId())) {
      firstDeadlineNanos = nanos + allow.deadlineNanos();
    }
    run.current = event;
    run.mergedNanos = nanos;
    if (!watching && (nanos <= firstDeadlineNanos || mayHideFailure(run, placed, wires, nanos))) {
      episodes.doubt(Doubt.NO_READINGS);
    }
    markers.check(run, nanos);
    episodes.report(nanos);
  }

  private long countLost(VoterRun run, NodeEvent event) {
    Long last = lastSequences.remove(event.boot());
    lastSequences.put(event.boot(), event.sequence());
    if (lastSequences.size() > MOST_BOOTS) {
      lastSequences.remove(lastSequences.keySet().iterator().next());
    }
    return last == null && run.joined
        ? 0
        : Math.max(0, event.sequence() - Objects.requireNonNullElse(last, 0L) - 1);
  }

  /** A trip long after the readings broke off is taken for a new demand, so that none is lost. */
  private void endUnseenEpisode(VoterRun run, long tripNanos) {
    MergedLines last = episodes.judges().last();
    long endNanos = tripNanos - rig.timing().rearmNanos();
    if (last != null
        && run.current != null
        && last.nanos() <= endNanos
        && !Flag.MARKER.in(last.claimed())) {
      long state = last.claimed() & ~Flag.PERMIT.when(true) & ~Flag.STALLED.when(true);
      episodes.accept(
          run.boot,
          new MergedLines(
              last.boot(), endNanos, last.wallMillisAt(endNanos), state, state, null, 0, false),
          true);
    }
  }

  /** The voter's state without the plant's lines, and with the validity that the readings give. */
  private static long wires(long state, boolean fresh, ReadingPlacer.Placed placed, long nanos) {
    long wires = Flag.PERMIT_WIRED.when(true);
    for (Flag flag : Flag.values()) {
      wires |= flag.when(flag.in(state)) & ~PLANT_LINES;
    }
    for (Side side : Side.values()) {
      wires &= ~side.valid.when(side.tripped.in(state) && placed.of(side).perhapsInvalid(nanos));
    }
    return VoterState.of(wires & ~Flag.STALLED.when(!fresh), 0, VoterState.firstOut(state));
  }

  /**
   * A trip on a bad reading needs no permit, and must not keep an episode open. A valid trip is
   * given the benefit of the clocks' error, and of missing readings.
   */
  private static boolean permitted(ReadingPlacer.Placed placed, long wires, long nanos) {
    boolean anyTrip = anyTrip(wires);
    for (Side side : Side.values()) {
      PlacedReadings readings = placed.of(side);
      boolean allowed =
          readings.permitted(nanos)
              || (anyTrip && readings.perhapsPermitted(nanos))
              || (!readings.known(nanos) && validTrip(side, wires));
      if (allowed && !(readings.perhapsInvalid(nanos) && !validTrip(side, wires))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a channel trips at this event, for a reason that its missing readings would give. */
  private boolean tripsUnread(
      VoterRun run, NodeEvent event, Side side, ReadingPlacer.Placed placed) {
    NodeEvent before = run.current;
    long nanos = event.nanos();
    if (before == null
        || side.tripped.in(before.state())
        || !validTrip(side, event.state())
        || placed.of(side).known(nanos)
        || (owing.contains(side) && episodes.underWay())) {
      return false;
    }
    // With no valid line, a channel that stops or was held up shows only by its pulse.
    return run.validWired(side)
        || !run.ever(nanos - allow.leadNanos(), deadBy(nanos), state -> !side.alive.in(state));
  }

  /** Until when the wires must be known to say whether the trips of this event are valid. */
  private long validityShownNanos(VoterRun run, NodeEvent event, ReadingPlacer.Placed placed) {
    return Stream.of(Side.values())
            .anyMatch(side -> !run.validWired(side) && tripsUnread(run, event, side, placed))
        ? deadBy(event.nanos())
        : Long.MIN_VALUE;
  }

  private long deadBy(long stoppedNanos) {
    return stoppedNanos + rig.timing().supervisionNanos() + allow.leadNanos();
  }

  private void noteTrips(@Nullable NodeEvent before, long wires, boolean rose) {
    for (Side side : Side.values()) {
      if (VoterRun.tripped(side, wires)) {
        owing.remove(side);
      } else if (rose && before != null) {
        owing.add(side);
      }
    }
  }

  /** Whether a channel could now fail a later rise of the episode, and nothing would show it. */
  private boolean mayHideFailure(
      VoterRun run, ReadingPlacer.Placed placed, long wires, long nanos) {
    long soonNanos = nanos + LAST_READINGS_NANOS;
    return episodes.underWay()
        && !placed.a().known(nanos)
        && !placed.b().known(nanos)
        && !(run.ended && run.horizonNanos < soonNanos)
        && Stream.of(Side.values())
            .anyMatch(
                side ->
                    !VoterRun.tripped(side, wires)
                        && !run.ever(nanos, soonNanos, state -> !side.alive.in(state)));
  }

  private static long withMarker(long wires, boolean marker, int demandClass) {
    return wires | VoterState.of(Flag.MARKER.when(marker), demandClass, FirstOut.NONE);
  }

  private static boolean begins(@Nullable String idBefore, @Nullable String idNow) {
    return idNow != null && !idNow.equals(idBefore);
  }

  private static boolean anyTrip(long wires) {
    return validTrip(Side.A, wires) || validTrip(Side.B, wires);
  }

  private static boolean validTrip(Side side, long wires) {
    return side.tripped.in(wires) && side.alive.in(wires) && side.valid.in(wires);
  }
}
