package org.divmon.internal.testrig.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.capture.SpanRules;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.plot.DemandTrace;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random rigs and traces: a demand that is written as a trace replays as the same demand. */
class DemandTraceReplayTest {
  @TempDir Path folder;

  @Test
  void theSameLogicFaultsGiveTheSameOutcome() throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    int uncounted = 0;
    for (int seed = 0; seed < 25; seed++) {
      RandomCase random = new RandomCase(seed);
      InjectedFaults faults = logicFaults(random.faults());
      for (CapturedFinding original : demands(faults, random.samples())) {
        Demand demand = (Demand) original.finding();
        if (demand.outcome().counted()) {
          DemandTrace trace = new DemandTrace(random.rig, demand, original.capture());
          List<Demand> again =
              replay(faults, trace).stream()
                  .map(it -> (Demand) it.finding())
                  .filter(it -> it.outcome().counted())
                  .toList();
          // A capture may cover only part of a long episode. That can cost a success, never a
          // failure.
          if (again.isEmpty() && demand.outcome() == Outcome.OK) {
            uncounted++;
            continue;
          }
          assertThat(again)
              .as("%s%s: %s", random, faults.text(), demand)
              .extracting(Demand::outcome, Demand::function)
              .containsExactly(tuple(demand.outcome(), demand.function()));
          outcomes.add(demand.outcome());
        }
      }
    }
    assertThat(outcomes)
        .contains(Outcome.OK, Outcome.A_ONLY, Outcome.B_ONLY)
        .hasSizeGreaterThan(50);
    assertThat(uncounted).isLessThan(outcomes.size() / 50);
  }

  private List<CapturedFinding> replay(InjectedFaults faults, DemandTrace trace)
      throws IOException {
    Path file = Files.writeString(folder.resolve("shown.csv"), trace.csv());
    try (TraceRows rows = new TraceRows(file, faults.rig(), TraceSettings.DEFAULT)) {
      assertThat(rows.nextRecording()).isTrue();
      return demands(faults, new Sampler(faults.rig(), rows));
    }
  }

  private static InjectedFaults logicFaults(InjectedFaults faults) {
    return InjectedFaults.parse(
        faults.labels().stream().filter(label -> label.matches(".:(silent|slow|blind).*")).toList(),
        faults.rig());
  }

  private static List<CapturedFinding> demands(InjectedFaults faults, ScanSamples samples) {
    List<CapturedFinding> captures = new ArrayList<>();
    RecordedPlay.Listener listener =
        new RecordedPlay.Listener() {
          @Override
          public boolean wants(Finding finding) {
            return finding instanceof Demand;
          }

          @Override
          public void found(Finding finding) {}

          @Override
          public void captured(CapturedFinding captured) {
            captures.add(captured);
          }
        };
    new RecordedPlay(
            faults, Players.BUILT_IN, SpanRules.full(faults.rig()), nanos -> null, listener)
        .play(samples);
    return captures;
  }
}
