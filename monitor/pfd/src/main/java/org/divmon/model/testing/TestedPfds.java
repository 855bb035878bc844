package org.divmon.model.testing;

/**
 * Mean pfds after testing, over the versions and the suites that might have been drawn.
 *
 * @param versionA a version of channel A, tested from the first generator
 * @param versionB the same for channel B
 * @param independentSuites a pair, each version with its own suite from the first generator
 * @param differentGenerators a pair whose channel B takes its suite from the second generator
 * @param sameSuite a pair with one suite for both; back-to-back testing does no better
 * @param sameSuiteDoubled one suite of twice the size, which costs as much to write as two
 * @param untested a pair before testing; the worst that back-to-back testing, or any imperfect
 *     oracle or fixing that adds no faults, can leave
 */
public record TestedPfds(
    double versionA,
    double versionB,
    double independentSuites,
    double differentGenerators,
    double sameSuite,
    double sameSuiteDoubled,
    double untested) {

  static final int VALUES = 7;

  static TestedPfds of(double[] values) {
    return new TestedPfds(
        values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
  }
}
