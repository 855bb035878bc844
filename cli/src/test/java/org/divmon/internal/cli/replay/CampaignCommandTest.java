package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignCommandTest {
  static final Path DEMO = Prerequisites.root().resolve("deploy/rigs/demo.toml");
  static final Path BLIND = DEMO.resolveSibling("blind-regions.toml");
  static final String BLIND_A = "--inject=a:blind:pressure:12..12.2";
  private static final String BLIND_B = "--inject=b:blind:pressure:12.1..12.4";

  /** Near the setpoint, the sensors' errors decide which channel fails. */
  private static final String MARGINAL =
      """
      name = "m"
      rearm = "200ms"
      signal.x = { range = [0, 100], column = 1 }
      signal.y = { range = [0, 100], column = "Level, m" }
      trip.x = { signal = "x", above = 80, delay = "30ms" }
      trip.y = { signal = "y", below = 5 }
      profile.normal = { x = { normal = [50, 2] }, y = 50 }
      profile.sensor.x = { noise = 0.5, calibration = { uniform = [-1, 1] }, b.noise = 1 }
      [profile.class.up]
      shape = "ramp"
      signal = "x"
      to = { uniform = [79, 82] }
      rise = { log_uniform = ["20ms", "200ms"] }
      hold = "300ms"
      """;

  @TempDir Path folder;

  @Test
  void recoversTheSizeAndOverlapOfBlindRegions() {
    JsonNode result = campaign(BLIND, 20_000, BLIND_A, BLIND_B).json();
    Map.of("a", 0.02, "b", 0.03, "system", 0.01)
        .forEach(
            (part, truth) -> {
              JsonNode pfd = result.get("pfd").get(part);
              assertThat(truth).isBetween(pfd.get("lower").asDouble(), pfd.get("upper").asDouble());
            });
    assertThat(result.at("/dependence/factor").asDouble()).isCloseTo(16.7, within(2.5));
    JsonNode apart = campaign(BLIND, 2000, BLIND_A, "--inject=b:blind:pressure:15..15.3").json();
    assertThat(apart.at("/counts/both").asInt()).isZero();
  }

  @Test
  void theResultIsTheSameForAnyNumberOfThreads() throws IOException {
    Path rig = write("m.toml", MARGINAL);
    Run one = campaign(rig, 300, "--threads=1");
    assertThat(one.json().at("/counts/both").asInt()).isPositive();
    assertThat(campaign(rig, 300, "--threads=7").out()).isEqualTo(one.out());
  }

  @Test
  void aLongerCampaignAddsOnlyItsNewDemands() throws IOException {
    Path rig = write("m.toml", MARGINAL);
    String journal = "--journal=" + folder.resolve("j.db");
    campaign(rig, 100, journal);
    assertThat(campaign(rig, 50, journal).json().at("/counts/demands").asInt()).isEqualTo(100);
    JsonNode extended = campaign(rig, 150, journal).json();
    JsonNode whole = campaign(rig, 150).json();
    assertThat(extended.at("/campaign/added").asInt()).isEqualTo(50);
    assertThat(extended.get("counts")).isEqualTo(whole.get("counts"));
    assertThat(extended.get("spurious")).isEqualTo(whole.get("spurious"));
    Run other = Run.divmon("campaign", rig, "--demands=10", "--seed=2", journal, "--json");
    assertThat(other.json().at("/counts/demands").asInt()).isEqualTo(160);
  }

  @Test
  void replayReproducesAFailedDemandWithItsSensorErrors() throws IOException {
    Path rig = write("m.toml", MARGINAL);
    String fault = "--inject=a:noise:x:0.3";
    JsonNode failures = campaign(rig, 25, fault).json().at("/campaign/first_failures");
    assertThat(failures).hasSizeGreaterThan(5);
    for (JsonNode failure : failures) {
      String number = failure.get("demand").asText();
      Path trace = folder.resolve(number + ".csv");
      Run written = campaign(rig, 25, fault, "--write-demand", number, "--out", trace);
      List<Object> replay = new ArrayList<>(List.of("replay", rig, trace, "--json"));
      written.json().get("inject").forEach(each -> replay.add("--inject=" + each.asText()));
      JsonNode again = Run.divmon(replay.toArray()).json().at("/demands/0");
      assertThat(List.of(again.get("a"), again.get("b")))
          .containsExactly(failure.get("a"), failure.get("b"));
    }
  }

  @Test
  void aProfileThatGivesNoDemandsIsAnErrorAndLeavesNoJournal() throws IOException {
    Path journal = folder.resolve("j.db");
    Path tame = write("tame.toml", Files.readString(BLIND).replace("[11, 21]", "[7, 9]"));
    Run run = campaign(tame, 5, "--journal", journal, "--threads=1");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("tame.toml:", "gives no demand that counts");
    assertThat(journal).doesNotExist();
    assertThat(campaign(BLIND, 5, "--inject=a:dropout").err()).contains("had a bad reading");
    Path none = write("none.toml", MARGINAL.substring(0, MARGINAL.indexOf("profile")));
    assertThat(campaign(none, 5).err()).contains("there is no demand profile");
  }

  static Run campaign(Path rig, int demands, Object... more) {
    Stream<Object> first = Stream.of("campaign", rig, "--demands", demands, "--seed=1", "--json");
    return Run.divmon(Stream.concat(first, Stream.of(more)).toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
