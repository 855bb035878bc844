package org.divmon.internal.testrig.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingRequest;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.witness.ReadingWitness;
import org.divmon.internal.monitor.witness.RecentScans;
import org.divmon.internal.monitor.witness.WitnessSink;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.voter.logic.EventRecorder;
import org.divmon.internal.voter.logic.Voter;
import org.divmon.internal.voter.logic.VoterInputs;

/**
 * The real channels and voter of any rig, in virtual time, whose messages go straight to a {@link
 * ReadingWitness}. Each board has a clock of its own, and B's scans lag A's.
 */
final class DirectWitnessRig implements WitnessSink {
  private static final long MILLI = 1_000_000;

  /** What a channel's sensor says at a time, in seconds. */
  interface Sensor {
    double read(Side side, double seconds);
  }

  private final class Board {
    final Side side;
    final Channel channel;
    final VoterInputs.ChannelLines lines;
    final List<ChannelScan> batch = new ArrayList<>();
    final List<ReadingBatch> kept = new ArrayList<>();
    final long startMillis;
    long scans;

    Board(Side side, Channel channel, VoterInputs.ChannelLines lines, long startMillis) {
      this.side = side;
      this.channel = faults.wrap(side, channel);
      this.lines = lines;
      this.startMillis = startMillis;
    }

    void step() {
      long millis = nowMillis - startMillis;
      if (millis >= 0 && millis % 10 == 0 && (millis == 0 || random.nextDouble() >= skippedShare)) {
        int[] counts = {rig.signals().get(0).toCount(sensor.read(side, nowMillis / 1e3))};
        long nanos = millis * MILLI + (side == Side.A ? 1 : -1) * millis * MILLI / 20_000;
        channel.step(counts, nanos);
        boolean clear = !channel.tripped();
        later(side == Side.A ? wireDelayOfAMillis : 0, () -> lines.clear = clear);
        lines.valid = channel.valid();
        lines.pulse = !lines.pulse;
        scans++;
        batch.add(new ChannelScan(nanos, counts, !clear, channel.valid(), new BitSet()));
      }
      if (millis % 100 == 0 && !batch.isEmpty()) {
        long sentNanos = batch.get(batch.size() - 1).nanos();
        ReadingBatch sent =
            new ReadingBatch(boot(side.name()), scans - batch.size() + 1, sentNanos, batch);
        batch.clear();
        kept.add(sent);
        send(sent);
      }
    }

    void send(ReadingBatch sent) {
      if (sendsReadings.contains(side)) {
        later(readingDelayMillis, () -> receive(side, sent));
      }
    }

    void resend(ReadingRequest request) {
      kept.stream()
          .filter(
              it -> it.firstScan() < request.beforeScan() && it.sentNanos() >= request.fromNanos())
          .forEach(this::send);
    }
  }

  final Rig rig;
  final Set<Side> sendsReadings = EnumSet.allOf(Side.class);
  final Map<String, Finding> findings = new LinkedHashMap<>();

  double skippedShare;
  int wireDelayOfAMillis;
  int readingDelayMillis = 1;
  int eventDelayMillis = 1;
  boolean relayWelded;
  boolean resends;
  int requestDelayMillis = 1;
  private boolean monitorAway;
  long watchedNanos;
  long ranNanos;

  private final InjectedFaults faults;
  private final Sensor sensor;
  private final Random random = new Random(1);
  private final VoterInputs in = new VoterInputs();
  private final TreeMap<Long, List<Runnable>> delayed = new TreeMap<>();
  private final List<Runnable> outbox = new ArrayList<>();
  private final List<Board> boards;
  private final Voter voter;
  private final EventRecorder recorder;
  private NodeClocks clocks = new NodeClocks();
  private RecentScans recent;
  private ReadingWitness witness;
  private long nowMillis;
  private long sequence;

  DirectWitnessRig(String rigFile, Sensor sensor, String... injected) {
    rig = RigFile.parse("name = 'r'\nsignal.pressure.range = [0, 20]\n" + rigFile).rig();
    this.sensor = sensor;
    faults = InjectedFaults.parse(List.of(injected), rig);
    boards =
        List.of(
            new Board(Side.A, new ChannelA(rig), in.a, 2),
            new Board(Side.B, new ChannelB(rig), in.b, 39));
    voter = new Voter(rig.timing());
    recorder = new EventRecorder(rig.timing(), this::event);
    startMonitor("");
  }

  void runUntil(double seconds) {
    for (; nowMillis < seconds * 1000; nowMillis++) {
      boards.forEach(Board::step);
      Optional.ofNullable(delayed.remove(nowMillis)).ifPresent(due -> due.forEach(Runnable::run));
      in.relayClosed = voter.relayEnergised() || (relayWelded && in.relayClosed);
      in.reset = nowMillis % 20 < 10;
      voter.step(in, nowMillis * MILLI);
      recorder.step(voter.state(), nowMillis * MILLI);
      if (nowMillis % 1000 == 0 && !monitorAway) {
        heartbeat(NodeEvent.ofVoter(boot("V"), sequence, nowMillis * MILLI, 0, voter.state()));
      }
      if (nowMillis % 100 == 0 && !monitorAway) {
        witness.step(true, false, nowMillis * MILLI);
        witness.requests(
            nowMillis * MILLI,
            (side, request) ->
                boards.stream()
                    .filter(it -> resends && it.side == side)
                    .forEach(it -> later(requestDelayMillis, () -> it.resend(request))));
      }
    }
  }

  /** Replaces the witness by one that has nothing but what this one saves. */
  void restartMonitor() {
    startMonitor(save());
  }

  /** Runs with no monitor, and then starts one from what was saved. The voter's events wait. */
  void runWithoutMonitorUntil(double seconds) {
    String saved = nowMillis == 0 ? "" : save();
    monitorAway = true;
    runUntil(seconds);
    monitorAway = false;
    startMonitor(saved);
    outbox.forEach(Runnable::run);
    outbox.clear();
  }

  /** Gives the witness a boot of the voter that ended too soon to send a heartbeat. */
  void earlierVoterBoot() {
    clocks.event("V0", 0, nowMillis * MILLI);
    witness.voterEvent(NodeEvent.ofVoter(boot("V0"), 1, 0, 0, 0));
  }

  String save() {
    return witness.save();
  }

  /** The demands' outcomes and the open disputes, and any finding that a healthy rig lacks. */
  List<String> summary() {
    List<String> words = new ArrayList<>();
    for (Finding finding : findings.values()) {
      if (finding instanceof Demand it) {
        words.add(it.outcome().name());
      } else if (finding instanceof Dispute it) {
        words.add((it.overtaken() ? "overtaken " : "dispute ") + it.ifReal());
      } else if (finding instanceof Spurious || (finding instanceof Unknown it && it.count() > 0)) {
        words.add(finding.getClass().getSimpleName());
      }
    }
    return words;
  }

  @Override
  public String setOf(Boot ofVoter, long nanos, long wallMillis) {
    return "set";
  }

  @Override
  public String setWithoutVoter(Boot channel) {
    return "set";
  }

  @Override
  public void add(String set, String boot, Finding finding, long wallMillis) {
    findings.put(finding.getClass().getSimpleName() + " " + finding.id(), finding);
  }

  @Override
  public void watched(String set, String boot, long watchedSoFarNanos, long ranSoFarNanos) {
    watchedNanos = watchedSoFarNanos;
    ranNanos = ranSoFarNanos;
  }

  @Override
  public void lines(VoterEvent event) {}

  private void startMonitor(String saved) {
    clocks = new NodeClocks();
    recent = new RecentScans(rig, clocks, clocks::offsetNanos);
    witness = new ReadingWitness(rig, clocks, recent, () -> nowMillis, saved, this);
  }

  private void receive(Side side, ReadingBatch batch) {
    if (monitorAway) {
      return;
    }
    clocks.heartbeat(side.name(), batch.sentNanos(), nowMillis * MILLI);
    recent.add(side, batch, nowMillis * MILLI);
    witness.readings(side, batch, nowMillis * MILLI);
  }

  private void event(long number, long nanos, long state) {
    sequence = number;
    Runnable arrive =
        () -> {
          clocks.event("V", nanos, nowMillis * MILLI);
          witness.voterEvent(NodeEvent.ofVoter(boot("V"), number, nanos, 0, state));
        };
    later(
        eventDelayMillis,
        () -> {
          if (monitorAway) {
            outbox.add(arrive);
          } else {
            arrive.run();
          }
        });
  }

  private void heartbeat(NodeEvent latest) {
    later(
        eventDelayMillis,
        () -> {
          clocks.heartbeat("V", latest.nanos(), nowMillis * MILLI);
          witness.voterHeartbeat(latest, false);
        });
  }

  private void later(long millis, Runnable action) {
    delayed.computeIfAbsent(nowMillis + millis, absent -> new ArrayList<>()).add(action);
  }

  private static Boot boot(String name) {
    return new Boot(name, "settings", WiringKind.SIMULATED, List.of());
  }
}
