package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Published recordings, as they are. The times are those of the first row at or past the setpoint.
 */
class PublicDataTest {
  @TempDir Path folder;

  @Test
  void findsTheReactorTripsOfNppad() {
    Path data = Prerequisites.shared("data/nppad");
    JsonNode result = Run.divmon("replay", data.resolve("pwr.toml"), data, "--json").json();
    Map<String, String> first = new LinkedHashMap<>();
    for (JsonNode demand : result.get("demands")) {
      first.putIfAbsent(
          demand.get("trace").asText(), demand.get("function").asText() + " " + demand.get("at"));
    }
    assertThat(first)
        .isEqualTo(
            Map.of(
                "LOCA/70.csv", "low-pressure 130.0",
                "SGATR/100.csv", "low-pressure 700.0",
                "RI/-59.csv", "low-pressure 120.0",
                "LOF/1.csv", "low-flow 110.0",
                "FLB/100.csv", "building-pressure 170.0",
                "RW/100.csv", "low-pressure 130.0"));
    assertClean(result);
    assertThat(Run.divmon("replay", data.resolve("pwr.toml"), data).out()).doesNotContain("grown");
  }

  @ParameterizedTest
  @CsvSource({
    "skab/other/5.csv, \"Accelerometer1RMS\", 2, above = 0.4, 600",
    "skab/other/12.csv, \"Volume Flow RateRMS\", 200, below = 100, 676",
    "skab/other/14.csv, \"Thermocouple\", 100, above = 31, 629",
    "skab/valve1/15.csv, \"Volume Flow RateRMS\", 200, below = 30, 655",
    "3w/2/WELL-00011_20140530100015.csv, \"T-TPT\", 200, below = 100, 652",
    "3w/6/WELL-00004_20171031193025.csv, \"P-MON-CKP\", 1e7, above = 5.9e6, 519",
    "tep/d06.dat, 7, 4000, above = 3000, 21060",
    "tep/d13.dat, 7, 4000, above = 2895, 7200"
  })
  void findsTheFirstCrossing(String trace, String column, String high, String trip, double at)
      throws IOException {
    Path rig = folder.resolve("rig.toml");
    Files.writeString(
        rig,
        "name = 'r'\n[signal.x]\ncolumn = %s\nrange = [0, %s]\n[trip.t]\nsignal = 'x'\n%s"
            .formatted(column, high, trip));
    Path file = Prerequisites.shared("data/" + trace);
    JsonNode result = Run.divmon("replay", rig, file, "--period", "180s", "--json").json();
    assertThat(result.at("/demands/0/at").asDouble()).isEqualTo(at);
    assertClean(result);
  }

  private static void assertClean(JsonNode result) {
    assertThat(result.at("/counts/ok").asInt()).isEqualTo(result.get("demands").size());
    assertThat(result.get("spurious").toString()).isEqualTo("{\"a\":0,\"b\":0}");
  }
}
