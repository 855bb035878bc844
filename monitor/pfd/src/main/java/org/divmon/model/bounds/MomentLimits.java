package org.divmon.model.bounds;

/**
 * Limits from both means and both second moments, on any profile (Salako 5.3.5, extended to the
 * moments for which its limits are not attained):
 *
 * <pre>
 * max(0, qa + qb - 1, qa qb - sa sb)  &lt;=  qab  &lt;=  min(qa, qb, qa qb + sa sb)
 * </pre>
 *
 * Both ends are attained on at most three demands.
 */
record MomentLimits(double qa, double qb, double sa, double sb) {

  static MomentLimits of(double qa, double qb, double qaa, double qbb) {
    return new MomentLimits(
        qa,
        qb,
        Methodology.deviation(qa, Math.min(qa, qaa)),
        Methodology.deviation(qb, Math.min(qb, qbb)));
  }

  Limit upper(String proviso) {
    double free = qa * qb + sa * sb;
    Witness witness;
    if (sa * sb == 0 || free <= Math.min(qa, qb)) {
      witness = correlated(1, Math.max(over(sa, qa), over(sb, qb)));
    } else if (qa <= qb) {
      witness = disjoint(qa, 1 - qb).complementB();
    } else {
      witness = disjoint(1 - qa, qb).complementA();
    }
    return Limit.of(
        Rule.B6,
        "min(qa, qb, qa * qb + sa * sb)" + proviso,
        Math.min(free, Math.min(qa, qb)),
        witness);
  }

  Limit lower(String proviso) {
    double free = qa * qb - sa * sb;
    double floor = Math.max(0, qa + qb - 1);
    Witness witness;
    if (sa * sb == 0 || free >= floor) {
      witness = correlated(-1, Math.max(over(sa, qa), over(sb, 1 - qb)));
    } else if (floor == 0) {
      witness = disjoint(qa, qb);
    } else {
      witness = disjoint(1 - qa, 1 - qb).complementA().complementB();
    }
    boolean cancelled = free <= 4 * Math.ulp(qa * qb);
    return Limit.of(
        Rule.B6,
        "max(0, qa + qb - 1, qa * qb - sa * sb)" + proviso,
        cancelled ? floor : Math.max(free, floor),
        witness);
  }

  private static double over(double deviation, double room) {
    return deviation == 0 ? 0 : deviation / room;
  }

  /** Two demands, on which the difficulties move together (sign 1) or oppositely (sign -1). */
  private Witness correlated(int sign, double t) {
    if (t == 0) {
      return Witness.constant(new double[] {1}, qa, qb);
    }
    return Witness.of(
        new double[] {1 / (1 + t * t), t * t / (1 + t * t)},
        new double[] {qa + sa * t, qa - sa / t},
        new double[] {qb + sign * sb * t, qb - sign * sb / t});
  }

  /** Functions with these means and our deviations that are never both above 0. */
  private Witness disjoint(double meanA, double meanB) {
    double heightA = meanA + sa * sa / meanA;
    double heightB = meanB + sb * sb / meanB;
    return Witness.of(
        new double[] {meanA / heightA, meanB / heightB, 1 - meanA / heightA - meanB / heightB},
        new double[] {heightA, 0, 0},
        new double[] {0, heightB, 0});
  }
}
