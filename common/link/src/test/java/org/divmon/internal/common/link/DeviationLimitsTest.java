package org.divmon.internal.common.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviationLimitsTest {
  @Test
  void theDefaultCoversTheRangeTheResolutionAndTheTolerances() {
    RigFile file =
        RigFile.parse(
            """
            name = 'r'
            signal.plain.range = [0, 16]
            signal.coarse = {range = [0, 15], bits = 4}
            signal.loose.range = [0, 150]
            signal.given = {range = [0, 16], deviation = 1}
            signal.guard.kind = 'contact'
            trip.hot = {signal = 'loose', above = 95, tolerance = 2}
            trip.burst = {signal = 'plain', falls = 20, window = '200ms', tolerance = 5}
            """);

    assertThat(DeviationLimits.read(file).limits()).containsExactly(0.32, 2.0, 4.0, 1.0, 0.0);
  }

  @Test
  void itIsNoPartOfTheTripSettings() {
    assertThat(TripSettings.of(withDeviation("1").rig()))
        .isEqualTo(TripSettings.of(withDeviation("2").rig()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "0.0001", "'2%'", "nan"})
  void aLimitThatCannotWorkIsRefusedAtItsLine(String value) {
    assertThatThrownBy(() -> DeviationLimits.read(withDeviation(value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(":5: [signal.p] \"deviation\"");
  }

  private static RigFile withDeviation(String value) {
    return RigFile.parse(
        "name = 'r'\ntrip.high = {signal = 'p', above = 10}\n[signal.p]\nrange = [0, 16]\ndeviation = "
            + value);
  }
}
