package org.divmon.internal.monitor.deviation;

/**
 * How much of the time two series are apart, when one is shifted against the other. It is judged by
 * one {@link DifferenceBlock} at a time.
 *
 * @param comparedCells the cells for which both series have a value, in whole blocks
 * @param spanCells from the start of the first block that is apart to the end of the last
 * @param roughness the mean change of the difference from one cell to the next. An offset does not
 *     alter it, and a wrong shift of a fast oscillation raises it.
 */
record Separation(int comparedCells, int apartCells, int spanCells, double roughness) {
  /**
   * Compares {@code a[i]} with {@code b[i + shift]} and {@code b[i + shift + 1]}.
   *
   * @param from the first cell of {@code a} to compare
   */
  static Separation of(double[] a, double[] b, int from, int shift, int blockCells, double limit) {
    DifferenceBlock block = new DifferenceBlock(blockCells);
    int compared = 0;
    int apart = 0;
    int firstApart = 0;
    int span = 0;
    double changes = 0;
    for (int at = Math.max(from, -shift); at < Math.min(a.length, b.length - shift - 1); at++) {
      double earlier = a[at] - b[at + shift];
      double later = a[at] - b[at + shift + 1];
      if (!Double.isNaN(earlier) && !Double.isNaN(later) && block.add(earlier, later)) {
        compared += blockCells;
        changes += block.roughness() * blockCells;
        if (block.apart(limit)) {
          firstApart = apart == 0 ? at : firstApart;
          apart += blockCells;
          span = at - firstApart + blockCells;
        }
      }
    }
    return new Separation(compared, apart, span, changes / Math.max(1, compared));
  }

  double share() {
    return (double) apartCells / comparedCells;
  }
}
