package org.divmon.internal.testrig.replay;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.MemorySetWriter;
import org.divmon.internal.monitor.journal.Recording;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.SetWriter;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.jspecify.annotations.Nullable;

/**
 * An evidence set that can be read back in order, in bounded memory. Without the user's journal, a
 * few findings stay in memory, which spares loading SQLite; many move to a temporary journal.
 */
public final class FindingStore implements AutoCloseable {
  private static final int MOST_IN_MEMORY = 10_000;
  private static final int PAGE = 1000;

  private final SetKey key;
  private final List<StoredFinding> entries = new ArrayList<>();
  private @Nullable Journal journal;
  private boolean temporary;
  private SetWriter ledger;
  private long readThrough;

  /** A store in this journal, which stays the caller's to close; with none, a passing one. */
  public FindingStore(SetKey key, @Nullable Journal journal) {
    this.key = key;
    this.journal = journal;
    ledger = journal == null ? new MemorySetWriter() : journal.set(key);
  }

  /** Returns whether the evidence changed. */
  boolean add(FindingOrigin origin, Finding finding) {
    boolean changed = ledger.add(origin, finding).changed();
    if (changed && journal == null) {
      entries.add(new StoredFinding(entries.size() + 1L, finding, origin, Instant.EPOCH));
      if (entries.size() > MOST_IN_MEMORY) {
        spill();
      }
    }
    return changed;
  }

  void add(Recording recording) {
    if (journal != null && !temporary) {
      ledger.add(recording);
    }
  }

  List<Recording> recordings() {
    return ledger.recordings();
  }

  SetKey key() {
    return key;
  }

  /** Makes what was added durable, in what is then the most recently written set. */
  public void commit() {
    ledger.touch();
    ledger.commit();
  }

  public Evidence evidence() {
    return ledger.evidence();
  }

  /** Every committed demand of the set in order, inconclusive ones included. */
  public void forEachDemand(Consumer<StoredFinding> action) {
    if (journal == null) {
      Map<String, StoredFinding> latest = new LinkedHashMap<>();
      entries.stream()
          .filter(entry -> entry.finding() instanceof Finding.Demand)
          .forEach(entry -> latest.put(entry.finding().id(), entry));
      latest.values().forEach(action);
    } else {
      try (JournalReader reader = journal.openReader()) {
        reader.set(key).forEachDemand(action);
      }
    }
  }

  /** Every finding in order, but those that an earlier run has published. */
  public void forEachUnpublished(Consumer<StoredFinding> action) {
    if (journal == null) {
      entries.forEach(action);
      return;
    }
    JournalSetWriter set = journal.set(key);
    for (List<StoredFinding> page = set.unpublished(PAGE);
        !page.isEmpty();
        page = set.after(readThrough, PAGE)) {
      page.forEach(action);
      readThrough = page.get(page.size() - 1).position();
    }
  }

  /** Notes that a broker has all that {@link #forEachUnpublished} gave. */
  public void published() {
    if (journal != null) {
      journal.set(key).publishedThrough(readThrough);
      journal.commit();
    }
  }

  @Override
  public void close() {
    if (journal != null && temporary) {
      journal.close();
    }
  }

  private void spill() {
    journal = Journal.temporary();
    temporary = true;
    ledger = journal.set(key);
    entries.forEach(entry -> ledger.add(entry.origin(), entry.finding()));
    entries.clear();
  }
}
