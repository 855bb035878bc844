package org.divmon.internal.monitor.web;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.monitor.publish.RigEstimate;
import org.jspecify.annotations.Nullable;

/**
 * The newest messages and the estimate of one rig, in bounded memory. Each reader remembers the
 * last message that it saw. Nothing is queued for readers, so a slow one skips messages that have
 * been replaced. Any thread may use it.
 */
final class LatestMessages {
  /** A minute of them, for the trend. */
  private static final int TREND_VALUES = 120;

  private static final Map<String, Integer> KEPT_BY_TOPIC = keptByTopic();

  private final Map<String, Deque<HeldMessage>> byTopic = new HashMap<>();
  private final LatestState state = new LatestState();
  private long lastNumber;
  private @Nullable RigEstimate estimate;

  /** Keeps a message, unless the dashboard has no use for its topic. */
  synchronized void add(String topic, String payload, @Nullable Long arrivalNanos) {
    Integer kept = KEPT_BY_TOPIC.get(topic);
    if (kept == null) {
      return;
    }
    Deque<HeldMessage> held = byTopic.computeIfAbsent(topic, unused -> new ArrayDeque<>());
    if (held.size() == kept) {
      held.removeFirst();
    }
    held.addLast(new HeldMessage(++lastNumber, topic, payload, arrivalNanos));
  }

  /** The messages with a higher number that are still held, oldest first. */
  synchronized List<HeldMessage> after(long number) {
    if (number == lastNumber) {
      return List.of();
    }
    return byTopic.values().stream()
        .flatMap(Deque::stream)
        .filter(message -> message.number() > number)
        .sorted(Comparator.comparingLong(HeldMessage::number))
        .toList();
  }

  synchronized Optional<HeldMessage> latest(String topic) {
    return Optional.ofNullable(byTopic.get(topic)).map(Deque::getLast);
  }

  synchronized void estimate(RigEstimate newest) {
    estimate = newest;
  }

  synchronized Optional<RigEstimate> estimate() {
    return Optional.ofNullable(estimate);
  }

  LatestState state() {
    return state;
  }

  static String statusTopic(Node node) {
    return node.level() + "/status";
  }

  private static Map<String, Integer> keptByTopic() {
    Map<String, Integer> kept =
        new HashMap<>(
            Map.of(
                "estimate",
                1,
                "history",
                1,
                "demand",
                1,
                "disagreement",
                50,
                "alarm",
                20,
                "active-alarms",
                1,
                "values",
                TREND_VALUES));
    for (Node node : Node.values()) {
      kept.put(statusTopic(node), 1);
    }
    return Map.copyOf(kept);
  }
}
