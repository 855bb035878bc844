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
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalReader;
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
  private final Set<SetKey> grown = ConcurrentHashMap.newKeySet();
  private final Queue<Map.Entry<SetKey, Assessment>> verdicts = new ConcurrentLinkedQueue<>();
  private final JournalReader reader;
  private final RetainingTransport transport;
  private final Consumer<RigEstimate> observer;
  private final Refresher<String> estimating;
  private final Refresher<String> plotting;
  private volatile boolean begun;

  Estimates(
      List<Assessor> served,
      Journal journal,
      RetainingTransport transport,
      Consumer<RigEstimate> observer) {
    this.observer = observer;
    this.transport = transport;
    reader = journal.openReader();
    estimating = new Refresher<>("estimates", ESTIMATE_PAUSE_MILLIS, this::estimate);
    plotting = new Refresher<>("histories", HISTORY_PAUSE_MILLIS, this::plot);
    for (Assessor assessor : served) {
      assessors.put(assessor.rig().name(), assessor);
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
    plotting.stale(rig);
  }

  /** Whether every rig has had its first estimate. */
  boolean begun() {
    return begun;
  }

  /** Hands new assessments over on the intake's thread. */
  void report(Intake intake) {
    estimating.check();
    plotting.check();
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
    Map<SetKey, Evidence> evidence = new LinkedHashMap<>();
    List<SetChoice> choices = reader.snapshot(() -> read(rigs, changed, evidence));
    for (SetChoice choice : choices) {
      StoredSet shown = choice.shown();
      Assessment assessment =
          shown == null
              ? assessor(choice.rig()).assess(Evidence.NONE)
              : assess(shown.key(), Objects.requireNonNull(evidence.remove(shown.key())));
      observer.accept(new RigEstimate(assessment, shown == null ? null : shown.key()));
      transport.retain(Messages.estimate(assessment, choice.json(), System.currentTimeMillis()));
    }
    // Sets that grew but are not shown are assessed too: a bound violated there needs an alarm.
    evidence.forEach(this::assess);
    begun = true;
  }

  private List<SetChoice> read(Set<String> rigs, List<SetKey> changed, Map<SetKey, Evidence> into) {
    List<StoredSet> sets = reader.sets();
    List<SetChoice> choices = rigs.stream().map(rig -> choose(sets, rig)).toList();
    for (SetChoice choice : choices) {
      StoredSet shown = choice.shown();
      if (shown != null) {
        into.put(shown.key(), choice.evidence(reader));
      }
    }
    changed.forEach(key -> into.computeIfAbsent(key, absent -> reader.set(key).evidence()));
    return choices;
  }

  private Assessment assess(SetKey key, Evidence evidence) {
    Assessment assessment = assessor(key.rig()).assess(evidence);
    verdicts.add(Map.entry(key, assessment));
    return assessment;
  }

  private void plot(Set<String> rigs) {
    List<StoredSet> sets = reader.sets();
    for (String rig : rigs) {
      StoredSet shown = choose(sets, rig).shown();
      EstimateHistory history = Objects.requireNonNull(histories.get(rig));
      transport.retain(
          history.message(reader, shown == null ? null : shown.key(), System.currentTimeMillis()));
    }
  }

  /** Leaves other rigs' sets out, which would otherwise be listed for a rig that has none yet. */
  private SetChoice choose(List<StoredSet> sets, String rig) {
    List<StoredSet> own = sets.stream().filter(set -> set.key().rig().equals(rig)).toList();
    return SetChoice.latest(own, assessor(rig));
  }

  private Assessor assessor(String rig) {
    return Objects.requireNonNull(assessors.get(rig));
  }
}
