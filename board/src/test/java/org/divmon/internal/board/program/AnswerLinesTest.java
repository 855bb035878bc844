package org.divmon.internal.board.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.program.AnswerLines.NO_NUMBER;
import static org.divmon.internal.board.program.AnswerLines.NO_WORD;

import java.io.ByteArrayInputStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerLinesTest {
  private final AnswerLines lines = new AnswerLines();

  @Test
  void t26OnlyAWholeLineIsAnAnswerHoweverItArrives() throws InterruptedException {
    assertThat(arrive("10 1\n20")).isEqualTo(7);
    assertThat(lines.next()).isTrue();
    assertThat(words(3)).containsExactly(10, 1, NO_WORD);
    assertThat(lines.unreadText()).isEqualTo("20");
    assertThat(lines.next()).isFalse();

    arrive("9 \t0  1\r\n30 0\n");
    assertThat(lines.next()).isTrue();
    assertThat(words(4)).containsExactly(209, 0, 1, NO_WORD);
    assertThat(lines.unreadBytes()).isEqualTo(5);
    assertThat(lines.next()).isTrue();
    assertThat(lines.line()).isEqualTo("30 0");
    assertThat(lines.next()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1.0", "1e3", "True", "0:", "/", "9223372036854775808"})
  void t26AnythingButPlainDigitsIsNoNumber(String word) throws InterruptedException {
    arrive(word + "\n");
    assertThat(lines.next()).isTrue();
    assertThat(lines.word()).isEqualTo(NO_NUMBER);
  }

  @Test
  void aLineBeyondTheLongestIsNeverComplete() throws InterruptedException {
    arrive("x".repeat(4095) + "\n" + "x".repeat(4096) + "\n");
    assertThat(lines.next()).isTrue();
    assertThat(lines.next()).isFalse();
  }

  private int arrive(String text) throws InterruptedException {
    ProgramOutput output = new ProgramOutput(new ByteArrayInputStream(text.getBytes(UTF_8)));
    output.run();
    return lines.fill(output, 0);
  }

  private long[] words(int count) {
    return LongStream.range(0, count).map(unused -> lines.word()).toArray();
  }
}
