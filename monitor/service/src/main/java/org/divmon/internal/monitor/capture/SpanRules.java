package org.divmon.internal.monitor.capture;

import java.util.Objects;
import java.util.OptionalLong;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding;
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
  private final boolean followsMarker;

  private SpanRules(Rig rig, boolean full) {
    timing = rig.timing();
    mostNanos = MOST_SCANS * timing.scanNanos();
    settlingNanos = Math.min(MOST_SCANS, Reference.settlingScans(rig)) * timing.scanNanos();
    approachNanos = full ? Math.max(APPROACH_NANOS, 5 * timing.scanNanos()) : 0;
    tailNanos = full ? Math.max(TAIL_NANOS, 2 * timing.scanNanos()) : 0;
    followsMarker = full;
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
    long latestNanos = startNanos - settlingNanos;
    long fromNanos = latestNanos - approachNanos;
    OptionalLong earlier = lines.lastMarker(fromNanos, startNanos);
    if (earlier.isPresent() && startNanos == finding.nanos()) {
      long quietNanos =
          lines
              .first(earlier.getAsLong(), startNanos, it -> !it.marker() && !it.a() && !it.b())
              .orElse(startNanos - timing.rearmNanos());
      fromNanos = Math.max(fromNanos, Math.min(latestNanos, quietNanos));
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
    if (!followsMarker) {
      return answeredNanos;
    }
    long limitNanos = Math.max(answeredNanos, zeroNanos + FOLLOWED_NANOS);
    long fallNanos = lines.first(answeredNanos, limitNanos, it -> !it.marker()).orElse(limitNanos);
    long toNanos = Math.min(fallNanos + tailNanos, zeroNanos + mostNanos);
    OptionalLong next = lines.riseAfterPause(zeroNanos, toNanos, timing.rearmNanos());
    return next.isPresent()
        ? Math.max(answeredNanos, next.getAsLong() - timing.rearmNanos())
        : toNanos;
  }

  /** The time between two looks at whether a marker has fallen. */
  long pollNanos() {
    return Math.max(timing.scanNanos(), tailNanos);
  }

  /** The reference looks two scans ahead, so a replay needs those too. */
  private long answerNanos() {
    return timing.deadlineNanos()
        + timing.feedbackNanos()
        + (Reference.LOOK_AHEAD + 1) * timing.scanNanos();
  }
}
