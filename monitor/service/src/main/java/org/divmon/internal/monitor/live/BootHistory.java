package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.monitor.journal.RigLog;
import org.jspecify.annotations.Nullable;

/**
 * Which boot of a node ran when, on the monitor's wall clock. It is kept in the journal, since a
 * demand may be judged after its node or the monitor has restarted.
 */
final class BootHistory {
  /** A heartbeat gives its uptime in whole seconds, so a boot's start is taken this much early. */
  static final long UPTIME_STEP_MILLIS = 1000;

  private static final int MOST_BOOTS = 32;

  private static final long NEVER = Long.MAX_VALUE;

  /**
   * A boot, or with null the time after a node has stopped.
   *
   * @param goneMillis when a channel was found to have gone, unless it has been heard again
   * @param replaced whether something that does not report has driven its wires since then
   */
  private record Period(long sinceMillis, @Nullable Boot boot, long goneMillis, boolean replaced) {
    Period(long sinceMillis, @Nullable Boot boot) {
      this(sinceMillis, boot, NEVER, false);
    }

    boolean replacedBefore(long millis) {
      return replaced && goneMillis < millis;
    }

    long surelyBegunMillis() {
      return sinceMillis + (boot == null ? 0 : UPTIME_STEP_MILLIS);
    }
  }

  private final RigLog log;
  private final String note;
  private final List<Period> periods = new ArrayList<>();

  BootHistory(Node node, RigLog log) {
    this.log = log;
    note = "boots " + node.level();
    for (String line : log.note(note).orElse("").lines().toList()) {
      Payload saved = Payload.parse(line);
      periods.add(
          new Period(
              saved.count("since"),
              saved.has("boot") ? Boot.read(saved) : null,
              saved.has("gone") ? saved.count("gone") : NEVER,
              saved.has("replaced")));
    }
  }

  /**
   * Notes a boot, and returns whether it was new.
   *
   * @param earlier whether it is known to have run before the latest
   */
  boolean heard(Boot boot, long sinceMillis, boolean earlier) {
    if (periods.stream().anyMatch(it -> boot.equals(it.boot()))) {
      return false;
    }
    add(boot, sinceMillis, earlier);
    return true;
  }

  /** Notes that the node has stopped, and returns whether that was news. */
  boolean stopped(long millis) {
    boolean ran = latest() != null;
    if (ran) {
      add(null, millis, false);
    }
    return ran;
  }

  /**
   * Notes that a channel's latest boot seems to have ended, and returns whether that was news. What
   * drives its wires from now on may be anything.
   */
  boolean gone(long millis) {
    return latest() != null
        && periods.get(periods.size() - 1).goneMillis() == NEVER
        && setGone(Timestamps.clamp(millis), false);
  }

  /** Notes that a boot still runs, and returns whether it had been taken for gone. */
  boolean stillRuns(Boot boot) {
    return boot.equals(latest())
        && periods.get(periods.size() - 1).goneMillis() != NEVER
        && setGone(NEVER, false);
  }

  /**
   * Notes that something which does not report drove the wires at this time, if the built-in
   * channel had gone by then, and returns whether that was news. It then counts as a channel that
   * has never reported. A user's program is not given up so, since its successor would be taken for
   * the built-in logic if the other channel were silent too.
   */
  boolean replacedAt(long millis) {
    Boot boot = latest();
    if (boot == null || boot.program() != null) {
      return false;
    }
    Period last = periods.get(periods.size() - 1);
    return !last.replaced() && last.goneMillis() < millis && setGone(last.goneMillis(), true);
  }

  /** Whether the latest boot had been replaced by this time. */
  boolean replaced(long millis) {
    return !periods.isEmpty() && periods.get(periods.size() - 1).replacedBefore(millis);
  }

  /** As {@link #during}, without boots that had gone before the time, unless that leaves none. */
  List<Boot> ran(long fromMillis, long toMillis) {
    List<Boot> boots = during(fromMillis, toMillis);
    List<Boot> present = boots.stream().filter(it -> !goneBefore(it, fromMillis)).toList();
    return present.isEmpty() ? boots : present;
  }

  /** Whether all the boots that might have run in this time had gone before it. */
  boolean absent(long fromMillis, long toMillis) {
    List<Boot> boots = during(fromMillis, toMillis);
    return !boots.isEmpty() && boots.stream().allMatch(it -> goneBefore(it, fromMillis));
  }

  @Nullable Boot latest() {
    return periods.isEmpty() ? null : periods.get(periods.size() - 1).boot();
  }

  /** The boots that ran at some time from one to the other, oldest first. */
  List<Boot> during(long fromMillis, long toMillis) {
    List<Boot> boots = new ArrayList<>();
    for (int index = 0; index < periods.size(); index++) {
      Period period = periods.get(index);
      boolean ended =
          (index + 1 < periods.size() && periods.get(index + 1).surelyBegunMillis() < fromMillis)
              || period.replacedBefore(fromMillis);
      if (period.boot() != null && period.sinceMillis() <= toMillis && !ended) {
        boots.add(period.boot());
      }
    }
    return boots;
  }

  /** The boot that ran at a time, or failing that the first to be heard after it. */
  @Nullable Boot nearest(long millis) {
    List<Boot> boots = during(millis, Long.MAX_VALUE);
    return boots.isEmpty() ? null : boots.get(0);
  }

  private boolean goneBefore(Boot boot, long millis) {
    return periods.stream().anyMatch(it -> boot.equals(it.boot()) && it.goneMillis() < millis);
  }

  private boolean setGone(long millis, boolean replaced) {
    Period last = periods.remove(periods.size() - 1);
    periods.add(new Period(last.sinceMillis(), last.boot(), millis, replaced));
    save();
    return true;
  }

  private void add(@Nullable Boot boot, long sinceMillis, boolean earlier) {
    long since = Timestamps.clamp(sinceMillis);
    long latestSince = periods.isEmpty() ? since : periods.get(periods.size() - 1).sinceMillis();
    if (earlier) {
      periods.add(Math.max(0, periods.size() - 1), new Period(Math.min(since, latestSince), boot));
      periods.sort(Comparator.comparingLong(Period::sinceMillis));
    } else {
      // The monitor's wall clock may have gone back, and the order of the boots must not.
      periods.replaceAll(
          it ->
              new Period(
                  Math.min(it.sinceMillis(), since), it.boot(), it.goneMillis(), it.replaced()));
      periods.add(new Period(since, boot));
    }
    if (periods.size() > MOST_BOOTS) {
      periods.remove(0);
    }
    save();
  }

  private void save() {
    log.note(note, periods.stream().map(BootHistory::line).collect(Collectors.joining("\n")));
  }

  private static String line(Period period) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("since", period.sinceMillis());
    if (period.boot() != null) {
      period.boot().addTo(fields);
    }
    if (period.goneMillis() != NEVER) {
      fields.put("gone", period.goneMillis());
    }
    if (period.replaced()) {
      fields.put("replaced", 1);
    }
    return Json.compact(fields);
  }
}
