package org.divmon.internal.monitor.deviation;

/**
 * The differences between two series over a few cells. The true shift between the series falls
 * between two cells, so each cell has a difference at either shift, and both must be too large.
 *
 * <p>The block is apart if that holds, on one side, for seven cells in ten. Heavy noise would hide
 * an offset from that test, so it is also apart if it holds for the mean, by more than 1.5 standard
 * errors. The standard error is estimated from successive differences, as sqrt(sum((d[i] -
 * d[i-1])^2) / (2 (n - 1)) / n). Spikes move a mean too, so half of the cells must then agree.
 */
final class DifferenceBlock {
  private static final double CLEAR_MAJORITY = 0.7;
  private static final double STANDARD_ERRORS = 1.5;

  private final double[] earlier;
  private final double[] later;
  private int filled;

  DifferenceBlock(int cells) {
    earlier = new double[cells];
    later = new double[cells];
  }

  /** Adds a cell's two differences, and returns whether that has filled the block. */
  boolean add(double atEarlierShift, double atLaterShift) {
    earlier[filled] = atEarlierShift;
    later[filled] = atLaterShift;
    filled = (filled + 1) % earlier.length;
    return filled == 0;
  }

  boolean apart(double limit) {
    return beyond(limit, 1) || beyond(limit, -1);
  }

  /** The mean change of the difference from one cell to the next, at the shift that fits better. */
  double roughness() {
    return Math.min(meanChange(earlier), meanChange(later));
  }

  private static double meanChange(double[] differences) {
    double sum = 0;
    for (int at = 1; at < differences.length; at++) {
      sum += Math.abs(differences[at] - differences[at - 1]);
    }
    return sum / Math.max(1, differences.length - 1);
  }

  private boolean beyond(double limit, int side) {
    int cells = earlier.length;
    int beyondAtBoth = 0;
    int beyondAtEither = 0;
    double sumOfEarlier = 0;
    double sumOfLater = 0;
    double squares = 0;
    for (int at = 0; at < cells; at++) {
      boolean first = side * earlier[at] > limit;
      boolean second = side * later[at] > limit;
      beyondAtBoth += first && second ? 1 : 0;
      beyondAtEither += first || second ? 1 : 0;
      sumOfEarlier += side * earlier[at];
      sumOfLater += side * later[at];
      double change = at == 0 ? 0 : earlier[at] - earlier[at - 1];
      squares += change * change;
    }
    double error = Math.sqrt(squares / (2.0 * Math.max(1, cells - 1) * cells));
    return beyondAtBoth >= CLEAR_MAJORITY * cells
        || (2 * beyondAtEither >= cells
            && Math.min(sumOfEarlier, sumOfLater) / cells > limit + STANDARD_ERRORS * error);
  }
}
