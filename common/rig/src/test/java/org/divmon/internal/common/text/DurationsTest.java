package org.divmon.internal.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.divmon.internal.common.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "250us,250000",
    "0.1s,100000000",
    "10 ms,10000000",
    "1.5min,90000000000",
    "3m,180000000000",
    "1h,3600000000000",
    "3650d,315360000000000000"
  })
  void readsANumberAndAUnit(String text, long nanos) {
    assertThat(Durations.parseNanos(text)).isEqualTo(nanos);
  }

  @Test
  void anyTextIsADurationThatCanBeWrittenBackOrIsRefused() {
    String[] pieces = {
      "0", "1", "99999999", ".", ",", "-", "e", " ", "ms", "s", "min", "h", "d", "µ", "٣"
    };
    Random random = new Random(7);
    int read = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      for (int piece = random.nextInt(6); piece > 0; piece--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      long nanos;
      try {
        nanos = Durations.parseNanos(text.toString());
      } catch (InputException refused) {
        assertThat(refused.getMessage()).contains("\"" + text + "\"");
        continue;
      }
      assertThat(nanos).isNotNegative().isEqualTo(Durations.parseNanos(Durations.format(nanos)));
      read++;
    }
    assertThat(read).isGreaterThan(100);
  }
}
