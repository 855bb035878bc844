package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.Transport;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.witness.RecentScans;
import org.jspecify.annotations.Nullable;

/**
 * Takes the events and heartbeats of one rig's boards, and has the voter's events judged: against
 * the plant's if the rig has a marker, and otherwise against the channels' readings.
 */
final class BoardIntake {
  /** A finding of the judge, which waits until the reconciler has had the event that gave it. */
  private record Found(SetKey key, FindingOrigin origin, Finding finding, long epochMillis) {}

  private final Topics topics;
  private final String settings;
  private final RigLog log;
  private final LongSupplier epochMillis;
  private final Runnable wrote;
  private final NodeClocks clocks = new NodeClocks();
  private final Witnesses witnesses;
  private final LiveSets sets;
  private final RecentDemands demands;
  private final PlantWitness witness;
  private final LiveJudge judge;
  private final LiveReadings readings;
  private final List<Found> found = new ArrayList<>();
  private final Map<Node, NodeIntake> nodes = new EnumMap<>(Node.class);
  private final List<BoardListener> listeners = new ArrayList<>();

  /** Leaves out a channel that has never reported, in a journal that knew the voter already. */
  private final List<Node> awaitedChannels;

  private @Nullable Long voterState;
  private long nowNanos;

  /**
   * Prepares the boards for {@link #recover}.
   *
   * @param wrote is told when the journal needs a commit
   */
  BoardIntake(
      WatchedRig watched,
      RigLog log,
      Alarms alarms,
      LiveFindings findings,
      LongSupplier epochMillis,
      Runnable wrote) {
    Rig rig = watched.rig();
    Calibration calibration = watched.calibration();
    String signals = RunPrograms.signalsFingerprint(rig);
    this.topics = new Topics(rig.name());
    this.settings = TripSettings.of(rig).fingerprint();
    this.log = log;
    this.epochMillis = epochMillis;
    this.wrote = wrote;
    witnesses = watched.witnesses();
    sets = new LiveSets(watched, log);
    boolean newRig = sets.history(Node.VOTER).latest() == null;
    awaitedChannels =
        Stream.of(Node.CHANNEL_A, Node.CHANNEL_B)
            .filter(channel -> newRig || sets.history(channel).latest() != null)
            .toList();
    demands = new RecentDemands(rig, log, sets, findings);
    witness = new PlantWitness(rig, log, alarms, clocks, demands::add);
    judge =
        new LiveJudge(
            rig,
            log,
            alarms,
            (key, origin, finding, millis) -> found.add(new Found(key, origin, finding, millis)),
            this::judged);
    readings =
        new LiveReadings(
            rig,
            log,
            clocks,
            epochMillis,
            new LiveReadings.Shared(
                sets,
                demands,
                findings,
                alarms,
                this::window,
                this::setWithoutVoter,
                this::judgedLines));
    for (Node node : Node.values()) {
      if (sendsEvents(node)) {
        String expected =
            node == Node.CHANNEL_A
                ? calibration.a()
                : node == Node.CHANNEL_B ? calibration.b() : "";
        nodes.put(
            node,
            new NodeIntake(
                node,
                new NodeAlarms(node, settings, expected, signals, alarms),
                log,
                alarms,
                event -> accept(node, event)));
      }
    }
  }

  static boolean sendsEvents(Node node) {
    return node != Node.MONITOR;
  }

  void addListener(BoardListener listener) {
    listeners.add(listener);
  }

  /** The channels' recent scans. A batch is among them before any listener is told of it. */
  RecentScans scans() {
    return readings.scans();
  }

  /** Whether each channel has told of all its boots since this time, or is known to be away. */
  boolean channelsKnownSince(long millis) {
    return awaitedChannels.stream()
        .map(this::node)
        .allMatch(channel -> channel.vouchedMillis >= millis || channel.liveness.stopped());
  }

  /** An event's time on the monitor's wall clock. */
  long happenedMillis(Node node, NodeEvent event) {
    return node(node).liveness.corrected(event.boot(), event.epochMillis());
  }

  void recover() {
    judge.recover();
    storeFound();
    witness.releaseHeld(this::plantEvent);
    readings.recover();
  }

  /** Returns false for a repeat. */
  boolean event(Node node, Payload payload, long nowNanos) {
    this.nowNanos = nowNanos;
    return node(node).event(payload);
  }

  void readings(Side side, ReadingBatch batch, long nowNanos) {
    this.nowNanos = nowNanos;
    if (batch.boot().settings().equals(settings)) {
      clocks.heartbeat(batch.boot().boot(), batch.sentNanos(), nowNanos);
      scans().add(side, batch, nowNanos);
      if (byReadings(batch.boot())) {
        readings.readings(side, batch, nowNanos);
      }
      listeners.forEach(listener -> listener.readings(side, batch, nowNanos));
    }
  }

  void status(Node node, Payload status, boolean retained, long nowNanos) {
    this.nowNanos = nowNanos;
    long millis = epochMillis.getAsLong();
    NodeIntake intake = node(node);
    intake.liveness.status(status, retained, nowNanos, millis);
    if (status.count("online") == 0) {
      if (node.isChannel() && intake.liveness.stopped() && sets.history(node).gone(millis)) {
        wrote.run();
      }
      if (node == Node.PLANT && intake.liveness.stopped() && sets.history(node).stopped(millis)) {
        wrote.run();
      }
      return;
    }
    Boot boot = Boot.read(status);
    long sentMillis =
        retained ? Math.min(millis, Timestamps.parse(status.name("timestamp"))) : millis;
    heard(
        node,
        boot,
        sentMillis - NodeLiveness.uptimeMillis(status) - BootHistory.UPTIME_STEP_MILLIS,
        false);
    if (retained) {
      return;
    }
    if (node.isChannel() && sets.history(node).stillRuns(boot)) {
      demands.review();
      wrote.run();
    }
    listeners.forEach(listener -> listener.heartbeat(node, status, nowNanos));
    if (!intake.liveness.sendsEarlierBoot()) {
      intake.vouchedMillis = millis;
    }
    if (status.has("nanos") && (node == Node.VOTER || node == Node.PLANT)) {
      clocks.heartbeat(boot.boot(), NodeLiveness.nanos(status), nowNanos);
    }
    intake.heartbeat(boot.boot(), status, clocks, nowNanos);
    if (node == Node.VOTER && byReadings(boot)) {
      readings.voterHeartbeat(boot, status, millis);
    } else if (node == Node.VOTER) {
      witness.voterHeartbeat(boot);
    } else if (node == Node.PLANT && !byReadings(boot) && !awaitsOtherRigFile(boot)) {
      witness.heartbeat(boot, status, currentSet(boot), nowNanos, millis);
    }
  }

  /**
   * Lets time pass.
   *
   * @param listening false while the monitor has no broker
   */
  void step(boolean listening, long nowNanos) {
    this.nowNanos = nowNanos;
    nodes.values().forEach(node -> node.liveness.step(listening, nowNanos));
    if (node(Node.VOTER).liveness.gone()) {
      judge.holdOpenDemandAsUnknown();
      storeFound();
    }
    if (readings.step(listening, node(Node.VOTER).liveness, nowNanos)) {
      wrote.run();
    }
    noteGoneChannels();
    demands.step(nowNanos);
    listeners.forEach(listener -> listener.step(nowNanos));
    if (reconcile()) {
      wrote.run();
    }
  }

  /** Stores what the next run might not find, should its rig file have other settings. */
  void stop() {
    judge.holdOpenDemandAsUnknown();
    storeFound();
    witness.stop(nowNanos, epochMillis.getAsLong());
    readings.stop();
    demands.stop();
    listeners.forEach(BoardListener::stop);
    wrote.run();
  }

  void beforeCommit() {
    reconcile();
    judge.save();
    witness.save();
    readings.save();
    demands.save(Math.min(node(Node.CHANNEL_A).vouchedMillis, node(Node.CHANNEL_B).vouchedMillis));
  }

  /** Tells each node which of its events are now in the journal, and asks for missing readings. */
  void afterCommit(Transport transport) {
    readings.takeRequests(
        (side, request) -> {
          Node channel = side == Side.A ? Node.CHANNEL_A : Node.CHANNEL_B;
          transport.publish(new Message(topics.ack(channel), request.toJson(), false));
        });
    nodes.forEach(
        (node, intake) -> {
          // A plant ends when it has its last acknowledgement. By then its demands must all count.
          boolean waits =
              node == Node.PLANT && (witness.plantMustWait() || readings.plantMustWait());
          Ack ack = waits ? null : intake.order.takeAck();
          if (ack != null) {
            transport.publish(new Message(topics.ack(node), ack.toJson(), false));
          }
        });
  }

  /** The key {@code nodes} of the monitor's heartbeat. */
  Map<String, Object> liveness(long nowNanos) {
    Map<String, Long> lost = log.lostEvents();
    Map<String, Object> byNode = new LinkedHashMap<>();
    nodes.forEach(
        (node, intake) -> {
          Map<String, @Nullable Object> liveness = intake.liveness.fields(nowNanos);
          liveness.put("lost_events", lost.getOrDefault(node.level(), 0L));
          byNode.put(node.level(), liveness);
        });
    return byNode;
  }

  /** What the channel that tripped said of a disagreement, as further keys of its message. */
  Map<String, Object> causes(StoredFinding entry) {
    if (entry.finding() instanceof Finding.Disagreement it && !it.timeline().isEmpty()) {
      Node channel = it.tripped() == Side.A ? Node.CHANNEL_A : Node.CHANNEL_B;
      return node(channel).causes.near(entry.recordedAt().toEpochMilli());
    }
    return Map.of();
  }

  private void accept(Node node, NodeEvent event) {
    long sinceMillis =
        Math.min(event.epochMillis(), epochMillis.getAsLong()) - event.nanos() / 1_000_000;
    heard(node, event.fromBoot(), sinceMillis, node(node).liveness.sendsEarlierBoot());
    if (node == Node.VOTER) {
      voterState = event.state();
      clocks.event(event.boot(), event.nanos(), nowNanos);
      if (byReadings(event.fromBoot())) {
        readings.voterEvent(event);
      } else {
        judge.accept(event);
        storeFound();
      }
      listeners.forEach(listener -> listener.voterEvent(event, nowNanos));
    } else if (node != Node.PLANT) {
      node(node).causes.add(event);
    } else if (byReadings(event.fromBoot())) {
      readings.plantEvent(nowNanos);
    } else if (awaitsOtherRigFile(event.fromBoot())) {
      witness.hold(event);
    } else {
      clocks.event(event.boot(), event.nanos(), nowNanos);
      plantEvent(event);
    }
  }

  private void heard(Node node, Boot boot, long sinceMillis, boolean earlier) {
    if (sets.history(node).heard(boot, sinceMillis, earlier)) {
      demands.review();
      wrote.run();
    }
  }

  /** A channel that is lost to the monitor and dead to the voter may come back as anything. */
  private void noteGoneChannels() {
    for (Side side : Side.values()) {
      Node channel = LiveSets.channel(side);
      boolean dead = voterState != null && !side.alive.in(voterState);
      if (dead
          && node(channel).liveness.gone()
          && sets.history(channel).gone(epochMillis.getAsLong())) {
        wrote.run();
      }
    }
  }

  private void plantEvent(NodeEvent event) {
    witness.plantEvent(event, currentSet(event.fromBoot()));
  }

  private void judged(NodeEvent event, @Nullable String demandId) {
    judgedLines(event.toVoterEvent());
    RecentDemands.Window window = window(event.boot(), event.nanos(), event.epochMillis());
    String set = sets.ofVoter(event.fromBoot(), window.fromMillis());
    if (demandId != null) {
      set = demands.place(demandId, set, event.boot(), event.nanos(), window);
    }
    witness.voterEvent(event, demandId, set, window.toMillis());
    storeFound();
  }

  private void judgedLines(VoterEvent event) {
    listeners.forEach(listener -> listener.judgedEvent(event, nowNanos));
  }

  private boolean byReadings(Boot boot) {
    return witnesses.on(boot.source()) == DemandWitness.READINGS;
  }

  private void storeFound() {
    for (Found it : found) {
      Finding finding = it.finding();
      String boot = it.origin().name();
      RecentDemands.Window window = window(boot, finding.nanos(), it.epochMillis());
      String set = sets.id(it.key(), window.fromMillis());
      if (finding instanceof Demand) {
        demands.place(finding.id(), set, boot, finding.nanos(), window);
      }
      if (witness.admits(finding)) {
        demands.add(set, boot, finding, it.epochMillis());
      }
    }
    found.clear();
  }

  /**
   * When the voter's clock showed a time. Its wall clock is used only if nothing better is known.
   */
  private RecentDemands.Window window(String boot, long nanos, long wallMillis) {
    long latestMillis =
        epochMillis.getAsLong() - clocks.ageNanos(boot, nanos, nowNanos) / 1_000_000;
    return new RecentDemands.Window(
        clocks.steady(boot) ? latestMillis : Math.min(wallMillis, latestMillis), latestMillis);
  }

  private boolean reconcile() {
    return witness.step(nowNanos, epochMillis.getAsLong(), node(Node.PLANT).liveness.stopped());
  }

  private String setWithoutVoter(Boot board) {
    return sets.current(board, node(Node.VOTER).liveness.online(), epochMillis.getAsLong());
  }

  private String currentSet(Boot plant) {
    String set = setWithoutVoter(plant);
    if (sets.guessing()) {
      witness.guessed(set);
    }
    return set;
  }

  /** Whether the plant and the voter agree on other settings, so that nothing is judged now. */
  private boolean awaitsOtherRigFile(Boot plant) {
    Boot voter = sets.history(Node.VOTER).latest();
    return !plant.settings().equals(settings)
        && voter != null
        && voter.settings().equals(plant.settings());
  }

  private NodeIntake node(Node node) {
    return Objects.requireNonNull(nodes.get(node));
  }
}
