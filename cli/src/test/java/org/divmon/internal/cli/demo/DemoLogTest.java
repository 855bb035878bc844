package org.divmon.internal.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.divmon.inference.Counts;
import org.divmon.internal.cli.shared.Assessors;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.SetTotals;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.publish.Messages;
import org.junit.jupiter.api.Test;

class DemoLogTest {
  private final Topics topics = new Topics("r");
  private final StringWriter out = new StringWriter();
  private final DemoLog log = new DemoLog(topics, new PrintWriter(out));

  @Test
  void aRevisionKeepsItsNumberAndARepeatOrAMilderOneIsLeftOut() {
    demand("x", "missed", "a_only");
    demand("x", "missed", "a_only");
    demand("y", "tripped", "ok");
    demand("x", "late", "a_only");
    demand("x", "missed", "a_only");
    demand("y", "tripped", "unknown");
    demand("y", "tripped", "ok");
    demand("z", "tripped", "ok");

    assertThat(out.toString().lines().map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "0.0 s demand 1 A missed B tripped A failed; B tripped the plant",
            "0.0 s demand 2 A tripped B tripped ok",
            "0.0 s REVISED 1 A late B tripped A failed; B tripped the plant",
            "0.0 s REVISED 2 A tripped B tripped unknown: held against each bound",
            "0.0 s demand 3 A tripped B tripped ok");
  }

  @Test
  void theRestOfADisputedEpisodeIsNotCalledAnUnknownDemand() {
    log.print(new Message(topics.dispute(), Json.compact(Map.of("id", "x")), false), 0);
    demand("x", "tripped", "unknown");

    assertThat(out.toString()).contains("part of the dispute").doesNotContain("unknown");
  }

  @Test
  void readsBackAnEstimateWithCautionsAndUnknownDemands() {
    Assessment published =
        Assessors.of(RigFile.parse("name = 'r'\nbound.target = {pfd = 0.1, rule = 'anytime'}\n"))
            .assess(Evidence.of(SetTotals.of(new Counts(90, 2, 1, 1)).with(Total.UNKNOWN, 3)));

    log.print(Messages.estimate(published, Map.of(), 0), 0);

    assertThat(published.cautions()).isNotEmpty();
    assertThat(log.assessment()).contains(published);
  }

  @Test
  void anAssessmentIsCurrentOnlyWithEveryPrintedDemand() {
    assertThat(log.assessmentIsCurrent()).isFalse();
    Assessment none = Assessors.of(RigFile.parse("name = 'r'")).assess(Evidence.NONE);
    log.print(Messages.estimate(none, Map.of(), 0), 0);
    demand("x", "tripped", "unknown");
    assertThat(log.assessmentIsCurrent()).isTrue();
    demand("y", "missed", "a_only");
    assertThat(log.assessmentIsCurrent()).isFalse();
  }

  private void demand(String id, String a, String outcome) {
    String payload = Json.compact(Map.of("id", id, "a", a, "b", "tripped", "outcome", outcome));
    log.print(new Message(topics.demand(), payload, false), 0);
  }
}
