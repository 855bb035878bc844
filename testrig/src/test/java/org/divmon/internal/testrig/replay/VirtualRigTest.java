package org.divmon.internal.testrig.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.junit.jupiter.api.Test;

class VirtualRigTest {
  private static final Rig RIG =
      RigFile.parse(
              """
          name = "r"
          signal.x = { range = [0, 100] }
          trip.high = { signal = "x", above = 80 }
          trip.jump = { signal = "x", rises = 50, window = "1s" }
          """)
          .rig();

  @Test
  void theStartInventsNeitherADemandNorARate() {
    for (String faults : List.of("", "a:silent", "b:slow:500ms", "a:blind:x:..90")) {
      assertThat(run(faults, 0, 70, 100, 70)).as(faults).isEmpty();
    }
  }

  @Test
  void aDemandRightAfterTheFirstRowCounts() {
    assertThat(run("", 0, 70, 0.01, 85, 1, 85)).containsExactly("0.01 high OK TRIPPED TRIPPED");
  }

  @Test
  void aDemandOnTheFirstRowIsInconclusiveUnlessItFails() {
    assertThat(findings("", 0, 85, 10, 85))
        .singleElement()
        .matches(finding -> ((Demand) finding).doubts().contains(Doubt.FIRST_ROW));
    assertThat(run("", 0, 85, 10, 85)).containsExactly("0.0 high INCONCLUSIVE TRIPPED TRIPPED");
    assertThat(run("a:silent", 0, 85, 10, 85))
        .containsExactly("Disagreement", "0.0 high A_ONLY MISSED TRIPPED");
  }

  @Test
  void theLastRowHoldsForOneMoreStep() {
    assertThat(run("", 0, 70, 10, 85)).containsExactly("10.0 high OK TRIPPED TRIPPED");
    assertThat(run("", 0, 70, 0.05, 85)).containsExactly("0.05 high INCONCLUSIVE TRIPPED TRIPPED");
  }

  @Test
  void crossingsWithinRearmAreOneDemandAndTheOperatorResetsForTheNext() {
    assertThat(run("", 0, 70, 1, 85, 2, 70, 61, 85, 62, 70, 123, 85, 124, 10, 200, 70))
        .containsExactly(
            "1.0 high OK TRIPPED TRIPPED",
            "123.0 high OK TRIPPED TRIPPED",
            "200.0 jump OK TRIPPED TRIPPED");
  }

  @Test
  void aSlowChannelIsLateOnlyPastTheDeadline() {
    assertThat(run("b:slow:100ms", 0, 70, 9, 85)).containsExactly("9.0 high OK TRIPPED TRIPPED");
    assertThat(run("b:slow:500ms", 0, 70, 9, 85, 9.2, 70, 20, 70))
        .containsExactly("Disagreement", "9.0 high B_ONLY TRIPPED LATE");
  }

  @Test
  void e3AMissWithinRearmOfASuccessIsOneFailedDemand() {
    assertThat(run("b:blind:x:88..92", 0, 70, 9, 85, 9.3, 70, 9.8, 90, 10.3, 70, 20, 70))
        .containsExactly("Disagreement", "9.0 high B_ONLY TRIPPED MISSED");
  }

  @Test
  void aDriftIsFollowedThroughASteadyStretch() {
    assertThat(run("a:drift:x:0.1", 0, 70, 100, 70)).contains("Spurious", "Disagreement");
  }

  @Test
  void rowsBetweenScansAreSampledAndCounted() {
    List<double[]> rows = IntStream.range(0, 30).mapToObj(i -> new double[] {i, i}).toList();
    Sampler sampler = new Sampler(RIG, new ListedRows(rows));
    List<Double> seen = new ArrayList<>();
    while (sampler.next()) {
      seen.add(sampler.values()[0]);
    }
    assertThat(seen).containsExactly(0.0, 10.0, 20.0);
    assertThat(sampler.unseenRows()).isEqualTo(27);
  }

  private static List<String> run(String fault, double... secondsAndValues) {
    return findings(fault, secondsAndValues).stream()
        .map(
            finding ->
                finding instanceof Demand d
                    ? "%s %s %s %s %s"
                        .formatted(d.nanos() / 1e9, d.function(), d.outcome(), d.a(), d.b())
                    : finding.getClass().getSimpleName())
        .toList();
  }

  private static List<Finding> findings(String fault, double... secondsAndValues) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < secondsAndValues.length; i += 2) {
      rows.add(new double[] {1000 * secondsAndValues[i], secondsAndValues[i + 1]});
    }
    List<Finding> findings = new ArrayList<>();
    VirtualRig.judge(
        InjectedFaults.parse(fault.isEmpty() ? List.of() : List.of(fault), RIG),
        new Sampler(RIG, new ListedRows(rows)),
        findings::add);
    return findings;
  }
}
