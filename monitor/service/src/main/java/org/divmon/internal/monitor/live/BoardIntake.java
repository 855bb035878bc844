package org.divmon.internal.monitor.live;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.Transport;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.jspecify.annotations.Nullable;

/** Takes the events and heartbeats of one rig's boards, and has the events judged. */
final class BoardIntake {
  private final Topics topics;
  private final RigLog log;
  private final LongSupplier epochMillis;
  private final LiveJudge judge;
  private final Map<Node, NodeIntake> nodes = new EnumMap<>(Node.class);

  BoardIntake(
      Rig rig,
      Calibration calibration,
      RigLog log,
      Alarms alarms,
      LiveFindings findings,
      LongSupplier epochMillis) {
    this.topics = new Topics(rig.name());
    this.log = log;
    this.epochMillis = epochMillis;
    judge =
        new LiveJudge(
            rig,
            log,
            alarms,
            (key, origin, finding, millis) ->
                findings.add(key.withCalibration(calibration), origin, finding, millis),
            () -> !otherSettings(Node.CHANNEL_A) && !otherSettings(Node.CHANNEL_B));
    String settings = TripSettings.of(rig).fingerprint();
    for (Node node : Node.values()) {
      if (node != Node.MONITOR) {
        nodes.put(node, new NodeIntake(node, settings, log, alarms, judge::accept));
      }
    }
  }

  static boolean sendsEvents(Node node) {
    return node != Node.MONITOR && node != Node.PLANT;
  }

  void recover() {
    judge.recover();
  }

  /** Returns false for a repeat. */
  boolean event(Node node, Payload payload, long nowNanos) {
    return node(node).event(payload);
  }

  void status(Node node, Payload status, boolean retained, long nowNanos) {
    node(node).liveness.status(status, retained, nowNanos, epochMillis.getAsLong());
  }

  /**
   * Lets time pass.
   *
   * @param listening false while the monitor has no broker
   */
  void step(boolean listening, long nowNanos) {
    long millis = epochMillis.getAsLong();
    nodes.values().forEach(node -> node.liveness.step(listening, nowNanos, millis));
    if (node(Node.VOTER).liveness.gone()) {
      judge.countPendingFailure();
    }
  }

  /** Stores what the next run might not find, should its rig file have other settings. */
  void stop() {
    judge.countPendingFailure();
  }

  void beforeCommit() {
    judge.save();
  }

  /** Tells each node which of its events are now in the journal. */
  void afterCommit(Transport transport) {
    nodes.forEach(
        (node, intake) -> {
          Ack ack = intake.order.takeAck();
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

  private boolean otherSettings(Node channel) {
    return node(channel).liveness.otherSettings();
  }

  private NodeIntake node(Node node) {
    return Objects.requireNonNull(nodes.get(node));
  }
}
