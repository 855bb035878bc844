package org.divmon.internal.monitor.deviation;

/**
 * How much of the time two series are apart, when one is shifted against the other.
 *
 * <p>Their difference is averaged over short blocks of cells. A block is apart if that mean is
 * beyond the limit by more than its standard error, which is estimated from successive differences:
 * sqrt(sum((d[i] - d[i-1])^2) / (2 (n - 1)) / n). So neither noise nor a single spike makes a block
 * apart. The true shift falls between two cells, so the block must be apart at both, on one side.
 *
 * @param comparedCells the cells for which both series have a value, in whole blocks
 * @param spanCells from the start of the first block that is apart to the end of the last
 */
record Separation(int comparedCells, int apartCells, int spanCells) {
  /**
   * Compares {@code a[i]} with {@code b[i + shift]} and {@code b[i + shift + 1]}.
   *
   * @param from the first cell of {@code a} to compare
   */
  static Separation of(double[] a, double[] b, int from, int shift, int block, double limit) {
    int compared = 0;
    int apart = 0;
    int firstApart = -1;
    int lastApart = -1;
    int blockStart = 0;
    double earlier = 0;
    double later = 0;
    double squares = 0;
    double previous = 0;
    for (int at = Math.max(from, -shift); at < Math.min(a.length, b.length - shift - 1); at++) {
      double difference = a[at] - b[at + shift];
      double next = a[at] - b[at + shift + 1];
      if (Double.isNaN(difference) || Double.isNaN(next)) {
        continue;
      }
      if (compared % block == 0) {
        blockStart = at;
        earlier = 0;
        later = 0;
        squares = 0;
        previous = difference;
      }
      earlier += difference / block;
      later += next / block;
      squares += (difference - previous) * (difference - previous);
      previous = difference;
      if (++compared % block == 0) {
        double beyond = limit + (block == 1 ? 0 : Math.sqrt(squares / (2.0 * (block - 1) * block)));
        if (Math.min(earlier, later) > beyond || Math.max(earlier, later) < -beyond) {
          apart += block;
          firstApart = firstApart < 0 ? blockStart : firstApart;
          lastApart = at;
        }
      }
    }
    return new Separation(
        compared - compared % block, apart, apart == 0 ? 0 : lastApart - firstApart + 1);
  }

  double share() {
    return (double) apartCells / comparedCells;
  }
}
