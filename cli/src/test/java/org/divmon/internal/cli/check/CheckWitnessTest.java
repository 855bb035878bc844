package org.divmon.internal.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckWitnessTest {
  /** One step of this converter is 3.3 V / 1024 of the loop's 2.4 V for 16 bar: 0.0215 bar. */
  private static final String CHANNELS =
      """
      wiring.channel-a.converter.adc.chip = 'mcp3008'
      wiring.channel-a.signal.p = {input = 0, shunt = 150}
      wiring.channel-b.converter.adc.chip = 'mcp3008'
      wiring.channel-b.signal.p = {input = 0, shunt = 150}
      """;

  @TempDir Path folder;

  /** A rig whose second line is {@code top}. */
  private Path rig(String top, boolean wired, double tolerance) throws IOException {
    return Files.writeString(
        folder.resolve("rig.toml"),
        "name = 'r'\n%s\nsignal.p.range = [0, 16]\ntrip.high = {signal = 'p', above = 10, tolerance = %s}\n%s"
            .formatted(top == null ? "" : top, tolerance, wired ? CHANNELS : ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | false | marker | marker
          witness = "readings" | false | readings | readings
          | true | readings | marker
          wiring.voter.reset = 16 | true | readings | readings
          wiring.voter.marker = 18 | true | marker | marker
          """)
  void theWitnessFollowsTheWiring(String top, boolean wired, String hardware, String simulated)
      throws IOException {
    Path rig = rig(top, wired, 0.2);
    JsonNode json = Run.divmon("check", rig, "--json").json();
    assertThat(json.get("witness").asText()).isEqualTo(hardware);
    assertThat(json.get("simulated_witness").asText()).isEqualTo(simulated);
    assertThat(json.get("warnings")).isEmpty();
    String text = Run.divmon("check", rig).out().replaceAll("\\s+", " ");
    assertThat(text.contains("both channels' sensors missed"))
        .isEqualTo(hardware.equals("readings"));
    assertThat(text.contains("marker, on simulated wires")).isEqualTo(!hardware.equals(simulated));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          witness = "readings" | false | 0 | has no tolerance
          | false | 0 |
          | true | 0.04 | little more than the converters' steps
          | true | 0.05 |
          signal.p.deviation = 0.5 | true | 0.2 | less than half
          signal.p.deviation = 0.4 | true | 0.2 |
          signal.p.deviation = 16 | false | 0.2 | can never raise a deviation alarm
          """)
  void aPoorWitnessIsAWarning(String top, boolean wired, double tolerance, String warning)
      throws IOException {
    JsonNode warnings =
        Run.divmon("check", rig(top, wired, tolerance), "--json").json().get("warnings");
    assertThat(warnings).hasSize(warning == null ? 0 : 1);
    assertThat(warnings).allMatch(it -> it.asText().contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          witness = "reading" | witness
          witness = true | witness
          witness = "marker" | no marker is wired
          signal.p.deviation = -1 | deviation
          signal.p.deviation = "2%" | deviation
          signal.p.deviation = nan | deviation
          """)
  void aBadKeyIsRefusedWithItsLine(String top, String cause) throws IOException {
    Path rig = rig(top, true, 0.2);
    for (Run run : List.of(Run.divmon("check", rig), Run.divmon("replay", rig, folder))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("rig.toml:2:", cause);
    }
  }

  @Test
  void theWiringIsShownWithItsDefaults() {
    Path bench = Prerequisites.root().resolve("deploy/rigs/bench.toml");
    assertThat(Run.divmon("check", bench).out())
        .containsSubsequence(
            "deviation limit 0.4 bar",
            "Wiring of channel-b",
            "ADS1115 on /dev/i2c-1 at 0x48",
            "4 to 20 mA in 150 ohms, 0.6 to 3 V, is 0 to 16 bar",
            "bad at or below 3.6 mA, and at or above 21 mA",
            "Wiring of voter",
            "GPIO 5 (header pin 29), output, active low",
            "dac output 1: 0.5 to 2.5 V is 0 to 150 degC");
    JsonNode json = Run.divmon("check", bench, "--json").json();
    assertThat(json.at("/signals/temperature/deviation").asDouble()).isEqualTo(4);
    assertThat(json.at("/wiring/voter/lines/watchdog/header").asInt()).isEqualTo(40);
    assertThat(json.at("/wiring/channel-a/converters/adc/chip").asText()).isEqualTo("mcp3008");
    assertThat(json.at("/wiring/channel-a/analogues/pressure/limits_volts"))
        .hasToString("[0.54,3.15]");
  }
}
