package org.divmon.internal.testrig.simulation;

import static org.divmon.internal.testrig.simulation.Truth.RIG;
import static org.divmon.internal.testrig.simulation.Truth.TICK_NANOS;

import java.util.Random;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.voter.logic.EventRecorder;
import org.divmon.internal.voter.logic.Lateness;
import org.divmon.internal.voter.logic.Voter;
import org.divmon.internal.voter.logic.VoterInputs;

/**
 * The real channels, voter and recorder between wires and relays. A board that is down or frozen
 * leaves its lines as they were; one that restarts keeps none of its state.
 */
final class Boards {
  /** What stands between the channels and their sensors, the voter and the network. */
  interface Fittings {
    default double reading(Fact.Of channel, int tick, double undisturbed) {
      return undisturbed;
    }

    default boolean clearAtVoter(Fact.Of channel, int tick, boolean clear) {
      return clear;
    }

    default boolean validAtVoter(boolean valid) {
      return valid;
    }

    /** Returns the sink for the scans of a channel that has just started. */
    default ChannelEventSink booted(Fact.Of channel, Node node, ChannelEventSink events) {
      return events;
    }

    /** Is told of each tick in which a channel runs, on that channel's clock. */
    default void running(Fact.Of channel, long nanos) {}
  }

  private final Fittings fittings;
  private final Scenario scenario;
  private final Truth truth;
  private final SimulatedNetwork backhaul;
  private final Random random;
  private final VoterInputs in = new VoterInputs();
  private final ChannelBoard a = new ChannelBoard(Fact.Of.A, Side.A, Node.CHANNEL_A, in.a);
  private final ChannelBoard b = new ChannelBoard(Fact.Of.B, Side.B, Node.CHANNEL_B, in.b);
  private Voter voter;
  private EventRecorder recorder;
  private Lateness lateness;
  private long voterClockNanos;
  private int voterTick;
  private boolean coil;
  private boolean watchdog;
  private int watchdogRose = -Truth.WATCHDOG;

  Boards(Scenario scenario, SimulatedNetwork backhaul, Random random) {
    this(scenario, backhaul, random, new Fittings() {});
  }

  Boards(Scenario scenario, SimulatedNetwork backhaul, Random random, Fittings fittings) {
    this.fittings = fittings;
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.backhaul = backhaul;
    this.random = random;
    in.permitWired = true;
  }

  void step(int tick) {
    a.step(tick);
    b.step(tick);
    int then = tick - Truth.RELAY_TRAVEL;
    in.relayClosed =
        (truth.at(Fact.COIL, then) && !truth.at(Fact.COIL_CUT, then))
            || (truth.at(Fact.WELDED, tick) && in.relayClosed);
    if (truth.at(Fact.VOTER_DOWN, tick)) {
      voter = null;
      backhaul.crash(Node.VOTER);
    } else if (!truth.at(Fact.VOTER_FROZEN, tick)) {
      vote(tick);
    }
    truth.set(Fact.COIL, tick, coil);
    truth.set(Fact.WATCHDOG, tick, watchdog);
    truth.set(Fact.RELAY_CLOSED, tick, in.relayClosed);
    truth.set(Fact.PLANT_POWERED, tick, in.relayClosed && tick - watchdogRose < Truth.WATCHDOG);
  }

  private void vote(int tick) {
    if (voter == null) {
      voter = new Voter(RIG.timing());
      recorder = new EventRecorder(RIG.timing(), backhaul.bootVoter(tick));
      voterClockNanos = clockOrigin(tick);
      lateness = new Lateness(RIG.timing());
      voterTick = tick;
      truth.set(Fact.VOTER_BOOTED, tick, true);
    }
    in.reset = truth.at(Fact.RESET, tick);
    in.marker = truth.at(Fact.MARKER, tick);
    in.permit = truth.at(Fact.PERMIT, tick);
    in.doubt = truth.at(Fact.DOUBT, tick);
    in.demandClass = 1;
    lateness.mark(
        in, (tick - voterTick) * TICK_NANOS, voter.unfedNanos(voterClockNanos + tick * TICK_NANOS));
    voterTick = tick;
    voter.step(in, voterClockNanos + tick * TICK_NANOS);
    recorder.step(voter.state(), voterClockNanos + tick * TICK_NANOS);
    // If both outboxes have lost their newest events, only the voter's next one ends the demand.
    // That comes within a minute, or as here when its service ends.
    if (tick == Scenario.END - Truth.SECOND && backhaul.plantLostEvents()) {
      recorder.repeat(voterClockNanos + tick * TICK_NANOS);
    }
    watchdogRose = voter.watchdog() && !watchdog ? tick : watchdogRose;
    coil = voter.relayEnergised();
    watchdog = voter.watchdog();
    truth.set(Fact.VOTER_SCANNED, tick, true);
    backhaul.report(Node.VOTER, tick);
  }

  /** Each boot has a monotonic clock of its own, and some wrap around during the run. */
  private long clockOrigin(int tick) {
    return random.nextBoolean()
        ? random.nextLong()
        : Long.MAX_VALUE - (tick + random.nextInt(Scenario.CALM)) * TICK_NANOS;
  }

  private final class ChannelBoard {
    private final Fact.Of facts;
    private final Side side;
    private final Node node;
    private final VoterInputs.ChannelLines lines;
    private final int[] counts = new int[1];
    private Channel channel;
    private ChannelEventSink events;
    private long clockNanos;
    private int lastTick;

    ChannelBoard(Fact.Of facts, Side side, Node node, VoterInputs.ChannelLines lines) {
      this.facts = facts;
      this.side = side;
      this.node = node;
      this.lines = lines;
    }

    void step(int tick) {
      if (truth.at(facts.down, tick)) {
        channel = null;
        backhaul.crash(node);
      } else if (!truth.at(facts.frozen, tick)) {
        if (channel == null) {
          boot(tick);
        } else if (tick - lastTick >= Truth.SCAN) {
          scan(tick);
        }
        backhaul.report(node, tick);
        fittings.running(facts, clockNanos + tick * TICK_NANOS);
      }
      lines.key = truth.at(facts.key, tick);
      truth.set(facts.clear, tick, lines.clear);
      truth.set(facts.valid, tick, lines.valid);
      truth.set(facts.pulse, tick, lines.pulse);
    }

    private void boot(int tick) {
      channel = Scenario.FAULTS.wrap(side, side == Side.A ? new ChannelA(RIG) : new ChannelB(RIG));
      events =
          scenario.channelsReport ? backhaul.boot(node).channelEvents() : (it, read, nanos) -> {};
      events = fittings.booted(facts, node, events);
      clockNanos = clockOrigin(tick);
      lastTick = tick - random.nextInt(Truth.SCAN);
      lines.valid = fittings.validAtVoter(false);
      lines.clear = false;
      lines.pulse = false;
    }

    private void scan(int tick) {
      boolean blind = tick - lastTick >= Truth.SUPERVISION;
      double reading = fittings.reading(facts, tick, scenario.reading(facts, tick));
      counts[0] = blind ? Channel.BAD : RIG.signals().get(0).toCount(reading);
      lastTick = tick;
      channel.step(counts, clockNanos + tick * TICK_NANOS);
      events.step(channel, counts, clockNanos + tick * TICK_NANOS);
      lines.valid = fittings.validAtVoter(channel.valid());
      lines.clear = fittings.clearAtVoter(facts, tick, !channel.tripped());
      lines.pulse = !lines.pulse;
      truth.set(facts.scanned, tick, true);
    }
  }
}
