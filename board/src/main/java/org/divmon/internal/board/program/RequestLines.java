package org.divmon.internal.board.program;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.text.Decimals;

/** The protocol's requests, gathered as bytes. Numbers are plain decimals, with no exponent. */
final class RequestLines {
  /** Tells any two counts apart with digits to spare, and hides the rounding of a double. */
  private static final int DIGITS = 13;

  private static final int MOST_QUICK_DECIMALS = 18;
  private static final int LONGEST_NUMBER = 24;
  private static final byte[] BAD = {'b', 'a', 'd'};

  private final Signal[] signals;
  private final int[] decimals;
  private final double[] scales;
  private final byte[] digits = new byte[LONGEST_NUMBER];
  private final int[] lastCounts;
  private final int[] lastStarts;
  private final int[] lastEnds;
  private final double[] lastValues;
  private final byte[][] lastTexts;
  private byte[] bytes = new byte[1024];
  private int length;

  RequestLines(Rig rig) {
    signals = rig.signals().toArray(new Signal[0]);
    decimals = new int[signals.length];
    scales = new double[signals.length];
    for (int i = 0; i < signals.length; i++) {
      double largest = Math.max(Math.abs(signals[i].low()), Math.abs(signals[i].high()));
      decimals[i] = DIGITS - 1 - (int) Math.floor(StrictMath.log10(largest));
      scales[i] = StrictMath.pow(10, decimals[i]);
    }
    lastCounts = new int[signals.length];
    lastStarts = new int[signals.length];
    lastEnds = new int[signals.length];
    lastValues = new double[signals.length];
    Arrays.fill(lastValues, Double.NaN);
    lastTexts = new byte[signals.length][];
    Arrays.fill(lastTexts, BAD);
  }

  static String greeting(Rig rig) {
    return rig.signals().stream()
        .map(
            signal ->
                "{\"name\": %s, \"unit\": %s, \"range\": [%s, %s], \"bits\": %s}"
                    .formatted(
                        Json.compact(signal.name()),
                        Json.compact(signal.unit()),
                        Decimals.plain(signal.low()),
                        Decimals.plain(signal.high()),
                        signal.bits()))
        .collect(
            Collectors.joining(
                ", ",
                "divmon 1 {\"scan_ns\": " + rig.timing().scanNanos() + ", \"signals\": [",
                "]}"));
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  void clear() {
    length = 0;
    Arrays.fill(lastEnds, 0);
  }

  void add(String line) {
    append(line.getBytes(StandardCharsets.UTF_8));
    append('\n');
  }

  /** A channel's scan. It allocates nothing, unless a range is beyond 1e13 or within 1e-6. */
  void add(long nanos, int[] counts) {
    appendFixed(nanos, 0);
    for (int i = 0; i < signals.length; i++) {
      append(' ');
      int start = length;
      // Most readings are those of the scan before, whose text is still in the block.
      if (counts[i] == lastCounts[i] && lastEnds[i] > 0) {
        append(bytes, lastStarts[i], lastEnds[i]);
      } else {
        appendReading(i, counts[i]);
      }
      lastCounts[i] = counts[i];
      lastStarts[i] = start;
      lastEnds[i] = length;
    }
    append('\n');
  }

  private void appendReading(int i, int count) {
    Signal signal = signals[i];
    if (count < 0 || count > signal.maxCount()) {
      append(BAD);
      return;
    }
    double value = signal.low() + count * (signal.high() - signal.low()) / signal.maxCount();
    if (decimals[i] >= 0 && decimals[i] <= MOST_QUICK_DECIMALS) {
      appendFixed(Math.round(value * scales[i]), decimals[i]);
    } else {
      append(plain(new BigDecimal(value).setScale(decimals[i], RoundingMode.HALF_EVEN)));
    }
  }

  /** A reference's scan, whose numbers read back as exactly these values. */
  void add(long nanos, double[] values) {
    appendFixed(nanos, 0);
    for (int i = 0; i < signals.length; i++) {
      if (values[i] != lastValues[i]) {
        lastValues[i] = values[i];
        lastTexts[i] = Double.isFinite(values[i]) ? plain(BigDecimal.valueOf(values[i])) : BAD;
      }
      append(' ');
      append(lastTexts[i]);
    }
    append('\n');
  }

  private static byte[] plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString().getBytes(StandardCharsets.UTF_8);
  }

  /** Appends {@code units} with this many of its digits behind the point, less trailing zeros. */
  private void appendFixed(long units, int places) {
    int at = digits.length;
    long rest = Math.abs(units);
    for (int place = 0; place < places; place++, rest /= 10) {
      if (at < digits.length || rest % 10 != 0) {
        digits[--at] = (byte) ('0' + rest % 10);
      }
    }
    if (at < digits.length) {
      digits[--at] = '.';
    }
    do {
      digits[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    if (units < 0) {
      digits[--at] = '-';
    }
    append(digits, at, digits.length);
  }

  private void append(byte[] text) {
    append(text, 0, text.length);
  }

  private void append(byte[] text, int from, int to) {
    int count = to - from;
    makeRoom(count);
    System.arraycopy(text, from, bytes, length, count);
    length += count;
  }

  private void append(char ascii) {
    makeRoom(1);
    bytes[length++] = (byte) ascii;
  }

  private void makeRoom(int count) {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + count));
    }
  }
}
