package org.divmon.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.voter.logic.EventRecorder;
import org.divmon.internal.voter.logic.Voter;
import org.divmon.internal.voter.logic.VoterInputs;

/**
 * A healthy rig of three boards as a monitor hears it: the real logic and uplinks, on noisy
 * sensors. Its caller gives it every millisecond, however late, so that one thread can run many
 * such rigs.
 */
final class GeneratedRig implements AutoCloseable {
  static final int CYCLE_MILLIS = 5000;
  private static final int SIGNALS = 8;
  private static final int SCAN_MILLIS = 10;
  private static final int DEMAND_MILLIS = 400;
  private static final int RESET_FROM_MILLIS = 2000;
  private static final int RESET_MILLIS = 200;

  /** The last signal has a rate function, which only the noise exercises. */
  private static final int LEVELS = SIGNALS - 1;

  private record SendingChannel(
      Channel logic, ChannelEventSink sink, VoterInputs.ChannelLines lines, int phaseMillis) {}

  private final Rig rig;
  private final int firstDemandMillis;
  private final List<Uplink> uplinks;
  private final List<SendingChannel> channels;
  private final VoterInputs inputs = new VoterInputs();
  private final Voter voter;
  private final EventRecorder recorder;
  private final SplittableRandom noise;
  private final int[] counts = new int[SIGNALS];
  private int demands;

  /** The text of its rig file. */
  static String file(String name) {
    StringBuilder text =
        new StringBuilder(
            """
            name = "%s"
            witness = "readings"
            rearm = "1s"
            bound.target.pfd = 1e-3
            trip.rate = {signal = "s%d", rises = 20, window = "500ms", tolerance = 2}
            """
                .formatted(name, LEVELS));
    for (int signal = 0; signal < SIGNALS; signal++) {
      text.append("signal.s%d.range = [0, 16]\n".formatted(signal));
    }
    for (int signal = 0; signal < LEVELS; signal++) {
      text.append(
          "trip.high%d = {signal = \"s%d\", above = 10, hysteresis = 0.2, tolerance = 0.2}\n"
              .formatted(signal, signal));
    }
    return text.toString();
  }

  /**
   * Starts the three uplinks.
   *
   * @param firstDemandMillis at least one cycle, in which the rig is reset for the first time
   */
  GeneratedRig(RigFile file, Broker broker, Path folder, int firstDemandMillis) {
    rig = file.rig();
    this.firstDemandMillis = firstDemandMillis;
    noise = new SplittableRandom(firstDemandMillis);
    Uplink a = uplink(file, Node.CHANNEL_A, broker, folder);
    Uplink b = uplink(file, Node.CHANNEL_B, broker, folder);
    Uplink voting = uplink(file, Node.VOTER, broker, folder);
    uplinks = List.of(a, b, voting);
    channels =
        List.of(
            new SendingChannel(new ChannelA(rig), a.channelEvents(), inputs.a, 0),
            new SendingChannel(new ChannelB(rig), b.channelEvents(), inputs.b, 3));
    voter = new Voter(rig.timing());
    recorder = new EventRecorder(rig.timing(), voting.voterEvents());
  }

  /** Runs the scans of one millisecond, which {@link System#nanoTime} has already reached. */
  void step(int millis, long nowNanos) {
    int cycle = Math.floorDiv(millis - firstDemandMillis, CYCLE_MILLIS);
    int phaseMillis = Math.floorMod(millis - firstDemandMillis, CYCLE_MILLIS);
    boolean due = cycle >= 0 && phaseMillis < DEMAND_MILLIS;
    demands += due && phaseMillis == 0 ? 1 : 0;
    for (SendingChannel channel : channels) {
      if (millis % SCAN_MILLIS == channel.phaseMillis()) {
        scan(channel, due ? cycle % LEVELS : -1, nowNanos);
      }
    }
    inputs.relayClosed = voter.relayEnergised();
    inputs.reset =
        phaseMillis >= RESET_FROM_MILLIS && phaseMillis < RESET_FROM_MILLIS + RESET_MILLIS;
    voter.step(inputs, nowNanos);
    recorder.step(voter.state(), nowNanos);
  }

  String name() {
    return rig.name();
  }

  /** How many demands have begun. */
  int demands() {
    return demands;
  }

  @Override
  public void close() {
    uplinks.forEach(Uplink::close);
  }

  private void scan(SendingChannel channel, int highSignal, long nowNanos) {
    for (int signal = 0; signal < SIGNALS; signal++) {
      double value = (signal == highSignal ? 12 : 5) + noise.nextDouble(-0.05, 0.05);
      counts[signal] = rig.signals().get(signal).toCount(value);
    }
    channel.logic().step(counts, nowNanos);
    channel.lines().clear = !channel.logic().tripped();
    channel.lines().valid = channel.logic().valid();
    channel.lines().pulse = !channel.lines().pulse;
    channel.sink().step(channel.logic(), counts, nowNanos);
  }

  private static Uplink uplink(RigFile file, Node node, Broker broker, Path folder) {
    return Uplink.start(
        file,
        node,
        Boot.newBoot(file.rig(), WiringKind.SIMULATED, List.of()),
        Optional.of(broker),
        folder.resolve(file.rig().name() + "." + node.level()),
        Map::of);
  }
}
