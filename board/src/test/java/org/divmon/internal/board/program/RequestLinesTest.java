package org.divmon.internal.board.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestLinesTest {
  private static final Rig RIG = rig("unit = 'bar', range = [0, 16]");

  @Test
  void theLinesAreThoseOfTheProtocol() {
    assertThat(RequestLines.greeting(RIG))
        .isEqualTo(
            "divmon 1 {\"scan_ns\": 10000000, \"signals\": [{\"name\": \"x\", \"unit\": \"bar\", \"range\": [0, 16], \"bits\": 16},"
                + " {\"name\": \"c\", \"unit\": \"\", \"range\": [0, 1], \"bits\": 1}]}");
    RequestLines lines = new RequestLines(RIG);
    lines.add(0, new int[] {65_535, 0});
    lines.add(20_000_000, new int[] {13_107, 1});
    lines.add(30_000_000, new int[] {Channel.BAD, 1});
    lines.add(40_000_000, new double[] {17.25, Double.NaN});
    lines.add(50_000_000, new double[] {1e-7, 1});
    assertThat(text(lines))
        .isEqualTo(
            "0 16 0\n20000000 3.2 1\n30000000 bad 1\n40000000 17.25 bad\n50000000 0.0000001 1\n");
  }

  @Test
  void aBlockOfAnyLengthStartsAfreshWhenItIsCleared() {
    RequestLines lines = new RequestLines(RIG);
    lines.add(1_000_000_000, new int[] {13_107, 1});
    lines.clear();
    for (int scan = 0; scan < 500; scan++) {
      lines.add(7, new int[] {13_107, 1});
      lines.add("reset");
    }
    assertThat(text(lines)).isEqualTo("7 3.2 1\nreset\n".repeat(500));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[-50, 50], bits = 24",
        "[1e9, 1.002e9], bits = 24",
        "[0, 1e-9]",
        "[-1e20, 3e20]",
        "[-1, 0], bits = 4"
      })
  void everyReadingGivesItsCountBack(String range) {
    Rig rig = rig("range = " + range);
    Signal signal = rig.signals().get(0);
    Random random = new Random(1);
    RequestLines lines = new RequestLines(rig);
    for (int i = 0; i < 1000; i++) {
      int count = random.nextInt(signal.maxCount() + 1);
      lines.clear();
      lines.add(0, new int[] {count, 0});
      String word = text(lines).split(" ", -1)[1];
      assertThat(word).matches("-?\\d+(\\.\\d+)?");
      assertThat(signal.toCount(Double.parseDouble(word))).isEqualTo(count);
    }
  }

  private static Rig rig(String x) {
    return RigFile.parse("name = 'r'\nsignal.x = { " + x + " }\nsignal.c = { kind = 'contact' }")
        .rig();
  }

  private static String text(RequestLines lines) {
    return new String(lines.bytes(), 0, lines.length(), StandardCharsets.UTF_8);
  }
}
