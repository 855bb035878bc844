package org.divmon.internal.cli.replay;

import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.board.program.ProgramFault;
import org.divmon.internal.cli.shared.AssessmentOptions;
import org.divmon.internal.cli.shared.TraceProgress;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.publish.Publisher;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.FindingStore;
import org.divmon.internal.testrig.replay.Players;
import org.divmon.internal.testrig.replay.Replay;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;

/** One run of {@code replay}: plays traces into an evidence set, and publishes what they showed. */
final class ReplayRun implements AutoCloseable {
  private static final String SCOPE =
      "Replay tests the logic of the channels and the voter. It leaves out real sensors and relays.";

  private static final String PROGRAMS_SCOPE =
      "Replay tests the logic of the channels and the voter. It leaves out real sensors and relays, and the time that a program takes.";

  private final InjectedFaults faults;
  private final Players players;
  private final @Nullable Journal journal;
  private final SetKey key;
  private final FindingStore store;

  /** Without a journal, the findings are kept only until this is closed. */
  ReplayRun(InjectedFaults faults, Players players, @Nullable Journal journal) {
    this.players = players;
    this.faults = faults;
    this.journal = journal;
    key =
        SetKey.of(faults.rig(), EvidenceSource.REPLAY, faults.text(), "")
            .withPrograms(players.programs(), faults.rig());
    store = new FindingStore(key, journal);
  }

  /**
   * Plays every trace, ends the programs, and commits the findings, also if a program's fault stops
   * it.
   */
  ReplayReport play(TraceFiles found, TraceSettings settings) {
    ReplayReport report = new ReplayReport();
    found.warnings().forEach(report::warn);
    Replay replay = new Replay(faults, players, store, report);
    try {
      TraceProgress.forEach(
          "replay", found, (trace, bytesRead) -> replay.add(trace, settings, bytesRead));
    } catch (ProgramFault fault) {
      commit();
      throw fault;
    }
    commit();
    return report;
  }

  /** What a program that has changed has found must not join the set of what it was. */
  private void commit() {
    players.close();
    players.requireUnchanged(true);
    store.commit();
  }

  Evidence evidence() {
    return store.evidence();
  }

  EvidenceNotes notes(Assessor assessor, AssessmentOptions options) {
    return EvidenceNotes.of(
        players.any() ? PROGRAMS_SCOPE : SCOPE, journal, key, assessor, options);
  }

  DemandList countedDemands() {
    return new DemandList(faults.rig(), store, true);
  }

  DemandList inconclusiveDemands() {
    return new DemandList(faults.rig(), store, false);
  }

  /** Publishes the findings that have not been published yet, and then the assessment. */
  void publish(Broker broker, Assessment assessment, EvidenceNotes notes) {
    try (Publisher publisher = Publisher.open(broker, key)) {
      store.forEachUnpublished(
          entry -> {
            double at = ReplayReport.atNanos(entry.finding()) / 1e9;
            Map<String, @Nullable Object> extra = new LinkedHashMap<>();
            extra.put("trace", entry.origin().name());
            extra.put("at", at);
            Explanation explanation = store.explanation(entry.finding().id());
            if (explanation != null) {
              extra.putAll(Json.fields(explanation));
            }
            publisher.finding(entry.finding(), extra);
          });
      publisher.estimate(assessment, notes.json());
      publisher.finish();
    }
    store.published();
  }

  @Override
  public void close() {
    store.close();
  }
}
