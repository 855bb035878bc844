package org.divmon.model.influences;

/**
 * The mean pfds of the three pairs that two development processes can give.
 *
 * @param qab one channel from each process
 * @param qaa both from process A
 * @param qbb both from process B
 */
public record PairMeans(double qab, double qaa, double qbb) {
  /** {@code sqrt(qaa qbb)}, which qab never exceeds (Salako 2012, 3.9). */
  public double geometricBound() {
    return Math.sqrt(qaa) * Math.sqrt(qbb);
  }

  /** One process for both, chosen by a fair coin: {@code (qaa + qbb) / 2}, never below qab. */
  public double sharedChoice() {
    return (qaa + qbb) / 2;
  }

  /** Each team chooses by its own fair coin: {@code (qaa + 2 qab + qbb) / 4}. */
  public double independentChoice() {
    return (qaa + 2 * qab + qbb) / 4;
  }

  /**
   * Whether qaa equals qbb, in which case using both processes is no worse than using either twice
   * (Salako 2012, criterion 3.2.8). If they differ, the criterion allows no conclusion.
   */
  public boolean diversificationApplies() {
    return Math.abs(qaa - qbb) <= 1e-12 * Math.max(qaa, qbb);
  }
}
