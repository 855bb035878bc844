package org.divmon.internal.monitor.journal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.EvidenceCounter;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.jspecify.annotations.Nullable;

/**
 * An evidence set in memory, for a run that has no journal. It never loads SQLite.
 *
 * <p>A campaign cannot repeat a demand within one run, so findings from a seed are only counted.
 */
public final class MemorySetWriter implements SetWriter {
  private record Name(Class<?> kind, String id) {}

  private final Map<Name, Finding> findings = new LinkedHashMap<>();
  private final Map<String, Recording> recordings = new LinkedHashMap<>();
  private final Map<Long, Long> campaigns = new HashMap<>();
  private final Set<SetFact> facts = new HashSet<>();
  private final EvidenceCounter seeded = new EvidenceCounter();
  private final Map<FindingOrigin, TimeWatched> watched = new HashMap<>();
  private boolean anySeeded;
  private @Nullable Finding lastSeeded;

  /** A set of which nothing is known but its findings. */
  public MemorySetWriter() {}

  /** A set whose evidence says what its key does, such as which programs ran. */
  public MemorySetWriter(SetKey key) {
    FactRows.implied(key.source(), key.basis()).forEach(this::add);
  }

  @Override
  public AddResult add(FindingOrigin origin, Finding finding) {
    if (origin.kind() == FindingOrigin.Kind.SEED ? !findings.isEmpty() : anySeeded) {
      throw new IllegalArgumentException("a campaign's findings are a set of their own");
    }
    if (origin.kind() == FindingOrigin.Kind.SEED) {
      anySeeded = true;
      seeded.add(finding);
      // A campaign gives a demand's dispute straight after the demand.
      if (finding instanceof Dispute dispute) {
        join(dispute, lastSeeded, seeded);
      }
      lastSeeded = finding;
      return AddResult.NEW;
    }
    Name name = new Name(finding.getClass(), finding.id());
    Finding known = findings.putIfAbsent(name, finding);
    if (known == null) {
      return AddResult.NEW;
    }
    AddResult added = Findings.compare(known, finding);
    if (added.changed()) {
      findings.put(name, Findings.revised(known, finding));
    }
    return added;
  }

  @Override
  public boolean add(SetFact fact) {
    seeded.add(fact);
    return facts.add(fact);
  }

  @Override
  public void add(Recording recording) {
    recordings.putIfAbsent(recording.hash(), recording);
  }

  @Override
  public void watched(FindingOrigin origin, long watchedNanos, long ranNanos) {
    watched.merge(origin, new TimeWatched(watchedNanos, ranNanos), TimeWatched::furthest);
  }

  @Override
  public List<Recording> recordings() {
    return List.copyOf(recordings.values());
  }

  @Override
  public long progress(long seed) {
    return campaigns.getOrDefault(seed, 0L);
  }

  @Override
  public void progress(long seed, long done) {
    campaigns.merge(seed, done, Math::max);
  }

  @Override
  public Evidence evidence() {
    if (anySeeded) {
      return seeded.evidence();
    }
    EvidenceCounter counter = new EvidenceCounter();
    findings.values().forEach(counter::add);
    for (Finding finding : findings.values()) {
      if (finding instanceof Dispute dispute) {
        join(
            dispute,
            findings.get(new Name(Demand.class, ContestedDemand.demandId(dispute))),
            counter);
      }
    }
    facts.forEach(counter::add);
    watched.values().forEach(time -> time.addTo(counter));
    return counter.evidence();
  }

  @Override
  public void touch() {}

  @Override
  public void commit() {}

  /** Makes one demand of the two, if the other finding is the counted demand of an open dispute. */
  private static void join(Dispute dispute, @Nullable Finding other, EvidenceCounter counter) {
    if (!dispute.overtaken()
        && other instanceof Demand judged
        && judged.outcome().counted()
        && judged.id().equals(ContestedDemand.demandId(dispute))) {
      new ContestedDemand(dispute, judged.outcome(), judged.function()).applyTo(counter);
    }
  }
}
