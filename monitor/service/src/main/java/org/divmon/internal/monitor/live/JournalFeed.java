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

/** A part of the journal that is published in order, with a bookmark for how far that has got. */
interface JournalFeed {
  /** Messages, and what moves the bookmark past them. */
  record Batch(List<Message> messages, Runnable published) {}

  /** The next messages after the bookmark; null if it is at the end. */
  @Nullable Batch next(int limit);

  static JournalFeed ofFindings(
      JournalSetWriter ledger, Function<StoredFinding, Map<String, Object>> extra) {
    Messages messages = new Messages(ledger.key());
    return limit -> {
      List<StoredFinding> entries = ledger.unpublished(limit);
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
          () -> ledger.publishedThrough(last));
    };
  }

  static JournalFeed ofAlarms(RigLog log, Topics topics) {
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
