package org.divmon.internal.monitor.witness;

import java.util.List;
import java.util.Objects;
import org.divmon.internal.common.event.Side;

/** Places the channels' records on the voter's clock, and says how far they can be merged. */
final class ReadingPlacer {
  /**
   * The readings as they are placed now.
   *
   * @param untilNanos the time of the voter after which they must wait for more messages
   */
  record Placed(PlacedReadings a, PlacedReadings b, long untilNanos) {
    PlacedReadings of(Side side) {
      return side == Side.A ? a : b;
    }
  }

  /** Offsets are worked out afresh after this much of a backlog, since clocks drift. */
  private static final long STRETCH_NANOS = 10_000_000_000L;

  private static final int MOST_STRETCHES = 64;

  private final Allowances allow;
  private final List<ChannelRecord> channels;

  ReadingPlacer(Allowances allow, List<ChannelRecord> channels) {
    this.allow = allow;
    this.channels = channels;
  }

  /** Readings before {@code awaitedFromNanos}, on the voter's clock, are no longer awaited. */
  Placed place(VoterRun run, long awaitedFromNanos) {
    PlacedReadings a = new PlacedReadings();
    PlacedReadings b = new PlacedReadings();
    long untilNanos = run.horizonNanos;
    channels.stream()
        .map(channel -> channel.pins.correctionNanos())
        .filter(Objects::nonNull)
        .reduce((older, newer) -> newer)
        .ifPresent(nanos -> channels.forEach(channel -> channel.pins.borrow(nanos)));
    for (Side side : Side.values()) {
      long readNanos = Long.MIN_VALUE;
      for (ChannelRecord channel : channels) {
        ClockOffset rough = channel.side == side ? channel.pins.at(channel.playedNanos) : null;
        if (rough != null) {
          long nowNanos = run.resumeNanos() - rough.likelyNanos();
          untilNanos = Math.min(untilNanos, pin(channel, run, nowNanos, awaitedFromNanos));
          untilNanos = Math.min(untilNanos, placeTrips(channel, run, awaitedFromNanos));
          ClockOffset offset = offset(channel, Math.min(nowNanos, channel.playedNanos));
          (side == Side.A ? a : b).add(channel, offset, allow);
          readNanos = Math.max(readNanos, before(channel.playedNanos, offset));
          long backlogNanos = channel.playedNanos - nowNanos;
          if (backlogNanos > STRETCH_NANOS) {
            untilNanos =
                Math.min(
                    untilNanos,
                    run.resumeNanos() + Math.max(STRETCH_NANOS, backlogNanos / MOST_STRETCHES));
          }
        }
      }
      untilNanos = Math.min(untilNanos, Math.max(readNanos, awaitedFromNanos));
    }
    return new Placed(a, b, untilNanos);
  }

  /** When a trip that has been placed stops being surely due, on the voter's clock. */
  long fallNanos(DueTrip due) {
    ClockOffset offset = due.channel.pins.at(due.untilNanos);
    long shortestNanos = due.riseNanos + allow.scanNanos();
    return offset == null || due.brief
        ? shortestNanos
        : Math.max(shortestNanos, due.untilNanos + offset.leastNanos() + allow.wireNanos());
  }

  /** Whether a trip that has surely risen by a time of the voter is surely still due then. */
  boolean surelyDueAt(DueTrip due, long nanos) {
    ClockOffset offset = due.channel.pins.at(due.untilNanos);
    return offset != null && nanos < due.untilNanos + offset.leastNanos() + allow.wireNanos();
  }

  /** Pins the clock with the edges that are near, and returns how far that lets merging go. */
  private long pin(ChannelRecord channel, VoterRun run, long nowNanos, long awaitedFromNanos) {
    for (long edge = channel.pins.untriedNanos(channel);
        edge != Long.MAX_VALUE;
        edge = channel.pins.untriedNanos(channel)) {
      boolean near = edge - nowNanos <= STRETCH_NANOS + allow.deadlineNanos();
      if (!near || !channel.pins.tryNext(channel, run, awaitedFromNanos)) {
        return before(edge, offset(channel, edge));
      }
    }
    return Long.MAX_VALUE;
  }

  /** Places the trips that are ready, and returns how far the others let merging go. */
  private long placeTrips(ChannelRecord channel, VoterRun run, long awaitedFromNanos) {
    for (DueTrip due : channel.dues) {
      if (due.stage != DueTrip.Stage.READ) {
        continue;
      }
      ClockOffset offset = offset(channel, due.fromNanos);
      long earliestNanos = due.fromNanos + offset.leastNanos();
      long latestNanos = due.fromNanos + offset.mostNanos();
      // While the error is large, any trip that could pass for an answer must first pin the clock.
      boolean loose = offset.errorNanos() > allow.wireNanos() + allow.scanNanos();
      long neededNanos =
          due.fromNanos + offset.errorNanos() + (loose ? allow.deadlineNanos() : allow.scanNanos());
      boolean read = channel.playedNanos >= neededNanos || latestNanos <= awaitedFromNanos;
      boolean pinned = !loose || channel.pins.untriedNanos(channel) > neededNanos;
      if (!read || !pinned || (!run.ended && run.horizonNanos < latestNanos + allow.leadNanos())) {
        return earliestNanos - 1;
      }
      due.stage = DueTrip.Stage.PLACED;
      due.earliestNanos = earliestNanos;
      due.riseNanos =
          surelyDueAt(due, latestNanos)
              ? latestNanos
              : kindestRise(run, earliestNanos, latestNanos);
      due.brief = due.riseNanos < latestNanos;
    }
    return Long.MAX_VALUE;
  }

  /**
   * The possible time of a rise that blames the channels least, so that a failure is sure. That is
   * the latest, unless a trip would be over by then.
   */
  private long kindestRise(VoterRun run, long earliestNanos, long latestNanos) {
    long riseNanos = latestNanos;
    for (Side side : Side.values()) {
      List<Long> cleared = run.edges(side, false, earliestNanos + 1, latestNanos);
      if (!cleared.isEmpty()
          && !run.ever(latestNanos, latestNanos, state -> VoterRun.tripped(side, state))) {
        riseNanos = Math.min(riseNanos, cleared.get(cleared.size() - 1) - allow.leadNanos());
      }
    }
    return Math.max(earliestNanos, riseNanos);
  }

  /** The last time of the voter on which a channel's scan can have no bearing. */
  private long before(long channelNanos, ClockOffset offset) {
    return channelNanos + offset.leastNanos() - allow.leadNanos() - 1;
  }

  private static ClockOffset offset(ChannelRecord channel, long nanos) {
    return Objects.requireNonNull(channel.pins.at(nanos));
  }
}
