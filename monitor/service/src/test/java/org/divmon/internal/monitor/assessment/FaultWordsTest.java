package org.divmon.internal.monitor.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultWordsTest {
  private final FaultWords words =
      new FaultWords(
          RigFile.parse("name = 'r'\nsignal.pressure = { range = [0, 16], unit = 'bar' }")
              .rig()
              .signals());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a:silent | A never trips",
        "b:slow:500ms | B trips 500ms late",
        "a:stuck:pressure | A's pressure sensor is stuck",
        "a:stuck:pressure:-1 | A's pressure sensor is stuck at -1 bar",
        "a:offset:pressure:-0.5 | A's pressure sensor reads 0.5 bar too low",
        "b:drift:pressure:0.02 | B's pressure sensor drifts up by 0.02 bar a second",
        "b:noise:flow:2:7 | B's flow sensor has noise of 2",
        "b:dropout:flow | B's flow sensor gives no reading",
        "a:blind:guard:0..0:pressure:9.9..16 | A is blind while guard is 0 and pressure is 9.9 to 16 bar"
      })
  void eachKindIsSaidInWords(String fault, String expected) {
    assertThat(words.one(fault)).isEqualTo(expected);
  }

  @Test
  void aReplaysFaultsAreSeparatedBySpaces() {
    assertThat(words.all("a:noise:flow:2 b:silent"))
        .containsExactly("A's flow sensor has noise of 2", "B never trips");
  }

  @Test
  void aLabelThatIsNoFaultIsGivenAsItIs() {
    assertThat(words.all("odd\na:\nc:silent\na:blind:x\na:melted:x:1"))
        .containsExactly("odd", "a:", "c:silent", "a:blind:x", "a:melted:x:1");
  }
}
