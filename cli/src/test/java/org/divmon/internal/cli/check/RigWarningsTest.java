package org.divmon.internal.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigWarningsTest {
  private static final String SIGNALS =
      """
      name = 'x'
      signal.p.range = [0, 16]
      signal.q.range = [0, 16]
      signal.r.range = [0, 16]
      signal.heater.kind = 'contact'
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          signal='heater', open=true, permissive={signal='heater', closed=true} | can never trip: its permissive, heater closed, excludes
          signal='p', above=10, permissive={signal='p', below=5} | can never trip: its permissive, p at or below 5, excludes
          signal='p', above=10, permissive={signal='p', below=12} |
          signal='p', above=10, permissive={signal='q', below=5} |
          signal='p', above=10, permissive={signal='p', below=10} | can trip only marginally
          signal='p', above=10, hysteresis=2, permissive={signal='p', below=9} | can trip only marginally
          signal='p', above=10, tolerance=1, permissive={signal='p', below=10.5} | can trip only marginally
          signals=['p','q','r'], vote=2, above=10, permissive={signals=['p','q','r'], vote=2, below=5} | can never trip
          signals=['p','q','r'], vote=2, above=10, permissive={signals=['p','q','r'], vote=1, below=5} |
          signal='p', falls=20, window='200ms', delay='1s' | can never trip: p falling 20/s or faster over 200ms for 1s would
          signal='p', falls=20, window='200ms', delay='800ms' | can never trip
          signal='p', falls=20, window='200ms', delay='200ms' | misses the fastest changes
          signal='p', falls=20, window='200ms', delay='191ms' | misses the fastest changes
          signal='p', falls=20, window='200ms', delay='190ms' |
          signal='p', falls=20, window='200ms', permissive={signal='p', above=13} | can never trip
          signal='p', falls=20, window='200ms', permissive={signal='p', above=11} |
          signal='p', falls=20, window='200ms', permissive={signal='p', below=1} |
          signals=['p','q','r'], vote=2, rises=20, window='200ms', delay='1s' | can trip only if its signals take turns
          signal='p', above=10, permissive={signal='heater', closed=true} | can be disarmed by a broken wire
          signal='p', above=10, permissive={signal='heater', open=true} |
          """)
  void aFunctionIsNamedWithWhatIsWrongWithIt(String keys, String expected) {
    List<String> warnings = warnings("trip.t = {" + keys + "}");
    if (expected == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).first().asString().startsWith("trip \"t\" " + expected);
    }
  }

  @Test
  void aClosedPermissiveIsSoundIfItsContactTripsWhenOpen() {
    assertThat(
            warnings(
                """
                trip.t = {signal='p', above=10, permissive={signal='heater', closed=true}}
                trip.off = {signal='heater', open=true}
                """))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "supervision, 1s, 100min",
    "watchdog, 1s, 250min",
    "feedback, 1s, 50min",
    "hold, 60s, 61s",
    "bypass, 3d, 3650d"
  })
  void aSlowGuardIsNamed(String key, String sound, String slow) {
    assertThat(warnings("timing." + key + " = '" + sound + "'")).isEmpty();
    assertThat(warnings("timing." + key + " = '" + slow + "'"))
        .singleElement()
        .asString()
        .startsWith("timing." + key + " is ");
  }

  @ParameterizedTest
  @CsvSource({"100us, 100us", "10ms, 10ms", "1h, 1h"})
  void noDefaultGuardIsSlow(String scan, String deadline) {
    assertThat(warnings("scan = '" + scan + "'\ndeadline = '" + deadline + "'")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          above | volts = [0.5, 2.5]                       | 1
          below | volts = [0.5, 2.5]                       | 0
          below | volts = [2.5, 0.5]                       | 1
          above | volts = [0.5, 2.5], limits = [0.25, 2.9] | 0
          above | shunt = 150                              | 0
          """)
  void aVoltageIsNamedIfItsBrokenWireLooksSafe(String sense, String sensor, int expected) {
    assertThat(
            warnings(
                "trip.t = {signal = 'p', tolerance = 0.1, "
                    + sense
                    + " = 8}\n[wiring.channel-a]\nconverter.adc.chip = 'mcp3008'\nsignal.p = {input = 0, "
                    + sensor
                    + "}"))
        .hasSize(expected)
        .allMatch(warning -> warning.startsWith("wiring.channel-a.signal.p: a broken wire"));
  }

  @Test
  void theExamplesAreSoundButForTheOnePermissiveThatTheDemoAdmits() {
    assertThat(example("bench")).isEmpty();
    assertThat(example("blind-regions")).isEmpty();
    assertThat(example("demo")).singleElement().asString().contains("low-flow", "broken wire");
  }

  private static List<String> example(String name) {
    return RigWarnings.of(
        RigFile.read(Prerequisites.root().resolve("deploy/rigs/" + name + ".toml")));
  }

  private static List<String> warnings(String keys) {
    return RigWarnings.of(RigFile.parse(SIGNALS + keys));
  }
}
