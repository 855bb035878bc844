package org.divmon.model.testing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.divmon.model.InfeasibleException;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;

/**
 * The effect of testing on a pair of versions (Popov and Littlewood, DSN 2004). A suite is N
 * demands drawn independently. A version fails on a demand if it has any fault that covers it; a
 * failure that is noticed removes every such fault, and adds none. With disjoint regions, a fault
 * survives with probability {@code s = (1 - t)^N}, and
 *
 * <pre>
 * version = sum p s q      independent suites = sum pA pB s^2 q      same suite = sum pA pB s q
 * </pre>
 *
 * Immutable.
 */
public final class Testing {
  private static final long MOST_TESTS = 1_000_000_000_000_000L;

  private final List<Fault> faults;
  private final List<Region> regions;
  private final double detection;

  /** A simulation's estimates, and the standard error of each. */
  public record Simulated(TestedPfds mean, TestedPfds standardError) {}

  /** The mean pfd of a version of each channel. */
  public record VersionPfds(double versionA, double versionB) {}

  private Testing(List<Fault> faults, List<Region> regions, double detection) {
    this.faults = faults;
    this.regions = regions;
    this.detection = detection;
  }

  /** Disjoint failure regions, tested on the operational profile. */
  public static Testing of(FaultList list) {
    List<Fault> faults = list.faults();
    return of(
        faults,
        IntStream.range(0, faults.size())
            .mapToObj(
                i ->
                    new Region(List.of(i), faults.get(i).q(), faults.get(i).q(), faults.get(i).q()))
            .toList());
  }

  /**
   * Failure regions that may overlap, or test profiles of their own. The regions take the place of
   * each fault's q. Demands that no fault covers may be left out.
   */
  public static Testing of(List<Fault> faults, List<Region> regions) {
    requireWithinOne("q", regions, Region::q);
    requireWithinOne("t", regions, Region::t);
    requireWithinOne("t_b", regions, Region::tB);
    if (regions.stream()
        .flatMap(r -> r.faults().stream())
        .anyMatch(i -> i < 0 || i >= faults.size())) {
      throw new InfeasibleException("faults", "a region must name only faults of the list");
    }
    return new Testing(List.copyOf(faults), List.copyOf(regions), 1);
  }

  /**
   * An imperfect oracle or imperfect fixing: each failing test leads to a fix only with this
   * probability. On a shared suite, a test that is misjudged is misjudged for both channels, which
   * is the worst case.
   */
  public Testing withDetection(double probability) {
    return new Testing(
        faults, regions, InfeasibleException.requireProbability("detection", probability));
  }

  /** Whether {@link #enumerate} is quick: so if regions are disjoint, or few overlap at once. */
  public boolean isEnumerable() {
    return new Enumeration(faults, regions, detection).isQuick();
  }

  /**
   * The exact means after suites of this size.
   *
   * @throws IllegalStateException unless {@link #isEnumerable}
   */
  public TestedPfds enumerate(long tests) {
    Enumeration enumeration = new Enumeration(faults, regions, detection);
    if (!enumeration.isQuick()) {
      throw new IllegalStateException("too many faults overlap to enumerate; simulate instead");
    }
    return enumeration.after(checked(tests));
  }

  /**
   * Estimates the means from random suites. One seed always gives one result. No standard error is
   * below a single run's share of the untested value, since survivals rarer than that go unseen.
   */
  public Simulated simulate(long tests, int runs, long seed) {
    if (runs < 100) {
      throw new InfeasibleException("runs", "runs must be at least 100, not %s", runs);
    }
    return new Simulation(faults, regions, detection, seed).after(checked(tests), runs);
  }

  /**
   * The most that back-to-back testing leaves of each version's mean pfd. At worst, versions that
   * both fail give the same answer, so the test sees nothing (Popov and Littlewood, section 4.2).
   * With disjoint regions, version A is then left with exactly {@code sum pA (pB + (1 - pB) s) q},
   * which falls to the untested pair's mean as the suite grows. Where regions overlap the result is
   * an upper limit, and is never simulated. Tests come from the first generator.
   *
   * <p>At best such versions always differ, and the means are those of {@link #enumerate}.
   */
  public VersionPfds backToBackAtWorst(long tests) {
    MismatchTesting testing = new MismatchTesting(faults, regions, detection, checked(tests));
    return new VersionPfds(
        testing.meanPfd(Fault::pA, Fault::pB), testing.meanPfd(Fault::pB, Fault::pA));
  }

  private static long checked(long tests) {
    if (tests < 0 || tests > MOST_TESTS) {
      throw new InfeasibleException("tests", "tests must be from 0 to 1e15, not %s", tests);
    }
    return tests;
  }

  private static void requireWithinOne(
      String input, List<Region> regions, ToDoubleFunction<Region> probability) {
    double sum = regions.stream().mapToDouble(probability).sum();
    if (sum > 1 + 1e-9) {
      throw new InfeasibleException(
          input, "regions are disjoint, so %s must sum to at most 1, not %s", input, sum);
    }
  }
}
