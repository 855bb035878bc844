package org.divmon.internal.monitor.judge;

import static org.divmon.internal.common.event.Flag.A_ALIVE;
import static org.divmon.internal.common.event.Flag.A_VALID;
import static org.divmon.internal.common.event.Flag.B_ALIVE;
import static org.divmon.internal.common.event.Flag.B_VALID;
import static org.divmon.internal.common.event.Flag.PERMIT_WIRED;
import static org.divmon.internal.common.event.Flag.RELAY_CLOSED;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;

/**
 * Voter events written by hand, in milliseconds, for a rig with the default times and rearm 2 s.
 */
final class Script {
  static final long MILLISECOND = 1_000_000;
  static final Rig RIG =
      RigFile.parse(
              """
          name = "r"
          rearm = "2s"
          signal.x.range = [0, 10]
          trip.low = { signal = "x", below = 1 }
          trip.high = { signal = "x", above = 9 }
          """)
          .rig();

  final List<VoterEvent> events = new ArrayList<>();
  private String boot = "boot";
  private long sequence;
  private long millis;
  private long flags;
  private int demandClass;
  private boolean pending = true;

  /** Starts with both channels healthy and clear, and the voter reset. */
  Script() {
    for (Flag flag : List.of(A_ALIVE, B_ALIVE, A_VALID, B_VALID, RELAY_CLOSED, PERMIT_WIRED)) {
      flags |= flag.when(true);
    }
  }

  /** Begins the next event, which has the last one's state until that is changed. */
  Script at(long time) {
    flush();
    millis = time;
    pending = true;
    flags &= ~Flag.STALLED.when(true);
    return this;
  }

  Script on(Flag... set) {
    for (Flag flag : set) {
      flags |= flag.when(true);
    }
    return this;
  }

  Script off(Flag... cleared) {
    for (Flag flag : cleared) {
      flags &= ~flag.when(true);
    }
    return this;
  }

  Script function(int number) {
    demandClass = number;
    return this;
  }

  Script due() {
    return on(Flag.MARKER, Flag.PERMIT);
  }

  /** These channels trip, and the voter and relay follow at once. */
  Script trip(Flag... channels) {
    return on(channels).on(Flag.LATCHED).off(RELAY_CLOSED);
  }

  /** The demand goes, the channels clear and the voter is reset. */
  Script calm() {
    return off(Flag.MARKER, Flag.PERMIT, Flag.A_TRIPPED, Flag.B_TRIPPED, Flag.LATCHED)
        .on(RELAY_CLOSED);
  }

  /** This many events before the present one never arrive. */
  Script lose(int count) {
    sequence += count;
    return this;
  }

  Script reboot() {
    at(0);
    boot += "'";
    sequence = 0;
    return this;
  }

  /** The findings once the events have ended, with each demand in its final form. */
  List<Finding> judge() {
    List<Finding> reports = new ArrayList<>();
    playInto(reports).finish();
    List<Finding> findings = new ArrayList<>();
    FinalDemands finalDemands = new FinalDemands(findings::add);
    reports.forEach(finalDemands);
    finalDemands.flush();
    return findings;
  }

  /** Every report so far, revisions included, with more events still to come. */
  List<Finding> soFar() {
    List<Finding> findings = new ArrayList<>();
    playInto(findings);
    return findings;
  }

  <T extends Finding> List<T> judge(Class<T> kind) {
    return judge().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  Judge playInto(List<Finding> findings) {
    flush();
    Judge judge = new Judge(RIG, findings::add);
    events.forEach(judge::accept);
    return judge;
  }

  private void flush() {
    if (pending) {
      events.add(
          new VoterEvent(
              boot,
              ++sequence,
              millis * MILLISECOND,
              VoterState.of(flags, demandClass, FirstOut.NONE)));
      pending = false;
    }
  }
}
