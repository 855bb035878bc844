package org.divmon.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A part of the simplex of the four outcomes' probabilities, mapped from three logits.
 *
 * <p>The white-box density has kinks where aOnly = bOnly and where both = ok. Six regions cover the
 * simplex with no kink inside any. The outermost logit is that of 2 min(pfd, 1 - pfd) for the pfd
 * of interest, so that integrating the inner two leaves its marginal density.
 *
 * @param aboveHalf whether the pfd is above 1/2 here
 * @param logDensity by outer, middle and inner logit, with the Jacobian of the mapping
 */
record IntegrationRegion(
    boolean aboveHalf, DoubleFunction<DoubleFunction<DoubleUnaryOperator>> logDensity) {

  /** A log density over the simplex. */
  @FunctionalInterface
  interface Density {
    double at(double ok, double aOnly, double bOnly, double both);

    default Density withChannelsSwapped() {
      return (ok, aOnly, bOnly, both) -> at(ok, bOnly, aOnly, both);
    }
  }

  /** A share and its complement, each exact even when the other is near 1. */
  private record Split(double share, double rest) {
    static Split at(double logit) {
      double odds = Math.exp(logit);
      double rest = 1 / (1 + odds);
      return new Split(odds * rest, rest);
    }

    double logSlope() {
      return Math.log(share * rest);
    }
  }

  /** The log density over the inner logit, for edge = min(pfd, 1 - pfd) and gap = 1 - 2 edge. */
  @FunctionalInterface
  private interface Slice {
    DoubleUnaryOperator at(double edge, double gap, Split middle);
  }

  /** The regions for the system's pfd, on either side of each kink. */
  static List<IntegrationRegion> ofSystem(Density density) {
    List<IntegrationRegion> regions = new ArrayList<>();
    for (Density side : List.of(density, density.withChannelsSwapped())) {
      regions.add(
          of(
              false,
              (edge, gap, cut) ->
                  sharing(side, edge + gap * cut.rest, gap * cut.share, edge, gap)));
      regions.add(
          of(
              false,
              (edge, gap, cut) ->
                  sharing(side, edge * cut.share, gap + edge * cut.rest, edge, edge)));
      regions.add(
          of(
              true,
              (edge, gap, cut) ->
                  sharing(side, edge * cut.share, edge * cut.rest, edge + gap, edge)));
    }
    return regions;
  }

  /** Shares the single failures out, with the smaller part to A. */
  private static DoubleUnaryOperator sharing(
      Density density, double ok, double single, double both, double middleLength) {
    double half = single / 2;
    double logJacobian = Math.log(middleLength * half);
    return inner -> {
      Split cut = Split.at(inner);
      return density.at(ok, half * cut.share, half + half * cut.rest, both)
          + cut.logSlope()
          + logJacobian;
    };
  }

  /** The regions for A's pfd: B's is nearer to 0, nearer to 1/2, or nearer to 1 than A's is. */
  static List<IntegrationRegion> ofChannelA(Density density) {
    List<IntegrationRegion> regions = new ArrayList<>();
    for (boolean aboveHalf : new boolean[] {false, true}) {
      // Negating a channel's answers maps each region onto one in which both pfds are small.
      Density folded =
          aboveHalf ? (ok, aOnly, bOnly, both) -> density.at(aOnly, ok, both, bOnly) : density;
      Density negatedB = (ok, aOnly, bOnly, both) -> folded.at(bOnly, both, ok, aOnly);
      regions.add(of(aboveHalf, (edge, gap, cut) -> betterB(folded, edge, gap, cut)));
      regions.add(of(aboveHalf, (edge, gap, cut) -> worseB(folded, edge, gap, cut)));
      regions.add(of(aboveHalf, (edge, gap, cut) -> betterB(negatedB, edge, gap, cut)));
    }
    return regions;
  }

  private static DoubleUnaryOperator betterB(Density density, double a, double gap, Split cut) {
    return overlapping(density, gap + a * cut.rest, a * cut.rest, 0, a * cut.share, a);
  }

  private static DoubleUnaryOperator worseB(Density density, double a, double gap, Split cut) {
    return overlapping(density, gap * cut.rest, 0, gap * cut.share, a, gap);
  }

  /** Moves the overlap of the channels' failures from none to the lesser pfd. */
  private static DoubleUnaryOperator overlapping(
      Density density, double ok, double aOnly, double bOnly, double lesser, double middleLength) {
    double logJacobian = Math.log(middleLength) + Math.log(lesser);
    return inner -> {
      Split cut = Split.at(inner);
      double common = lesser * cut.share;
      double own = lesser * cut.rest;
      return density.at(ok + common, aOnly + own, bOnly + own, common)
          + cut.logSlope()
          + logJacobian;
    };
  }

  private static IntegrationRegion of(boolean aboveHalf, Slice slice) {
    return new IntegrationRegion(
        aboveHalf,
        outer -> {
          Split first = Split.at(outer);
          return middle -> {
            Split second = Split.at(middle);
            DoubleUnaryOperator line = slice.at(first.share / 2, first.rest, second);
            double logJacobian = first.logSlope() + second.logSlope();
            return inner -> line.applyAsDouble(inner) + logJacobian;
          };
        });
  }
}
