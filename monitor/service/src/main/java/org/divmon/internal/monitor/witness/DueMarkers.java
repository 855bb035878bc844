package org.divmon.internal.monitor.witness;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Doubt;
import org.jspecify.annotations.Nullable;

/** Takes the trips that are due on the readings from their rise to their fall, as markers. */
final class DueMarkers {
  /**
   * The markers at one time. A class is the first due function, counted from 1; 0 if none is due.
   *
   * @param claimant a channel whose trip has just risen, and which the other has not permitted
   */
  record Marks(
      int agreedClass, int claimedClass, @Nullable Side claimant, boolean rose, boolean fell) {}

  private final Allowances allow;
  private final List<ChannelRecord> channels;
  private final ReadingPlacer placer;
  private final EpisodeFindings episodes;
  private final UnjudgedDemands unjudged;

  /** When the judges of this run have had an episode under way. */
  private Spans judged = new Spans();

  /** The end of the last time in which a whole trip could have passed unseen by the voter. */
  private long unseenUntilNanos = Long.MIN_VALUE;

  DueMarkers(
      Allowances allow,
      List<ChannelRecord> channels,
      ReadingPlacer placer,
      EpisodeFindings episodes,
      UnjudgedDemands unjudged) {
    this.allow = allow;
    this.channels = channels;
    this.placer = placer;
    this.episodes = episodes;
    this.unjudged = unjudged;
  }

  long nextChangeNanos(long nanos) {
    long next = Long.MAX_VALUE;
    for (DueTrip due : placed()) {
      if (due.stage == DueTrip.Stage.PLACED) {
        next = Math.min(next, Math.max(nanos + 1, due.riseNanos));
        continue;
      }
      for (long change : List.of(placer.fallNanos(due), checkNanos(due))) {
        next = change > nanos ? Math.min(next, change) : next;
      }
    }
    return next;
  }

  /** Moves on to a time of the voter. {@code afterGap} says that it saw nothing just before. */
  Marks step(VoterRun run, ReadingPlacer.Placed placed, long wires, long nanos, boolean afterGap) {
    if (episodes.underWay()) {
      judged.add(run.mergedNanos, nanos);
    }
    if (run.current == null
        || (afterGap && nanos - run.mergedNanos >= allow.timing().holdNanos())) {
      unseenUntilNanos = nanos;
    }
    List<DueTrip> up = new ArrayList<>();
    List<DueTrip> risen = new ArrayList<>();
    boolean fell = false;
    for (DueTrip due : placed()) {
      if (due.stage == DueTrip.Stage.PLACED && due.riseNanos <= nanos) {
        if (rise(due, run, nanos)) {
          risen.add(due);
        }
      }
      if (due.stage == DueTrip.Stage.RISEN || due.stage == DueTrip.Stage.WATCHED) {
        if (nanos < placer.fallNanos(due)) {
          up.add(due);
        } else if (due.stage == DueTrip.Stage.WATCHED) {
          fell |=
              !due.channel.known.overlaps(
                  due.untilNanos + allow.leadNanos(), due.untilNanos + allow.leadNanos());
          due.stage = DueTrip.Stage.DONE;
        }
      }
    }
    int agreedClass = 0;
    int claimedClass = 0;
    Side claimant = null;
    for (DueTrip due : up) {
      Side other = due.channel.side == Side.A ? Side.B : Side.A;
      due.agreed |=
          up.stream().anyMatch(it -> it.channel.side == other)
              ? risen.contains(due) || nanos <= due.riseNanos + allow.deadlineNanos()
              : nanos <= due.riseNanos + allow.deadlineNanos()
                  && permits(placed.of(other), other, wires, nanos);
      agreedClass = due.agreed ? first(agreedClass, due.demandClass) : agreedClass;
      claimedClass = first(claimedClass, due.demandClass);
      claimant = !due.agreed && risen.contains(due) ? due.channel.side : claimant;
    }
    return new Marks(agreedClass, claimedClass, claimant, !risen.isEmpty(), fell);
  }

  /** Doubts a success that would be none, had its trip fallen due as early as the clocks allow. */
  void check(VoterRun run, long nanos) {
    for (DueTrip due : placed()) {
      if (due.stage == DueTrip.Stage.RISEN && nanos >= checkNanos(due)) {
        if (!run.answered(due.earliestNanos, allow)) {
          episodes.doubt(Doubt.UNSURE_TIME);
        }
        due.stage = DueTrip.Stage.WATCHED;
        unjudged.judged(due, channels);
      }
    }
  }

  /** Takes the trips off the clock of a run that has ended. */
  void leaveRun() {
    judged = new Spans();
    for (DueTrip due : placed()) {
      if (due.stage == DueTrip.Stage.PLACED) {
        due.stage = DueTrip.Stage.READ;
      } else {
        unjudged.judged(due, channels);
        due.stage = DueTrip.Stage.WATCHED;
        due.riseNanos = Long.MIN_VALUE / 2;
      }
    }
  }

  /** Raises a trip's marker now if it can be, and returns whether it was. */
  private boolean rise(DueTrip due, VoterRun run, long nanos) {
    boolean over = placer.fallNanos(due) <= nanos;
    if (run.current == null && due.riseNanos < nanos && !run.joined) {
      lose(due);
    }
    if (run.current == null) {
      // What is still due is judged from now on, as a demand that the voter has seen rise.
      due.stage = over ? DueTrip.Stage.DONE : DueTrip.Stage.PLACED;
      due.riseNanos = nanos + 1;
      if (over) {
        unjudged.lose(due);
      }
      return false;
    }
    if (over && due.riseNanos <= run.mergedNanos) {
      // Its readings came too late. If the wires showed a trip then, that has been judged.
      if (judged.overlaps(due.earliestNanos, due.riseNanos + allow.deadlineNanos())) {
        unjudged.judged(due, channels);
      } else {
        unjudged.lose(due);
      }
      due.stage = DueTrip.Stage.DONE;
      return false;
    }
    if (due.earliestNanos < unseenUntilNanos && !placer.surelyDueAt(due, nanos)) {
      lose(due);
      due.stage = DueTrip.Stage.DONE;
      return false;
    }
    if (nanos == unseenUntilNanos) {
      // It may have been a later rise of an episode that now seems to be over.
      episodes.doubt(Doubt.LOST_EVENTS);
    }
    due.riseNanos = nanos;
    due.stage = DueTrip.Stage.RISEN;
    return true;
  }

  /** The trip may have been a later rise of the episode that is under way. */
  private void lose(DueTrip due) {
    unjudged.lose(due);
    episodes.doubt(Doubt.LOST_EVENTS);
  }

  /** Where a channel's readings are missing, its trip line speaks for them. */
  private static boolean permits(PlacedReadings readings, Side side, long wires, long nanos) {
    return readings.perhapsPermitted(nanos)
        || (!readings.known(nanos) && VoterRun.tripped(side, wires));
  }

  private long checkNanos(DueTrip due) {
    return due.earliestNanos + allow.deadlineNanos();
  }

  private List<DueTrip> placed() {
    List<DueTrip> placed = new ArrayList<>();
    for (ChannelRecord channel : channels) {
      for (DueTrip due : channel.dues) {
        if (due.stage == DueTrip.Stage.READ) {
          break;
        } else if (due.stage != DueTrip.Stage.DONE) {
          placed.add(due);
        }
      }
    }
    return placed;
  }

  private static int first(int demandClass, int other) {
    return demandClass == 0 ? other : Math.min(demandClass, other);
  }
}
