package org.divmon.internal.monitor.live;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.journal.AddResult;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.publish.Alarm;

/** Puts one rig's findings in the journal, and remembers which sets they changed. */
final class LiveFindings {
  private final Journal journal;
  private final Alarms alarms;
  private final Runnable wrote;
  private final Set<SetKey> grown = new LinkedHashSet<>();

  LiveFindings(Journal journal, Alarms alarms, Runnable wrote) {
    this.journal = journal;
    this.alarms = alarms;
    this.wrote = wrote;
  }

  /** A new unknown demand raises an alarm. */
  AddResult add(SetKey key, FindingOrigin origin, Finding finding, long epochMillis) {
    AddResult added = journal.set(key).add(origin, finding, Timestamps.clamp(epochMillis));
    if (added == AddResult.NEW
        && finding instanceof Finding.Unknown unknown
        && unknown.count() > 0) {
      alarms.raise(Alarm.unknownDemand(key.id(), unknown));
    }
    changed(key);
    return added;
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

  /** The sets that have changed since the last call. */
  List<SetKey> takeChanged() {
    List<SetKey> taken = List.copyOf(grown);
    grown.clear();
    return taken;
  }
}
