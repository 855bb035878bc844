package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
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
import org.divmon.internal.monitor.judge.Finding.Demand;

/**
 * Voter events written by hand, in milliseconds. Unless another is given, the rig has rearm 2 s and
 * the default times: scan 10 ms, voter scan 1 ms, deadline and hold 100 ms, feedback 50 ms and
 * watchdog 250 ms.
 */
final class Script {
  static final long MILLISECOND = 1_000_000;
  static final Rig RIG = rig("rearm = '2s'");

  final List<VoterEvent> events = new ArrayList<>();
  private final Rig rig;
  private String boot = "boot";
  private long sequence;
  private long millis;
  private long flags;
  private int demandClass;
  private boolean pending = true;

  /** Starts with both channels healthy and clear, and the voter reset. */
  Script() {
    this(RIG);
  }

  /** The same for a rig with other times. */
  Script(Rig rig) {
    this.rig = rig;
    for (Flag flag : List.of(A_ALIVE, B_ALIVE, A_VALID, B_VALID, RELAY_CLOSED, PERMIT_WIRED)) {
      flags |= flag.when(true);
    }
  }

  /** A rig whose functions are "low" and "high", with these lines of a rig file for its times. */
  static Rig rig(String... times) {
    return RigFile.parse(
            """
            name = "r"
            signal.x.range = [0, 10]
            trip.low = { signal = "x", below = 1 }
            trip.high = { signal = "x", above = 9 }
            """
                + String.join("\n", times))
        .rig();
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

  /** These channels trip and the voter latches, but the relay has yet to follow. */
  Script latch(Flag... channels) {
    return on(channels).on(Flag.LATCHED);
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

  /** The final form of the demand, which must be the only one. */
  Demand demand() {
    List<Demand> demands = judge(Demand.class);
    assertThat(demands).hasSize(1);
    return demands.get(0);
  }

  Judge playInto(List<Finding> findings) {
    flush();
    Judge judge = new Judge(rig, findings::add);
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
