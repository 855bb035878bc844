package org.divmon.internal.cli.show;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.plot.DemandPage;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.Players;
import org.divmon.internal.testrig.replay.RecordedPlay;
import org.divmon.internal.testrig.trace.TraceFile;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;

/** Replays traces, and keeps the capture of just the one finding that is to be shown. */
final class TraceChoice {
  private final InjectedFaults faults;
  private final Players players;
  private final @Nullable String id;
  private final Shortlist all = new Shortlist();

  /** The choice so far, under the id that {@link TraceIds} gives it. */
  private @Nullable Finding best;

  private @Nullable Capture capture;

  /** With no id, it chooses the worst finding, and of those the latest. */
  TraceChoice(InjectedFaults faults, Players players, @Nullable String id) {
    this.players = players;
    this.faults = faults;
    this.id = id;
  }

  /** Returns the warnings about the trace. */
  List<String> play(TraceFile trace, TraceSettings settings) {
    return RecordedPlay.trace(faults, players, trace, settings, RecordingListener::new);
  }

  ChosenFinding chosen(Path trace) {
    if (best == null) {
      throw new InputException(
          trace,
          id == null || all.findings().isEmpty()
              ? "no trip falls due in it, so there is no demand to show; `divmon check RIG TRACE` gives each signal's range"
              : all.after("it has no demand \"" + id + "\""));
    }
    List<DemandPage.Fact> facts = new ArrayList<>();
    facts.add(new DemandPage.Fact("Source", "replay of " + trace));
    facts.addAll(DemandPage.Fact.programs(players.programs()));
    facts.addAll(DemandPage.Fact.faults(faults.rig(), faults.text()));
    return new ChosenFinding(faults.rig(), best, capture, facts, all, id == null);
  }

  private final class RecordingListener implements RecordedPlay.Listener {
    private final String recording;

    RecordingListener(String recording) {
      this.recording = recording;
    }

    @Override
    public boolean wants(Finding finding) {
      return Shortlist.concern(finding) >= (best == null ? 0 : Shortlist.concern(best))
          && (id == null || TraceIds.names(id, recording, finding) || isJournalId(id, finding));
    }

    @Override
    public void found(Finding finding) {
      if (Shortlist.concern(finding) >= 0) {
        Finding named = Findings.renamed(finding, old -> TraceIds.of(recording, finding));
        all.add(named);
        if (wants(finding)) {
          best = named;
          capture = null;
        }
      }
    }

    @Override
    public void captured(CapturedFinding captured) {
      if (best != null && best.id().equals(TraceIds.of(recording, captured.finding()))) {
        capture = captured.capture();
      }
    }
  }

  /** A journal names a replayed demand by its recording's hash and its time in nanoseconds. */
  private static boolean isJournalId(String id, Finding finding) {
    return finding instanceof Demand && id.matches("(\\p{XDigit}+:)?" + finding.nanos());
  }
}
