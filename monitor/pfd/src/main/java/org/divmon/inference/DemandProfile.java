package org.divmon.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How often each class of demands occurs.
 *
 * @param weights the share of each class; they must sum to 1
 */
public record DemandProfile(Map<String, Double> weights) {
  public DemandProfile {
    weights.forEach((name, weight) -> Checks.probability("the weight of \"" + name + "\"", weight));
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    Checks.that(Math.abs(sum - 1) <= 1e-6, "the weights must sum to 1, not " + (float) sum);
    weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
  }

  /** The shares that the classes have among these demands, of which there must be some. */
  public static DemandProfile observed(Map<String, Counts> classes) {
    double demands = classes.values().stream().mapToDouble(Counts::demands).sum();
    Checks.that(demands > 0, "there are no demands");
    Map<String, Double> weights = new LinkedHashMap<>();
    classes.forEach((name, counts) -> weights.put(name, counts.demands() / demands));
    return new DemandProfile(weights);
  }

  /** The classes that have weight but no demands. */
  public List<String> untested(Map<String, Counts> classes) {
    return weighted().filter(name -> countsOf(name, classes).demands() == 0).toList();
  }

  /** The observed failure rates under this profile; empty while a class is {@link #untested}. */
  public Optional<Decomposition> decompose(Map<String, Counts> classes) {
    if (!untested(classes).isEmpty()) {
      return Optional.empty();
    }
    double a = 0;
    double b = 0;
    double system = 0;
    double claimLimit = 0;
    for (String name : weighted().toList()) {
      Counts counts = countsOf(name, classes);
      double perDemand = weightOf(name) / counts.demands();
      a += perDemand * counts.failuresOfA();
      b += perDemand * counts.failuresOfB();
      system += perDemand * counts.both();
      claimLimit += perDemand * counts.failuresOfA() * counts.failuresOfB() / counts.demands();
    }
    return Optional.of(new Decomposition(a, b, system, claimLimit));
  }

  /**
   * The system's pfd under this profile: the weighted sum of the classes' pfds, each independent of
   * the others and with the default prior. A class with no demands keeps that prior.
   */
  public Pfd system(Map<String, Counts> classes) {
    List<WeightedSum.Term> terms = new ArrayList<>();
    for (String name : weighted().toList()) {
      Beta pfd = DirichletPrior.DEFAULT.system(countsOf(name, classes));
      terms.add(new WeightedSum.Term(weightOf(name), pfd));
    }
    return terms.size() == 1 ? terms.get(0).pfd() : new WeightedSum(terms);
  }

  private Stream<String> weighted() {
    return weights.keySet().stream().filter(name -> weightOf(name) > 0);
  }

  private double weightOf(String name) {
    return weights.getOrDefault(name, 0.0);
  }

  private static Counts countsOf(String name, Map<String, Counts> classes) {
    return classes.getOrDefault(name, Counts.NONE);
  }

  /**
   * pAB = pA pB + cov1 + cov2, for class weights w and failure rates a, b and ab within each class
   * (Littlewood, Popov and Strigini, "Modeling software design diversity: a review", 5.2.3).
   *
   * @param a pA, the sum of w a
   * @param b pB, the sum of w b
   * @param system pAB, the sum of w ab
   * @param claimLimit the sum of w a b: the pfd if the channels were independent within each class
   */
  public record Decomposition(double a, double b, double system, double claimLimit) {
    /** The covariance between classes. */
    public double cov1() {
      return claimLimit - a * b;
    }

    /** The covariance within classes. */
    public double cov2() {
      return system - claimLimit;
    }
  }
}
