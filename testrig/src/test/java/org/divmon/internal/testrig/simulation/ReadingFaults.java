package org.divmon.internal.testrig.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.divmon.internal.board.uplink.ReadingSender;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;

/**
 * What a rig of three boards adds to a {@link Scenario}: sensors that are noisy or stuck, trip
 * wires that are stuck, and the real senders of readings, whose batches are lost or late.
 */
final class ReadingFaults implements Boards.Fittings {
  /** How much goes wrong in a seed. */
  enum Level {
    /** Nothing but the channels' blind regions, and skipped scans. */
    NONE,
    /** Sensors, wires and the relay too, but every message arrives. */
    PLANT,
    /** Messages and the monitor, but no board. */
    NETWORK,
    ALL
  }

  private record Late(int tick, Message message) {}

  private static final List<Fact> OF_PLANT =
      List.of(Fact.A_READS_HIGH, Fact.B_READS_HIGH, Fact.WELDED);
  private static final List<Fact> OF_NETWORK =
      List.of(Fact.MONITOR_DOWN, Fact.BROKER_DOWN, Fact.BAD_NETWORK, Fact.CLOCKS_WRONG);
  private static final List<Fact> OF_BOARDS =
      List.of(
          Fact.A_KEY,
          Fact.B_KEY,
          Fact.A_DOWN,
          Fact.B_DOWN,
          Fact.VOTER_DOWN,
          Fact.A_FROZEN,
          Fact.B_FROZEN,
          Fact.VOTER_FROZEN,
          Fact.A_BAD_READING,
          Fact.B_BAD_READING,
          Fact.COIL_CUT,
          Fact.DISK_FULL);

  final Level level;
  final boolean validWired;

  /** The tick of each channel boot's first scan. */
  final Map<String, Integer> firstTicks = new HashMap<>();

  private final Scenario scenario;
  private final SimulatedNetwork network;
  private final Random random;
  private final Map<Fact.Of, BitSet> sensorStuck = new EnumMap<>(Fact.Of.class);
  private final Map<Fact.Of, BitSet> wireStuck = new EnumMap<>(Fact.Of.class);
  private final Map<Fact.Of, BitSet> batchesLost = new EnumMap<>(Fact.Of.class);
  private final Map<Fact.Of, BitSet> batchesLate = new EnumMap<>(Fact.Of.class);
  private final Map<Fact.Of, ReadingSender> senders = new EnumMap<>(Fact.Of.class);
  private final List<Late> late = new ArrayList<>();
  private int now;

  ReadingFaults(Scenario scenario, SimulatedNetwork network, Level level, Random random) {
    this.scenario = scenario;
    this.network = network;
    this.level = level;
    this.random = random;
    // A sender ignores requests that are for another boot.
    network.ackListener =
        message -> senders.values().forEach(it -> it.requested(message.payload()));
    validWired = random.nextInt(3) > 0;
    boolean plant = level == Level.PLANT || level == Level.ALL;
    boolean messages = level == Level.NETWORK || level == Level.ALL;
    clearUnless(plant, OF_PLANT);
    clearUnless(messages, OF_NETWORK);
    clearUnless(level == Level.ALL, OF_BOARDS);
    for (Fact.Of channel : Fact.Of.values()) {
      sensorStuck.put(channel, times(plant, 200, 2000));
      wireStuck.put(channel, times(plant, 200, 1000));
      batchesLost.put(channel, times(messages, 50, 1000));
      batchesLate.put(channel, times(messages, 50, 1000));
      for (int skips = random.nextInt(40); skips > 0; skips--) {
        scenario.truth.setFor(channel.frozen, 1 + random.nextInt(Scenario.CALM), Truth.SCAN);
      }
    }
  }

  /** What a channel's sensor says, but for noise. */
  double sensed(Fact.Of channel, int tick) {
    return tick >= 0 && sensorStuck.get(channel).get(tick)
        ? 5
        : scenario.reading(channel, Math.max(0, tick));
  }

  /** Whether all that a channel sent between two ticks reached a running monitor in good time. */
  boolean delivered(Fact.Of channel, int from, int until) {
    Truth truth = scenario.truth;
    int first = Math.max(0, from);
    return batchesLost.get(channel).get(first, until).isEmpty()
        && batchesLate.get(channel).get(first, until).isEmpty()
        && Stream.of(Fact.MONITOR_DOWN, Fact.BROKER_DOWN, Fact.BAD_NETWORK, channel.down)
            .noneMatch(fact -> truth.ever(fact, from, until));
  }

  void step(int tick) {
    now = tick;
    late.stream().filter(it -> it.tick() == tick).forEach(it -> network.send(it.message()));
    late.removeIf(it -> it.tick() == tick);
  }

  @Override
  public double reading(Fact.Of channel, int tick, double undisturbed) {
    return sensed(channel, tick) + random.nextDouble(-0.2, 0.2);
  }

  @Override
  public boolean clearAtVoter(Fact.Of channel, int tick, boolean clear) {
    return clear || wireStuck.get(channel).get(tick);
  }

  @Override
  public boolean validAtVoter(boolean valid) {
    return valid || !validWired;
  }

  @Override
  public ChannelEventSink booted(Fact.Of channel, Node node, ChannelEventSink events) {
    String name = node.level() + "-" + now;
    String settings = TripSettings.of(Truth.RIG).fingerprint();
    Boot boot = new Boot(name, settings, WiringKind.SIMULATED, Scenario.FAULTS.labels());
    firstTicks.put(name, now);
    senders.put(
        channel,
        new ReadingSender(Truth.RIG, node, boot, (message, delivered) -> send(channel, message)));
    return senders.get(channel).after(events);
  }

  @Override
  public void running(Fact.Of channel, long nanos) {
    senders.get(channel).step(nanos);
  }

  private boolean send(Fact.Of channel, Message message) {
    if (batchesLate.get(channel).get(now)) {
      return late.add(new Late(now + 1 + random.nextInt(2 * Truth.SECOND), message));
    }
    return batchesLost.get(channel).get(now) || network.send(message);
  }

  private BitSet times(boolean any, int shortest, int longest) {
    BitSet ticks = new BitSet();
    for (int times = any && random.nextBoolean() ? 1 + random.nextInt(2) : 0; times > 0; times--) {
      int from = random.nextInt(Scenario.CALM);
      ticks.set(from, Math.min(Scenario.CALM, from + random.nextInt(shortest, longest)));
    }
    return ticks;
  }

  private void clearUnless(boolean kept, List<Fact> facts) {
    for (int tick = 0; !kept && tick < Scenario.END; tick++) {
      for (Fact fact : facts) {
        scenario.truth.set(fact, tick, false);
      }
    }
  }
}
