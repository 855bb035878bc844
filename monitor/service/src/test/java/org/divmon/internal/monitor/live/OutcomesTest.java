package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.divmon.inference.Counts;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.JournalReader;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutcomesTest {
  @AutoClose private final MonitorFixture bench = new MonitorFixture();

  private static String outcome(Object id, String a, String b) {
    return "{\"id\": \"%s\", \"a\": \"%s\", \"b\": \"%s\"}".formatted(id, a, b);
  }

  private static Delivery delivery(Runnable acknowledge) {
    Message message = new Message("divmon/r/outcome", outcome(1, "tripped", "tripped"), false);
    return new Delivery(message, "", acknowledge);
  }

  @Test
  void aRepeatCountsOnceAndAnotherAnswerHidesNoFailure() {
    bench.receive("outcome", outcome("same", "tripped", "late"));
    bench.receive("outcome", outcome("same", "tripped", "late"));
    bench.receive("outcome", outcome("worse", "tripped", "tripped"));
    bench.receive("outcome", outcome("worse", "missed", "missed"));
    bench.receive("outcome", outcome("milder", "missed", "tripped"));
    bench.receive("outcome", outcome("milder", "tripped", "tripped"));
    bench.receive("outcome", "{\"id\": 17, \"a\": \"Tripped\", \"b\": \"TRIPPED\"}");
    bench.receive("outcome", outcome(17, "tripped", "tripped"));
    bench.run(1);

    assertThat(bench.evidence().counts()).isEqualTo(new Counts(1, 1, 1, 1));
    assertThat(bench.alarms())
        .containsExactly(
            "unknown_demand", "conflicting_outcome", "unknown_demand", "conflicting_outcome");
    assertThat(bench.evidence().unknown()).isEqualTo(2);
    assertThat(bench.published("disagreement"))
        .extracting(it -> it.get("demand_id").asText() + " " + it.get("tripped").asText())
        .containsExactly("same a", "milder b");
  }

  @Test
  void anOutcomeIsAcknowledgedOnlyOnceAnotherReaderSeesIt(@TempDir Path folder) {
    List<Long> seen = new ArrayList<>();
    try (MonitorFixture durable = new MonitorFixture(folder.resolve("journal"));
        JournalReader reader = durable.journal.openReader()) {
      durable.intake.receive(delivery(() -> seen.add(reader.findings())), 0);
      assertThat(seen).isEmpty();
      durable.run(0.05);
    }
    assertThat(seen).containsExactly(1L);
  }

  @Test
  void nothingIsAcknowledgedOrPublishedIfTheCommitFails() {
    List<String> acknowledged = new ArrayList<>();
    bench.intake.receive(delivery(() -> acknowledged.add("yes")), 0);
    bench.journal.close();

    assertThatThrownBy(() -> bench.run(0.05)).hasMessageContaining("journal");
    assertThat(acknowledged).isEmpty();
    assertThat(bench.published).isEmpty();
  }

  @Test
  void whatTheBrokerNeverConfirmedIsPublishedByTheNextRunAndNotAgain() {
    bench.brokerConfirms = false;
    for (int id = 0; id < 300; id++) {
      bench.receive("outcome", outcome(id, "tripped", "tripped"));
    }
    bench.run(2);
    bench.brokerConfirms = true;
    for (int run = 0; run < 2; run++) {
      bench.restartMonitor(MonitorFixture.RIG);
      bench.run(2);
    }
    assertThat(bench.published("demand").stream().map(it -> it.get("id")).toList())
        .hasSize(300)
        .doesNotHaveDuplicates();
  }

  @Test
  void outcomesOfARigThatIsLeftOutForOneRunAreNotLost() {
    bench.restartMonitor(RigFile.parse("name = 'other'").rig());
    bench.receive("outcome", outcome(1, "missed", "missed"));
    bench.receive("outcome", "{");
    bench.run(0.05);
    assertThat(bench.journal.sets()).isEmpty();

    bench.restartMonitor(MonitorFixture.RIG);
    assertThat(bench.evidence().counts()).isEqualTo(new Counts(0, 0, 0, 1));
    assertThat(bench.evidence().unknown()).isEqualTo(1);
  }

  @Test
  void pastTheLimitOfClassesAFailureStillCounts() {
    for (int id = 0; id < 300; id++) {
      bench.receive(
          "outcome",
          "{\"id\": %1$d, \"a\": \"late\", \"b\": \"late\", \"class\": \"c%1$d\"}".formatted(id));
      if (id == 200) {
        bench.run(0.05);
        bench.restartMonitor(MonitorFixture.RIG);
      }
    }
    assertThat(bench.evidence().counts().both()).isEqualTo(300);
    assertThat(bench.evidence().classes()).hasSize(256);
  }

  @Test
  void aFailureCountsEvenIfItsClassCannotBeRead() {
    String failure = "{\"id\": %d, \"a\": \"tripped\", \"b\": \"missed\", \"class\": %s}";
    bench.receive("outcome", failure.formatted(1, "[\"low-flow\"]"));
    bench.receive("outcome", failure.formatted(2, "1.5"));
    bench.receive("outcome", failure.formatted(3, '"' + "x".repeat(257) + '"'));
    assertThat(bench.evidence().counts()).isEqualTo(new Counts(0, 0, 3, 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "null",
        "{\"a\": \"tripped\", \"b\": \"tripped\"}",
        "{\"id\": \"\", \"a\": \"tripped\", \"b\": \"tripped\"}",
        "{\"id\": 1.5, \"a\": \"tripped\", \"b\": \"tripped\"}",
        "{\"id\": \"\\ud800\", \"a\": \"tripped\", \"b\": \"tripped\"}",
        "{\"id\": \"d\", \"a\": \"tripped\"}",
        "{\"id\": \"d\", \"a\": true, \"b\": \"tripped\"}",
        "{\"id\": \"d\", \"a\": \"ok\", \"b\": \"tripped\"}",
        "{\"id\": \"d\", \"a\": \"missed\", \"a\": \"tripped\", \"b\": \"tripped\"}",
        "{\"id\": \"d\", \"a\": \"tripped\", \"b\": \"tripped\"} {}",
        "{\"id\": \"d\", \"a\": \"tripped\", \"b\": \"tripped\", \"class\": {}}"
      })
  void aMalformedOutcomeIsAnUnknownDemand(String payload) {
    bench.receive("outcome", payload);
    bench.run(0.05);
    assertThat(bench.status.get("ignored").asInt()).isEqualTo(1);
    assertThat(bench.evidence().unknown()).isEqualTo(1);
    assertThat(bench.evidence().counts()).isEqualTo(Counts.NONE);
    assertThat(bench.alarms()).containsExactly("unknown_demand");
  }

  @Test
  void noMutationOfAPayloadStopsTheMonitorOrItsRestart() {
    String origin =
        "\"timestamp\":\"2025-10-31T08:30:00.000Z\",\"boot\":\"b\",\"source\":\"hardware\","
            + "\"settings\":\"%s\",\"faults\":[\"x\"],"
                .formatted(TripSettings.of(MonitorFixture.RIG).fingerprint());
    String event = "{" + origin + "\"sequence\":7,\"follows\":0,\"nanos\":9,\"state\":2303";
    String[][] samples = {
      {"outcome", "{\"id\":\"d\",\"a\":\"tripped\",\"b\":\"missed\",\"class\":\"c\"}"},
      {"voter/event", event + "}"},
      {"channel-a/event", event + ",\"causes\":[\"low\"],\"values\":{\"flow\":1.5}}"},
      {
        "voter/status",
        "{"
            + origin
            + "\"online\":1,\"state\":\"clear\",\"sending\":\"b\",\"lost_events\":0,\"outbox_fault\":0}"
      },
      {"nobody/event", event + "}"}
    };
    String[] pieces = {
      "",
      "\"",
      "{",
      "[",
      "]",
      ",",
      "-",
      "0",
      "7",
      "35",
      "4611686018427387",
      "9".repeat(19),
      "1e999",
      "null",
      "\\u0000",
      "\\n",
      " ",
      "[".repeat(2000),
      "x".repeat(300),
      "\uD83D\uDE00"
    };
    Random random = new Random(7);
    for (int round = 1; round <= 10_000; round++) {
      String[] sample = samples[random.nextInt(samples.length)];
      StringBuilder payload =
          new StringBuilder(sample[1].replace("\"b\",", "\"b" + round / 100 + "\","));
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(payload.length());
        payload.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
      }
      bench.receive(sample[0], payload.toString());
      if (round % 1000 == 0) {
        bench.run(0.1);
        bench.restartMonitor(MonitorFixture.RIG);
      }
    }
    bench.receive("outcome", outcome("last", "missed", "missed"));
    bench.run(1);
    assertThat(bench.published("demand")).anyMatch(it -> it.get("id").asText().equals("last"));
  }
}
