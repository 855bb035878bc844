package org.divmon.model.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.divmon.model.faults.Fault;

/**
 * Exact means after testing, by inclusion and exclusion over the faults that cover each region. A
 * set of faults all survive a suite if no noticed test falls in the union of their regions.
 */
final class Enumeration {
  private static final int MOST_OVERLAPPING = 16;
  private static final double MOST_STEPS = 5e7;

  private final List<Fault> faults;
  private final List<Region> regions;
  private final double detection;
  private final List<List<Integer>> regionsOfFault = new ArrayList<>();

  Enumeration(List<Fault> faults, List<Region> regions, double detection) {
    this.faults = faults;
    this.regions = regions;
    this.detection = detection;
    faults.forEach(fault -> regionsOfFault.add(new ArrayList<>()));
    for (int index = 0; index < regions.size(); index++) {
      for (int fault : regions.get(index).faults()) {
        regionsOfFault.get(fault).add(index);
      }
    }
  }

  boolean isQuick() {
    double steps = 0;
    for (Region region : regions) {
      if (region.faults().size() > MOST_OVERLAPPING) {
        return false;
      }
      for (int fault : region.faults()) {
        steps += (1 << region.faults().size()) + regionsOfFault.get(fault).size();
      }
    }
    return steps <= MOST_STEPS;
  }

  TestedPfds after(long tests) {
    double[] sums = new double[TestedPfds.VALUES];
    for (Region region : regions) {
      Map<Integer, Integer> neighbours = neighbours(region);
      double[] hit = unions(region, neighbours, Region::t);
      double[] hitB = unions(region, neighbours, Region::tB);
      double[] inA = products(region, Fault::pA);
      double[] inB = products(region, Fault::pB);
      double[] inEither = products(region, fault -> fault.pA() + fault.pB() - fault.pBoth());
      double a = 0;
      double b = 0;
      double otherB = 0;
      double same = 0;
      double doubled = 0;
      double untested = 0;
      for (int set = 1; set < hit.length; set++) {
        int sign = Integer.bitCount(set) % 2 == 1 ? 1 : -1;
        double survives = survival(detection * hit[set], tests);
        // P(both fail) = P(A fails) + P(B fails) - P(either fails), term by term.
        double both =
            Integer.bitCount(set) == 1 ? inA[set] * inB[set] : inA[set] + inB[set] - inEither[set];
        a += sign * inA[set] * survives;
        b += sign * inB[set] * survives;
        otherB += sign * inB[set] * survival(detection * hitB[set], tests);
        same += sign * both * survives;
        doubled += sign * both * survives * survives;
        untested += sign * both;
      }
      double[] here = {a, b, a * b, a * otherB, same, doubled, untested};
      for (int i = 0; i < sums.length; i++) {
        sums[i] += region.q() * Math.max(0, here[i]);
      }
    }
    return TestedPfds.of(sums);
  }

  /** The probability that no test of a suite does what each does with this probability. */
  static double survival(double removal, long tests) {
    return tests == 0 ? 1 : Math.exp(tests * Math.log1p(-Math.min(1, removal)));
  }

  /** For each region that shares a fault with this one, the set of the faults shared. */
  private Map<Integer, Integer> neighbours(Region region) {
    Map<Integer, Integer> shared = new HashMap<>();
    for (int bit = 0; bit < region.faults().size(); bit++) {
      for (int other : regionsOfFault.get(region.faults().get(bit))) {
        shared.merge(other, 1 << bit, Integer::sum);
      }
    }
    return shared;
  }

  /** For each set of the region's faults, the probability that a test hits any of them. */
  private double[] unions(
      Region region, Map<Integer, Integer> neighbours, ToDoubleFunction<Region> profile) {
    int all = (1 << region.faults().size()) - 1;
    double[] within = new double[all + 1];
    neighbours.forEach((other, set) -> within[set] += profile.applyAsDouble(regions.get(other)));
    for (int bit = 1; bit <= all; bit <<= 1) {
      for (int set = bit; set <= all; set = (set + 1) | bit) {
        within[set] += within[set ^ bit];
      }
    }
    double[] unions = new double[all + 1];
    for (int set = 0; set <= all; set++) {
      unions[set] = Math.max(0, within[all] - within[all ^ set]);
    }
    return unions;
  }

  /** For each set of the region's faults, the probability that all of them are present. */
  private double[] products(Region region, ToDoubleFunction<Fault> presence) {
    double[] products = new double[1 << region.faults().size()];
    products[0] = 1;
    for (int set = 1; set < products.length; set++) {
      Fault lowest = faults.get(region.faults().get(Integer.numberOfTrailingZeros(set)));
      products[set] = products[set & (set - 1)] * presence.applyAsDouble(lowest);
    }
    return products;
  }
}
