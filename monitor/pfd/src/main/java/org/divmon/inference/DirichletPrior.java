package org.divmon.inference;

import java.util.List;

/**
 * A Dirichlet distribution over the four outcomes, with these weights. After any demands each pfd
 * is Beta(failures and their weights, the rest and their weights). It gives no credit for
 * diversity: to the system, a demand that one channel caught counts like a clean one.
 */
public record DirichletPrior(double ok, double aOnly, double bOnly, double both) implements Prior {
  /** The weights that make the system's pfd uniform. */
  public static final DirichletPrior DEFAULT = new DirichletPrior(1.0 / 3, 1.0 / 3, 1.0 / 3, 1);

  public DirichletPrior {
    Checks.that(
        ok > 0 && aOnly > 0 && bOnly > 0 && both > 0 && ok + aOnly + bOnly + both <= 1e15,
        "each weight must be above 0, and their sum at most 1e15");
  }

  @Override
  public Posterior posterior(Counts counts) {
    return new Marginals(
        after(counts, counts.failuresOfA(), aOnly + both, ok + bOnly),
        after(counts, counts.failuresOfB(), bOnly + both, ok + aOnly),
        system(counts));
  }

  /** The default prior states no belief about the channels, so no counts conflict with it. */
  @Override
  public List<Conflict> conflicts(Counts counts) {
    return equals(DEFAULT) ? List.of() : Prior.super.conflicts(counts);
  }

  Beta system(Counts counts) {
    return after(counts, counts.both(), both, ok + aOnly + bOnly);
  }

  private static Beta after(Counts counts, long failures, double failed, double passed) {
    return new Beta(failures + failed, (counts.demands() - failures) + passed);
  }
}
