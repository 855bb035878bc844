package org.divmon.internal.cli.evidence;

import java.math.BigDecimal;
import java.util.Arrays;
import org.divmon.inference.Counts;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.Cells;

/** Reads the value of {@code --counts}. */
final class CountsText {
  private CountsText() {}

  static Counts parse(String text) {
    try {
      long[] four =
          Arrays.stream(text.split(",", -1))
              .mapToLong(part -> new BigDecimal(part.strip()).longValueExact())
              .toArray();
      if (four.length == 4) {
        return new Counts(four[0], four[1], four[2], four[3]);
      }
    } catch (IllegalArgumentException | ArithmeticException notCounts) {
      // One message serves every kind of mistake.
    }
    throw new InputException(
        "--counts must be four whole numbers OK,A_ONLY,B_ONLY,BOTH, none negative and at most 1e15 together, such as 9975,12,10,3; not "
            + Cells.quote(text));
  }
}
