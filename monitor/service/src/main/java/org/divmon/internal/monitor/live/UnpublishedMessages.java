package org.divmon.internal.monitor.live;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.monitor.journal.AlarmRow;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.publish.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A part of the journal that is published in order, with a stored bookmark that marks the last
 * message published.
 */
interface UnpublishedMessages {
  /** Messages, and the action that moves the bookmark past them once the broker has them. */
  record Batch(List<Message> messages, Runnable published) {}

  /** The next messages after the bookmark; null if it is at the end. */
  @Nullable Batch next(int limit);

  static UnpublishedMessages ofFindings(
      JournalSetWriter writer, Function<StoredFinding, Map<String, ?>> extra) {
    Messages messages = new Messages(writer.key());
    return limit -> {
      List<StoredFinding> entries = writer.unpublished(limit);
      if (entries.isEmpty()) {
        return null;
      }
      long last = entries.get(entries.size() - 1).position();
      return new Batch(
          entries.stream()
              .flatMap(
                  entry ->
                      messages
                          .finding(
                              entry.finding(),
                              entry.recordedAt().toEpochMilli(),
                              extra.apply(entry))
                          .stream())
              .toList(),
          () -> writer.publishedThrough(last));
    };
  }

  static UnpublishedMessages ofAlarms(RigLog log, Topics topics) {
    return limit -> {
      List<AlarmRow> alarms = log.unpublishedAlarms(limit);
      if (alarms.isEmpty()) {
        return null;
      }
      long last = alarms.get(alarms.size() - 1).position();
      return new Batch(
          alarms.stream()
              .map(alarm -> new Message(topics.alarm(), alarm.payload(), false))
              .toList(),
          () -> log.alarmsPublishedThrough(last));
    };
  }
}
