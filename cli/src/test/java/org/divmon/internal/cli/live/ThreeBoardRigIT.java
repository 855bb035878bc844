package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.testing.StrictJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on simulated wires, with the channels' readings as the witness (E9). */
class ThreeBoardRigIT {
  /** Its times are long, so that a loaded machine does not decide an outcome. */
  private static final String RIG =
      """
      name = "r"
      scan = "200ms"
      deadline = "1s"
      rearm = "200ms"
      signal.pressure.range = [0, 16]
      signal.flow.range = [0, 200]
      trip.high = { signal = "pressure", above = 10 }
      trip.low = { signal = "flow", below = 40 }
      [timing]
      voter_scan = "5ms"
      hold = "600ms"
      supervision = "2s"
      feedback = "1s"
      watchdog = "4s"
      """;

  private static final String BY_READINGS = "witness = \"readings\"\n" + RIG;

  /** No marker and no valid lines. */
  private static final String BARE_VOTER = "[wiring.voter]\na_valid = false\nb_valid = false\n";

  @TempDir Path folder;

  @Test
  void aTraceWithLogicFaultsGivesTheSameOutcomesByReadingsByMarkerAndInReplay() throws Exception {
    String blindA = "a:blind:pressure:12..15";
    String blindB = "b:blind:pressure:14..";
    Path trace =
        Files.writeString(
            folder.resolve("trace.csv"),
            """
            time,pressure,flow
            0,6,100
            0.4,11,100
            1.8,6,100
            3.6,13,100
            5,6,100
            6.8,14.5,100
            8.2,6,100
            10,15.5,100
            11.4,6,100
            11.6,6,100
            """);
    List<String> expected = List.of("ok", "a_only", "both", "b_only");
    try (LiveRig live = new LiveRig(folder, BY_READINGS, Map.of(Side.A, blindA, Side.B, blindB))) {
      Process monitor = live.start("monitor");
      live.startBoards();
      live.subscriber.awaitPayload("divmon/r/estimate", any -> true);
      assertThat(play(live, trace, expected.size())).as("by readings").isEqualTo(expected);
      JsonNode counts = estimate(live, 4, 0).get("counts");
      assertThat(counts.get("both").asInt()).isEqualTo(1);
      assertThat(counts.get("unknown").asInt()).isZero();

      monitor.destroy();
      monitor.waitFor();
      Files.writeString(live.file, RIG);
      live.start("monitor", "--journal", folder.resolve("marker.db"));
      JsonNode replay =
          Run.divmon("replay", live.file, trace, "--inject", blindA, "--inject", blindB, "--json")
              .json();
      assertThat(
              replay
                  .get("demands")
                  .valueStream()
                  .map(it -> it.get("a").asText() + " " + it.get("b").asText()))
          .containsExactly("tripped tripped", "missed tripped", "missed missed", "tripped missed");

      live.subscriber.awaitPayload("divmon/r/estimate", it -> it.contains("\"demands\":0"));
      assertThat(play(live, trace, expected.size())).as("by marker").isEqualTo(expected);
    }
  }

  @Test
  void aStuckSensorGivesDisputesThatWorsenItsChannelAndImproveNothing() throws Exception {
    try (LiveRig live =
        new LiveRig(folder, RIG + BARE_VOTER, Map.of(Side.A, "a:stuck:pressure:2"))) {
      live.startBoards();
      Thread.sleep(4 * live.rig.timing().rearmNanos() / 1_000_000);
      // The monitor starts after this demand, so the channels must send its readings again.
      live.wires.setValue(1, 20);
      patiently().until(() -> !live.wires.relays().plantPowered());
      live.startMonitor();
      live.subscriber.awaitPayload("divmon/r/alarm", it -> it.contains("\"kind\":\"deviation\""));
      JsonNode before = estimate(live, 1, 0);
      assertThat(before.at("/counts/ok").asInt()).isEqualTo(1);

      for (int disputes = 1; disputes <= 2; disputes++) {
        live.reset();
        Thread.sleep(4 * live.rig.timing().rearmNanos() / 1_000_000);
        live.wires.setValue(0, 12);
        // The demand lasts, so the dispute cannot have waited for its end.
        JsonNode after = estimate(live, 1, disputes);
        assertThat(after.at("/pfd/a/upper").asDouble())
            .isGreaterThan(before.at("/pfd/a/upper").asDouble());
        for (String part : List.of("b", "system")) {
          assertThat(after.at("/pfd/" + part + "/upper").asDouble())
              .as(part)
              .isPositive()
              .isGreaterThanOrEqualTo(before.at("/pfd/" + part + "/upper").asDouble());
        }
        before = after;
      }
      assertThat(live.subscriber.awaitPayload("divmon/r/dispute", any -> true))
          .contains("\"due_on\":\"b\"", "B read pressure 12, and A read pressure 2");
    }
  }

  /** Plays a trace, and returns the last outcome of each demand that it gave. */
  private static List<String> play(LiveRig live, Path trace, int demands) throws Exception {
    int earlier = outcomes(live).size();
    assertThat(live.start("plant", trace).waitFor()).isZero();
    patiently().until(() -> outcomes(live).size() >= earlier + demands);
    return outcomes(live).stream().skip(earlier).toList();
  }

  private static List<String> outcomes(LiveRig live) throws IOException {
    Map<String, String> byId = new LinkedHashMap<>();
    for (String payload : live.subscriber.payloads("divmon/r/demand")) {
      JsonNode demand = StrictJson.MAPPER.readTree(payload);
      byId.put(demand.get("set") + " " + demand.get("id"), demand.get("outcome").asText());
    }
    return List.copyOf(byId.values());
  }

  private static JsonNode estimate(LiveRig live, int demands, int disputed) throws IOException {
    return StrictJson.MAPPER.readTree(
        live.subscriber.awaitPayload(
            "divmon/r/estimate",
            it ->
                it.contains("\"counts\":{\"demands\":" + demands + ",")
                    && it.contains("\"disputed\":" + disputed)));
  }
}
