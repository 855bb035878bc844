package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WiredCalibrationTest {
  private static final String RIG =
      """
      name = "r"
      signal.p.range = [0, 16]
      signal.guard.kind = "contact"
      trip.high = { signal = "p", above = 10, tolerance = 0.1 }
      trip.open = { signal = "guard", open = true }
      [wiring.channel-a]
      converter.adc = { chip = "mcp3008", select = 0 }
      signal.p = { input = 0, volts = [0.5, 2.5], limits = [0.2, 2.8] }
      signal.guard = { pin = 23, active_low = false }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[0.5, 2.5] | [2.5, 0.5]",
        "[0.2, 2.8] | [0.1, 2.8]",
        "false | true",
        "select = 0 | reference = 3.0",
        "mcp3008\", select = 0 | ads1115\""
      })
  void e6ScalingFaultBandsChipsAndPolarityChangeIt(String old, String changed) {
    String text = RIG.replace(old, changed);
    assertThat(of(text).a()).hasSize(16).isNotEqualTo(of(RIG).a());
  }

  @ParameterizedTest
  @CsvSource({
    "pin = 23, pin = 24",
    "input = 0, input = 3",
    "select = 0, select = 1",
    "converter.adc, converter.other"
  })
  void pinsAndNamesDoNot(String old, String changed) {
    assertThat(of(RIG.replace(old, changed))).isEqualTo(of(RIG));
  }

  @Test
  void aChannelWithNoTableHasNone() {
    assertThat(of(RIG).b()).isEmpty();
  }

  private static Calibration of(String toml) {
    return WiredCalibration.of(RigFile.parse(toml));
  }
}
