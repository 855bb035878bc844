package org.divmon.internal.cli.model;

import org.divmon.internal.common.error.InputException;
import org.divmon.model.Profile;
import org.divmon.model.bounds.Input;
import org.divmon.model.bounds.Knowledge;
import org.divmon.model.bounds.PfdBounds;
import org.divmon.model.bounds.SpreadBound;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code divmon model bounds}. */
@Command(
    name = "bounds",
    description = {
      "List every bound on the mean pfd of a 1-out-of-2 system that follows from the inputs.",
      "A demand's difficulty is the probability that a random version fails on it."
    },
    sortOptions = false,
    abbreviateSynopsis = true)
final class BoundsCommand extends ModelSubcommand {
  @Option(
      names = "--pfd1",
      paramLabel = "P",
      description = "Mean pfd of a version, where both channels share one difficulty function.")
  @Nullable Double pfd1;

  @Option(
      names = "--theta-hi",
      paramLabel = "P",
      description = "Largest difficulty, or the probability that a version is faulty at all.")
  @Nullable Double thetaHi;

  @Option(names = "--theta-lo", paramLabel = "P", description = "Smallest difficulty.")
  @Nullable Double thetaLo;

  @Option(
      names = "--theta-ratio",
      paramLabel = "K",
      description = "Largest difficulty over smallest.")
  @Nullable Double thetaRatio;

  @Option(names = "--p-max", paramLabel = "P", description = "Probability of the likeliest fault.")
  @Nullable Double pMax;

  @Option(
      names = "--sd1",
      paramLabel = "S",
      description = "Standard deviation of the pfd between versions; needs --pfd1 and --p-max.")
  @Nullable Double sd1;

  @Option(
      names = "--z",
      paramLabel = "Z",
      description = "With --sd1: standard deviations to add to the mean. Default: 1.")
  @Nullable Double z;

  @Option(
      names = "--qa",
      paramLabel = "P",
      description = "Mean pfd of a version from methodology A.")
  @Nullable Double qa;

  @Option(names = "--qb", paramLabel = "P", description = "The same for methodology B.")
  @Nullable Double qb;

  @Option(names = "--qaa", paramLabel = "P", description = "Mean pfd of a pair with both from A.")
  @Nullable Double qaa;

  @Option(names = "--qbb", paramLabel = "P", description = "The same for methodology B.")
  @Nullable Double qbb;

  @Option(
      names = "--beta-a",
      paramLabel = "FACTOR",
      description =
          "With --qa, in place of --qaa: the beta factor qaa / qa^2, which is at least 1. Not the common-cause beta of IEC 61508.")
  @Nullable Double betaA;

  @Option(names = "--beta-b", paramLabel = "FACTOR", description = "The same for methodology B.")
  @Nullable Double betaB;

  @Option(
      names = "--p-imperfect",
      paramLabel = "P",
      description = "Probability that B has any fault.")
  @Nullable Double pImperfect;

  @Option(
      names = "--profile",
      split = ",",
      paramLabel = "P",
      description = "Probability of each demand.")
  double @Nullable [] profile;

  @Option(
      names = "--theta-a",
      split = ",",
      paramLabel = "A",
      description = "A's difficulty on each demand.")
  double @Nullable [] thetaA;

  @Option(
      names = "--theta-b",
      split = ",",
      paramLabel = "B",
      description = "B's difficulty on each demand.")
  double @Nullable [] thetaB;

  private Knowledge known = Knowledge.nothing();

  @Override
  ModelReport report() {
    add(Input.PFD1, pfd1);
    add(Input.THETA_HI, thetaHi);
    add(Input.THETA_LO, thetaLo);
    add(Input.THETA_RATIO, thetaRatio);
    add(Input.P_MAX, pMax);
    add(Input.P_IMPERFECT, pImperfect);
    add(Input.QA, qa);
    add(Input.QB, qb);
    add(Input.QAA, qaa);
    add(Input.QBB, qbb);
    add(Input.BETA_A, betaA);
    add(Input.BETA_B, betaB);
    known = profile == null ? known : known.withProfile(Profile.of(profile));
    known = thetaA == null ? known : known.withThetaA(thetaA);
    known = thetaB == null ? known : known.withThetaB(thetaB);
    SpreadBound spread = spread();
    if (known.equals(Knowledge.nothing())) {
      throw new InputException(
          "give what is known, such as --pfd1 0.01 --theta-hi 0.04; see 'divmon model bounds --help'");
    }
    return BoundsReport.of(PfdBounds.of(known), spread);
  }

  private void add(Input input, @Nullable Double value) {
    known = value == null ? known : known.with(input, value);
  }

  private @Nullable SpreadBound spread() {
    if (sd1 == null && z == null) {
      return null;
    }
    if (sd1 == null || pMax == null || pfd1 == null) {
      throw new InputException("a bound on the spread needs all of --sd1, --pfd1 and --p-max");
    }
    return new SpreadBound(pMax, pfd1, sd1, z == null ? 1 : z);
  }
}
