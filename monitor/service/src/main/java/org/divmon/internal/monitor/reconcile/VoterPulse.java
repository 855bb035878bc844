package org.divmon.internal.monitor.reconcile;

import java.util.EnumSet;
import java.util.Set;
import org.divmon.internal.monitor.judge.Outcome;

/** A pulse of the marker as the voter saw it. */
final class VoterPulse extends Pulse {
  /** Journals store these names. */
  enum Sight {
    /** The voter saw it rise. */
    TIMED,
    /** It rose while the voter was held up. */
    AFTER_STALL,
    /** It was already up when the voter started, or after events that were lost. */
    AFTER_BREAK
  }

  /** The judge's id of the demand that it belongs to. */
  final String demandId;

  final String set;
  final Sight sight;

  /** Whether the judge's demand began with it. */
  boolean begins;

  /** Whether a break in the voter's events may hide other rises of its episode. */
  boolean partial;

  /** The revisions of its demand that this process has offered. The journal needs each once. */
  final Set<Outcome> revisions = EnumSet.noneOf(Outcome.class);

  VoterPulse(String boot, long nanos, long epochMillis, String demandId, String set, Sight sight) {
    super(boot, nanos, epochMillis);
    this.demandId = demandId;
    this.set = set;
    this.sight = sight;
  }

  static VoterPulse read(Words in) {
    VoterPulse pulse =
        new VoterPulse(
            in.text(), in.number(), in.number(), in.text(), in.text(), Sight.valueOf(in.text()));
    pulse.fallNanos = in.number();
    pulse.begins = in.truth();
    pulse.partial = in.more() && in.truth();
    return pulse;
  }

  String line(String kind) {
    return Words.line(
        kind, boot, nanos, epochMillis, demandId, set, sight, fallNanos, begins, partial);
  }
}
