package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One episode of the plant's marker, and what has been reported of it. */
final class MarkedDemand {
  final String boot;
  final long number;
  final boolean otherSettings;
  final List<PlantPulse> pulses = new ArrayList<>();

  /** The set that the voter's findings went to when the plant's event came. */
  String set;

  /** Whether the plant will add no pulse. */
  boolean over;

  /** Whether a gap in the plant's events may hide pulses of it. */
  boolean partial;

  /** Whether the {@link DemandTally} has counted it as unknown, because its start was lost. */
  boolean skipped;

  boolean unknown;

  /** Whether the judge's finding has given way to its unknown. That cannot be taken back. */
  boolean replacesFinding;

  /** How often it has become unknown. Each time needs a new id, since a count never rises. */
  long unknowns;

  /** The id under which it counts as a system failure; empty if it does not. */
  String failedAs = "";

  MarkedDemand(String boot, long number, boolean otherSettings, String set) {
    this.boot = boot;
    this.number = number;
    this.otherSettings = otherSettings;
    this.set = set;
  }

  String id() {
    return boot + ":demand-" + number;
  }

  String unknownId() {
    return unknowns > 1 ? id() + ":" + unknowns : id();
  }

  PlantPulse last() {
    return pulses.get(pulses.size() - 1);
  }

  /**
   * The voter's pulses whose ids stand for this demand. A voter that was away may take it for more
   * of the demand before, whose id must not vouch for this one. Only a new plant's first demand can
   * truly continue an earlier episode, and only an unbroken record shows that it does.
   */
  List<VoterPulse> seen() {
    List<VoterPulse> seen = new ArrayList<>();
    for (PlantPulse pulse : pulses) {
      VoterPulse it = pulse.seen;
      if (it != null
          && (it.begins
              || (number == 1 && it.sight == VoterPulse.Sight.TIMED && !it.partial)
              || seen.stream().anyMatch(other -> other.demandId.equals(it.demandId)))) {
        seen.add(it);
      }
    }
    return seen;
  }

  /** Whether it is over, and its marker was up for less than this time in all. */
  boolean shorterThan(long nanos) {
    return over
        && pulses.stream().allMatch(it -> it.fallNanos > it.nanos)
        && pulses.stream().mapToLong(it -> it.fallNanos - it.nanos).sum() < nanos;
  }

  /** Whether the judge took it for several demands, because the voter was away in between. */
  boolean split() {
    return seen().stream().map(it -> it.demandId).distinct().count() > 1;
  }

  static MarkedDemand read(Words in) {
    MarkedDemand demand = new MarkedDemand(in.text(), in.number(), in.truth(), in.text());
    demand.over = in.truth();
    demand.unknown = in.truth();
    demand.unknowns = in.number();
    demand.failedAs = in.text();
    if (in.more()) {
      demand.partial = in.truth();
      demand.skipped = in.truth();
      demand.replacesFinding = in.truth();
    }
    return demand;
  }

  String lines() {
    return Words.line(
            "demand",
            boot,
            number,
            otherSettings,
            set,
            over,
            unknown,
            unknowns,
            failedAs,
            partial,
            skipped,
            replacesFinding)
        + pulses.stream().map(PlantPulse::lines).collect(Collectors.joining());
  }
}
