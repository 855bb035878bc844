package org.divmon.internal.monitor.live;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.live.RecentDemands.Window;
import org.divmon.internal.monitor.reconcile.Words;

/**
 * Holds each failure, dispute and unknown demand against every program that may have run at its
 * time. A channel may tell of its program after the finding was stored. The finding is then copied
 * to that program's set, and stays in the first as well, since a journal erases no failure.
 */
final class RecentFailures {
  private static final int MOST = 4096;
  private static final int FEWEST = 64;

  /**
   * A finding.
   *
   * @param position of its latest revision, in the set to which it first went
   * @param holders that set, and those that have a copy
   */
  private record Held(String set, long position, Window window, Set<String> holders) {}

  private final LiveSets sets;
  private final LiveFindings findings;
  private final LongNote note;
  private final Map<String, Held> held = new LinkedHashMap<>();
  private boolean changed;

  RecentFailures(LongNote note, LiveSets sets, LiveFindings findings) {
    this.note = note;
    this.sets = sets;
    this.findings = findings;
    for (Words in : Words.read(note.read())) {
      held.put(
          in.text(),
          new Held(
              in.text(),
              in.number(),
              new Window(in.number(), in.number()),
              new LinkedHashSet<>(List.of(in.text().split(",", -1)))));
    }
  }

  /** Takes a finding that has just changed a set. */
  void stored(String set, Finding finding, Window window) {
    String name = set + "/" + finding.getClass().getSimpleName() + "/" + finding.id();
    Held before = held.get(name);
    if (before == null && !weighs(finding)) {
      return;
    }
    Held now =
        new Held(
            set,
            findings.lastPosition(sets.key(set)),
            before == null ? window : before.window(),
            before == null ? new LinkedHashSet<>(List.of(set)) : before.holders());
    held.put(name, now);
    changed = true;
    now.holders().stream().skip(1).forEach(other -> copy(now, other));
    spread(now);
  }

  /** Makes the copies that are due, now that more is known of the channels. */
  void review() {
    held.values().forEach(this::spread);
  }

  /** As {@link RecentDemands#save}. */
  void save(long vouchedMillis) {
    if (!changed) {
      return;
    }
    changed = false;
    for (var oldest = held.values().iterator(); held.size() > FEWEST; oldest.remove()) {
      if (oldest.next().window().toMillis() >= vouchedMillis && held.size() <= MOST) {
        break;
      }
    }
    StringBuilder text = new StringBuilder();
    held.forEach(
        (name, it) ->
            text.append(
                Words.line(
                    name,
                    it.set(),
                    it.position(),
                    it.window().fromMillis(),
                    it.window().toMillis(),
                    String.join(",", it.holders()))));
    note.write(text.toString());
  }

  /** The plant's witness itself moves the unknown demands of a set that was only a guess. */
  private boolean weighs(Finding finding) {
    return (finding instanceof Finding.Demand demand && demand.outcome().failure())
        || finding instanceof Finding.Dispute
        || (finding instanceof Finding.Unknown unknown && unknown.count() > 0 && !sets.guessing());
  }

  private void spread(Held it) {
    for (String other : sets.possible(it.set(), it.window().fromMillis(), it.window().toMillis())) {
      if (it.holders().add(other)) {
        changed = true;
        copy(it, other);
      }
    }
  }

  private void copy(Held it, String other) {
    StoredFinding stored = findings.at(sets.key(it.set()), it.position());
    SetKey key = sets.key(other);
    findings.add(key, stored.origin(), stored.finding(), stored.recordedAt().toEpochMilli());
  }
}
