package org.divmon.internal.monitor.capture;

import java.util.Objects;
import java.util.OptionalLong;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.reference.Reference;

/** Decides when a rig's captures begin and end. */
public final class SpanRules {
  private static final long SECOND = 1_000_000_000L;
  private static final long APPROACH_NANOS = 5 * SECOND;
  private static final long TAIL_NANOS = 2 * SECOND;

  /** How long a trip that stays due is followed, if no answer to it is awaited. */
  private static final long FOLLOWED_NANOS = 10 * SECOND;

  /**
   * How long before a later rise its demand may have begun, and still be covered from its start.
   */
  private static final long EARLIER_RISES_NANOS = 30 * SECOND;

  /** Bounds the time on each side of time 0, and with it the memory of a recorder. */
  private static final long MOST_SCANS = 100_000;

  private final Timing timing;
  private final long mostNanos;
  private final long settlingNanos;
  private final long approachNanos;
  private final long tailNanos;
  private final boolean full;

  private SpanRules(Rig rig, boolean full) {
    timing = rig.timing();
    mostNanos = MOST_SCANS * timing.scanNanos();
    // An explanation looks back over a rate's window and a hold, but over no delay.
    long windowNanos =
        rig.trips().stream().mapToLong(it -> it.condition().windowNanos()).max().orElse(0);
    long settlingScans =
        full
            ? Reference.settlingScans(rig)
            : Reference.scansIn(rig, windowNanos + timing.holdNanos()) + 1;
    settlingNanos = Math.min(MOST_SCANS, settlingScans) * timing.scanNanos();
    approachNanos = full ? Math.max(APPROACH_NANOS, 5 * timing.scanNanos()) : 0;
    tailNanos = full ? Math.max(TAIL_NANOS, 2 * timing.scanNanos()) : 0;
    this.full = full;
  }

  /** For captures that are to be plotted and replayed. */
  public static SpanRules full(Rig rig) {
    return new SpanRules(rig, true);
  }

  /** For captures that need only give an {@link Explanation}. */
  public static SpanRules brief(Rig rig) {
    return new SpanRules(rig, false);
  }

  /** How far back readings must be kept, so that every capture can be cut from them. */
  public long historyNanos() {
    return Math.min(mostNanos, EARLIER_RISES_NANOS + settlingNanos + approachNanos)
        + Math.min(mostNanos, answerNanos() + Timing.LATE_NANOS + tailNanos);
  }

  /**
   * Begins early enough for windows, delays and holds to be as they were. The approach before that
   * is shortened where it would take in the demand before.
   */
  long from(Finding finding, long zeroNanos, LineHistory lines) {
    long startNanos =
        zeroNanos - finding.nanos() > EARLIER_RISES_NANOS ? zeroNanos : finding.nanos();
    // A slow approach is within a tolerance long before it is due, and channels may trip there. A
    // replay that began that late could not reset its voter.
    long permitNanos = lines.activeSince(startNanos);
    boolean fromPermit = full && startNanos - permitNanos <= mostNanos / 2;
    long latestNanos = (fromPermit ? permitNanos : startNanos) - settlingNanos;
    long fromNanos = latestNanos - approachNanos;
    OptionalLong earlier = lines.lastMarker(fromNanos, startNanos);
    if (earlier.isPresent() && startNanos == finding.nanos()) {
      long quietNanos =
          lines
              .first(earlier.getAsLong(), startNanos, it -> !it.marker() && !it.a() && !it.b())
              .orElse(startNanos - timing.rearmNanos());
      // If the end of that demand cannot be left out, it needs time to settle too.
      fromNanos =
          Math.max(fromNanos, quietNanos <= latestNanos ? quietNanos : latestNanos - settlingNanos);
    }
    return Math.max(fromNanos, zeroNanos - mostNanos);
  }

  /** The time by which the channels and the relay have given the answers that a finding names. */
  long answered(Finding finding, long zeroNanos) {
    long lengthNanos = answerNanos();
    if (finding instanceof Finding.Demand demand) {
      long lastNanos =
          Math.max(
              Objects.requireNonNullElse(demand.aResponseNanos(), 0L),
              Objects.requireNonNullElse(demand.bResponseNanos(), 0L));
      lengthNanos = Math.max(lengthNanos, lastNanos + answerNanos() - timing.deadlineNanos());
    }
    return zeroNanos + Math.min(mostNanos, lengthNanos);
  }

  /**
   * Ends a little after the marker has fallen, but before the next demand. Until the lines are
   * known up to the result, it may still change.
   */
  long to(Finding finding, long zeroNanos, LineHistory lines) {
    long answeredNanos = answered(finding, zeroNanos);
    if (!full) {
      return answeredNanos;
    }
    if (finding instanceof Finding.Demand demand && demand.outcome() == Outcome.OK) {
      // A success may need several short rises to add up to the deadline (E4).
      long markedNanos = lines.markedFor(zeroNanos, timing.deadlineNanos());
      answeredNanos = Math.max(answeredNanos, markedNanos + lookAheadNanos());
    }
    long limitNanos = Math.max(answeredNanos, zeroNanos + FOLLOWED_NANOS);
    long fallNanos = lines.first(answeredNanos, limitNanos, it -> !it.marker()).orElse(limitNanos);
    long toNanos = Math.min(fallNanos + tailNanos, zeroNanos + mostNanos);
    OptionalLong next = lines.activeAfterPause(zeroNanos, toNanos, timing.rearmNanos());
    return next.isPresent()
        ? Math.max(answeredNanos, next.getAsLong() - lookAheadNanos())
        : toNanos;
  }

  /** A capture's time 0. */
  long zero(Finding finding, LineHistory lines) {
    return finding instanceof Finding.Demand demand
        ? lines.decisiveRise(demand, timing.deadlineNanos())
        : finding.nanos();
  }

  /** The time between two looks at whether a marker has fallen. */
  long pollNanos() {
    return Math.max(timing.scanNanos(), tailNanos);
  }

  private long answerNanos() {
    return timing.deadlineNanos() + timing.feedbackNanos() + lookAheadNanos();
  }

  /** The reference looks two scans ahead, so a replay needs those too. */
  private long lookAheadNanos() {
    return (Reference.LOOK_AHEAD + 1) * timing.scanNanos();
  }
}
