package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.monitor.journal.RigLog;

/**
 * Lists the voter's events that must be judged again after a restart, for one fingerprint of trip
 * settings. These are the events since the judge was last at rest, and those that were held back
 * because the monitor's rig file had other settings than the voter.
 *
 * <p>It is kept in a note, a line for each run: kind, first and last sequence number, and boot. A
 * heading comes first, unless a judge of the earlier rules wrote the note.
 */
final class Checkpoint {
  /** Limits the note's size, in case a voter keeps restarting and the judge is never at rest. */
  private static final int MOST_RUNS = 1000;

  private static final String HEADING = "rules 2";

  /** Journals store these names. */
  enum Kind {
    /** Judged, and the judge was at rest after the run's first event. */
    REST,
    /** Judged, but needed again to restore the judge's state. */
    JUDGED,
    /** Not yet judged, because the monitor had other trip settings. */
    HELD,
    /** No events, but the voter fell silent here, in a demand. */
    SILENT
  }

  /** Events of one boot that came one after another. */
  record Run(Kind kind, long first, long last, String boot) {}

  private final RigLog log;
  private final String note;
  private final List<Run> runs = new ArrayList<>();
  private boolean earlierRules;
  private boolean changed;

  Checkpoint(RigLog log, String settings) {
    this.log = log;
    note = "checkpoint " + settings;
    List<String> lines = log.note(note).orElse(HEADING).lines().toList();
    earlierRules = !lines.contains(HEADING);
    for (String line : earlierRules ? lines : lines.subList(1, lines.size())) {
      String[] words = line.split(" ", 4);
      runs.add(
          new Run(
              Kind.valueOf(words[0]),
              Long.parseLong(words[1]),
              Long.parseLong(words[2]),
              words[3]));
    }
  }

  /** Whether the judge of these runs held a failure back until it knew if the trip was late. */
  boolean earlierRules() {
    return earlierRules;
  }

  /** Returns the runs and forgets them. The caller adds their events again as it replays them. */
  List<Run> take() {
    List<Run> taken = List.copyOf(runs);
    runs.clear();
    earlierRules = false;
    return taken;
  }

  void add(NodeEvent event, Kind kind) {
    changed = true;
    if (kind == Kind.REST) {
      runs.clear();
    }
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null
        && last.boot().equals(event.boot())
        && last.kind() != Kind.SILENT
        && kind != Kind.SILENT
        && (last.kind() == Kind.HELD) == (kind == Kind.HELD)) {
      runs.set(runs.size() - 1, new Run(last.kind(), last.first(), event.sequence(), last.boot()));
    } else {
      runs.add(new Run(kind, event.sequence(), event.sequence(), event.boot()));
    }
    if (runs.size() > MOST_RUNS) {
      runs.remove(0);
    }
  }

  void save() {
    if (changed) {
      log.note(
          note,
          (earlierRules ? "" : HEADING + "\n")
              + runs.stream()
                  .map(run -> run.kind() + " " + run.first() + " " + run.last() + " " + run.boot())
                  .collect(Collectors.joining("\n")));
      changed = false;
    }
  }
}
