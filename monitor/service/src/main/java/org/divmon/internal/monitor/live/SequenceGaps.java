package org.divmon.internal.monitor.live;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.OutcomeLog;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.publish.Alarm;
import org.jspecify.annotations.Nullable;

/**
 * Counts as unknown the numbers that an outside sender's {@code sequence} has skipped, until they
 * come. A gap is in the journal at once. Only its alarm waits, for messages that are out of order.
 */
final class SequenceGaps {
  private static final long ALARM_DELAY_NANOS = 2_000_000_000L;
  private static final int MOST_WAITING_ALARMS = 1000;

  /** Far more than any evidence outweighs, and far from overflowing a total. */
  private static final long MOST_UNKNOWN = 1_000_000_000_000L;

  /** The numbers {@code first} to {@code last} of one run, of which so many have not come. */
  private record Gap(String run, long first, long last, long missing) {
    Finding.Unknown finding(long most) {
      return new Finding.Unknown(
          "gap:" + run + ":" + first,
          0,
          null,
          Finding.Unknown.Cause.SEQUENCE_GAP,
          Math.min(most, missing),
          "the sender's sequence skipped "
              + (first == last ? "number " + first : "numbers " + first + " to " + last));
    }
  }

  private final RigLog log;
  private final OutcomeLog seen;
  private final JournalSetWriter writer;
  private final Alarms alarms;
  private final Consumer<Finding.Unknown> store;
  private final Map<String, Finding.Unknown> waiting = new LinkedHashMap<>();
  private @Nullable Long waitingSinceNanos;

  SequenceGaps(
      RigLog log,
      OutcomeLog seen,
      JournalSetWriter writer,
      Alarms alarms,
      Consumer<Finding.Unknown> store) {
    this.log = log;
    this.seen = seen;
    this.writer = writer;
    this.alarms = alarms;
    this.store = store;
    // The last run may have been killed before its alarms were due. None is raised twice.
    seen.latestUnknown(MOST_WAITING_ALARMS).stream()
        .filter(unknown -> unknown.cause() == Finding.Unknown.Cause.SEQUENCE_GAP)
        .forEach(gap -> waiting.put(gap.id(), gap));
  }

  /**
   * Notes that a number has come.
   *
   * @param newDemand whether it is of a demand not heard of before. With a number that is not, and
   *     no boot, that means that the sender has started counting again
   */
  void arrived(String boot, long number, boolean newDemand) {
    String run = boot.isEmpty() ? log.note("sequence restarts").orElse("/0") : boot;
    // This note is the rig's, not the set's, so that a change of settings opens no gap.
    String name = "sequence " + run;
    long highest = log.note(name).map(Long::parseLong).orElseGet(() -> start(number));
    if (number > highest) {
      log.note(name, String.valueOf(number));
      if (number - 1 > highest) {
        long room = Math.max(1, MOST_UNKNOWN - writer.evidence().unknown());
        Finding.Unknown gap =
            save(new Gap(run, highest + 1, number - 1, number - 1 - highest), room);
        waiting.put(gap.id(), gap);
        if (waiting.size() > MOST_WAITING_ALARMS) {
          raiseAlarms();
        }
      }
    } else if (!fill(run, number) && boot.isEmpty() && newDemand) {
      log.note("sequence restarts", "/" + (Long.parseLong(run.substring(1)) + 1));
      arrived(boot, number, false);
    }
  }

  void step(long nowNanos) {
    if (waiting.isEmpty()) {
      waitingSinceNanos = null;
    } else if (waitingSinceNanos == null) {
      waitingSinceNanos = nowNanos;
    } else if (nowNanos - waitingSinceNanos >= ALARM_DELAY_NANOS) {
      raiseAlarms();
    }
  }

  void raiseAlarms() {
    waiting.values().forEach(gap -> alarms.raise(Alarm.unknownDemand(writer.key().id(), gap)));
    waiting.clear();
  }

  /** A release that did not read sequences has counted the numbers before the first one seen. */
  private long start(long number) {
    boolean first = log.note("sequence seen").isEmpty();
    log.note("sequence seen", "yes");
    return first && seen.outsideSets().stream().anyMatch(set -> set.basis().earlierRules())
        ? number - 1
        : 0;
  }

  /** Returns whether the number was missing. */
  private boolean fill(String run, long number) {
    String[] stored =
        seen.firstNote(noteName(run, number), noteName(run, Long.MAX_VALUE))
            .orElse("")
            .split(" ", -1);
    if (stored.length < 3
        || number < Long.parseLong(stored[0])
        || !seen.noteIfNew("filled " + run + "/" + number, "")) {
      return false;
    }
    Finding.Unknown rest =
        save(
            new Gap(
                run,
                Long.parseLong(stored[0]),
                Long.parseLong(stored[1]),
                Long.parseLong(stored[2]) - 1),
            MOST_UNKNOWN);
    waiting.computeIfPresent(rest.id(), (id, before) -> rest.count() == 0 ? null : rest);
    return true;
  }

  private Finding.Unknown save(Gap gap, long most) {
    seen.note(
        noteName(gap.run(), gap.last()), gap.first() + " " + gap.last() + " " + gap.missing());
    Finding.Unknown finding = gap.finding(most);
    store.accept(finding);
    return finding;
  }

  /** Names sort by the gap's last number, so the first from a number on is the gap it may be in. */
  private static String noteName(String run, long last) {
    return String.format(Locale.ROOT, "gap %s/%019d", run, last);
  }
}
