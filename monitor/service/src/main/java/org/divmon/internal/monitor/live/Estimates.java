package org.divmon.internal.monitor.live;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.FaultWords;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.publish.EstimateHistory;
import org.divmon.internal.monitor.publish.Messages;
import org.divmon.internal.monitor.publish.RigEstimate;
import org.jspecify.annotations.Nullable;

/** Keeps each rig's {@code estimate} and {@code history} current, on threads of their own. */
final class Estimates implements AutoCloseable {
  private static final long ESTIMATE_PAUSE_MILLIS = 50;
  private static final long HISTORY_PAUSE_MILLIS = 1000;

  private final Map<String, Assessor> assessors = new LinkedHashMap<>();
  private final Map<String, EstimateHistory> histories = new HashMap<>();
  private final Map<String, ShownSet> choosers = new HashMap<>();
  private final Map<String, SetKey> shownKeys = new ConcurrentHashMap<>();

  /**
   * Each set's last assessment, and the totals that it is of. Only the estimating thread uses it.
   */
  private final Map<SetKey, Map.Entry<StoredSet, Assessment>> assessed = new HashMap<>();

  private final Set<SetKey> grown = ConcurrentHashMap.newKeySet();
  private final Queue<Map.Entry<SetKey, Assessment>> verdicts = new ConcurrentLinkedQueue<>();
  private final Journal journal;
  private final JournalReader reader;
  private final RetainingTransport transport;
  private final Consumer<RigEstimate> observer;
  private final Refresher<String> estimating;
  private final Refresher<String> plotting;
  private volatile boolean begun;
  private long reviews;

  Estimates(
      List<Assessor> served,
      Function<Assessor, RigIdentity> identities,
      Journal journal,
      RetainingTransport transport,
      Consumer<RigEstimate> observer) {
    this.observer = observer;
    this.transport = transport;
    this.journal = journal;
    reviews = journal.reviews();
    reader = journal.openReader();
    estimating = new Refresher<>("estimates", ESTIMATE_PAUSE_MILLIS, this::estimate);
    plotting = new Refresher<>("histories", HISTORY_PAUSE_MILLIS, this::plot);
    for (Assessor assessor : served) {
      assessors.put(assessor.rig().name(), assessor);
      choosers.put(assessor.rig().name(), new ShownSet(identities.apply(assessor)));
      histories.put(assessor.rig().name(), new EstimateHistory(assessor));
    }
  }

  void start() {
    assessors.keySet().forEach(estimating::stale);
    estimating.start();
    plotting.start();
  }

  /** As {@link IntakeListener#committed}. */
  void committed(String rig, @Nullable SetKey set) {
    if (set != null) {
      grown.add(set);
      estimating.stale(rig);
    }
    if (shownKeys.containsKey(rig) || begun) {
      plotting.stale(rig);
    }
  }

  /** Whether every rig has had its first estimate. */
  boolean begun() {
    return begun;
  }

  /** Whether every estimate is of all that has been committed. */
  boolean current() {
    return estimating.current();
  }

  /** Hands new assessments over, and looks for new reviews, on the intake's thread. */
  void report(Intake intake) {
    estimating.check();
    plotting.check();
    long now = journal.reviews();
    if (now != reviews) {
      reviews = now;

      assessors.keySet().forEach(estimating::stale);
    }
    for (Map.Entry<SetKey, Assessment> next; (next = verdicts.poll()) != null; ) {
      intake.assessed(next.getKey(), next.getValue());
    }
  }

  @Override
  public void close() {
    estimating.close();
    plotting.close();
    reader.close();
  }

  private void estimate(Set<String> rigs) {
    // Taken before the sets are read, so that a later commit is assessed in the next round.
    List<SetKey> changed = grown.stream().filter(key -> rigs.contains(key.rig())).toList();
    changed.forEach(grown::remove);
    changed.forEach(assessed::remove);
    Map<SetKey, Evidence> evidence = new HashMap<>();
    List<StoredSet> sets = reader.snapshot(() -> read(rigs, evidence));
    Function<StoredSet, Assessment> assess = set -> assess(set, evidence);
    for (String rig : rigs) {
      SetChoice choice =
          Objects.requireNonNull(choosers.get(rig))
              .choose(
                  sets,
                  set ->
                      assess.apply(set).bounds().values().stream()
                          .anyMatch(Assessment.Bound::violated));
      StoredSet shown = choice.shown();
      Assessment assessment =
          shown == null ? assessor(rig).assess(Evidence.NONE) : assess.apply(shown);
      observer.accept(new RigEstimate(assessment, shown == null ? null : shown.key()));
      Map<String, @Nullable Object> about = choice.json();
      about.put(
          "faults_in_words",
          new FaultWords(assessor(rig).rig().signals())
              .all(shown == null ? "" : shown.key().faults()));
      transport.retain(Messages.estimate(assessment, about, System.currentTimeMillis()));
      if (shown != null) {
        shownKeys.put(rig, shown.key());
      }
      plotting.stale(rig);
    }
    // Sets that grew or were reviewed are assessed even if they are not shown, for their alarms.
    sets.stream()
        .filter(
            set ->
                changed.contains(set.key())
                    || (set.totals().get(Total.REVIEWS) > 0
                        && evidence.containsKey(set.key())
                        && Objects.requireNonNull(choosers.get(set.key().rig())).matches(set)))
        .forEach(set -> assess(set, evidence));
    begun = true;
  }

  /** Reads all sets, and the evidence of those of these rigs that have no current assessment. */
  private List<StoredSet> read(Set<String> rigs, Map<SetKey, Evidence> into) {
    List<StoredSet> sets = reader.sets();
    for (StoredSet set : sets) {
      Map.Entry<StoredSet, Assessment> last = assessed.get(set.key());
      if (rigs.contains(set.key().rig()) && (last == null || !last.getKey().equals(set))) {
        into.put(set.key(), reader.set(set.key()).evidence());
      }
    }
    return sets;
  }

  private Assessment assess(StoredSet set, Map<SetKey, Evidence> unassessed) {
    Evidence evidence = unassessed.remove(set.key());
    if (evidence != null) {
      Assessment assessment = assessor(set.key().rig()).assess(evidence);
      assessed.put(set.key(), Map.entry(set, assessment));
      verdicts.add(Map.entry(set.key(), assessment));
    }
    return Objects.requireNonNull(assessed.get(set.key())).getValue();
  }

  private void plot(Set<String> rigs) {
    for (String rig : rigs) {
      EstimateHistory history = Objects.requireNonNull(histories.get(rig));
      transport.retain(history.message(reader, shownKeys.get(rig), System.currentTimeMillis()));
    }
  }

  private Assessor assessor(String rig) {
    return Objects.requireNonNull(assessors.get(rig));
  }
}
