package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.journal.AddResult;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;

/** Puts one rig's findings in the journal, and remembers which sets they changed. */
final class LiveFindings {
  /** Is told of each finding that changes a set. */
  interface Watcher {
    void found(SetKey key, FindingOrigin origin, Finding finding);
  }

  private final Journal journal;
  private final FindingAlarms alarms;
  private final EvidenceAlarms evidence;
  private final Runnable wrote;
  private final List<Watcher> watchers = new ArrayList<>();
  private final Set<SetKey> grown = new LinkedHashSet<>();

  LiveFindings(Journal journal, FindingAlarms alarms, EvidenceAlarms evidence, Runnable wrote) {
    this.evidence = evidence;
    this.journal = journal;
    this.alarms = alarms;
    this.wrote = wrote;
  }

  /** Stores a finding, and raises or clears the alarms that follow from it. */
  AddResult add(SetKey key, FindingOrigin origin, Finding finding, long epochMillis) {
    AddResult added = journal.set(key).add(origin, finding, Timestamps.clamp(epochMillis));
    if (added.changed()) {
      evidence.grew(key);
    }
    alarms.found(key, finding, added);
    if (added.changed()) {
      watchers.forEach(watcher -> watcher.found(key, origin, finding));
    }
    if (key.basis().programs().any() && channelFaulty(finding)) {
      add(key, new SetFact(SetFact.Kind.PROGRAM_FAULT, finding.id()));
    }
    changed(key);
    return added;
  }

  /** The wires do not tell a program's crash or hang from any other fault of a channel. */
  private static boolean channelFaulty(Finding finding) {
    return finding instanceof Finding.Demand demand
        && (demand.doubts().contains(Doubt.DEAD) || demand.doubts().contains(Doubt.BAD_READING));
  }

  /** The position of a set's newest finding. */
  long lastPosition(SetKey key) {
    return journal.set(key).lastPosition();
  }

  StoredFinding at(SetKey key, long position) {
    return journal.set(key).after(position - 1, 1).get(0);
  }

  void addWatcher(Watcher watcher) {
    watchers.add(watcher);
  }

  /** Stores the time so far of one boot of the voter. */
  void watched(SetKey key, FindingOrigin origin, long watchedNanos, long ranNanos) {
    journal.set(key).watched(origin, watchedNanos, ranNanos);
    evidence.grew(key);
    changed(key);
  }

  void add(SetKey key, SetFact fact) {
    if (journal.set(key).add(fact)) {
      changed(key);
    }
  }

  /** Notes a set that was written to directly. */
  void changed(SetKey key) {
    grown.add(key);
    wrote.run();
  }

  void beforeCommit() {
    alarms.raiseHeld();
  }

  /** The sets that have changed since the last call. */
  List<SetKey> takeChanged() {
    List<SetKey> taken = List.copyOf(grown);
    grown.clear();
    return taken;
  }
}
