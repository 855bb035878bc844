package org.divmon.internal.testrig.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.DoubtWords;
import org.divmon.internal.testrig.replay.VirtualRig;
import org.divmon.internal.testrig.replay.VirtualRig.Effort;
import org.jspecify.annotations.Nullable;

/**
 * One counted demand of a campaign, with the near misses and inconclusive stimuli drawn before it.
 *
 * @param number counted from 1
 * @param attempt the draw that gave the demand, counted from 0
 * @param findings all that is to be recorded, the demand included
 * @param signature a hash that is the same for demands that the converters cannot tell apart
 */
public record CampaignDemand(
    long number,
    int attempt,
    String profileClass,
    Demand demand,
    List<Finding> findings,
    int nearMisses,
    Effort effort,
    long signature) {
  private static final int MOST_ATTEMPTS = 10_000;
  private static final int MOST_INCONCLUSIVE = 500;

  /** Draws stimuli, each for a rig that has just been started, until one gives a demand. */
  public static CampaignDemand run(
      CampaignProfile profile, InjectedFaults injected, long seed, long number) {
    String id = seed + ":" + number;
    List<Finding> kept = new ArrayList<>();
    Effort effort = Effort.NONE;
    int inconclusive = 0;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      Stimulus stimulus = profile.draw(seed, number, attempt, injected);
      List<Finding> found = new ArrayList<>();
      LongAdder signature = new LongAdder();
      effort =
          effort.plus(
              VirtualRig.judge(stimulus.faults(), stimulus.samples(), found::add, signature::add));
      Demand worst = worst(found);
      boolean counts = worst != null && worst.outcome() != Outcome.INCONCLUSIVE;
      String prefix = id + "." + attempt;
      String demandId = counts ? id : prefix;
      Demand demand = worst == null ? null : (Demand) Findings.renamed(worst, same -> demandId);
      if (demand != null) {
        kept.add(demand);
      }
      for (Finding finding : found) {
        if (!(finding instanceof Demand)) {
          kept.add(
              Findings.renamed(finding, old -> old.equals(finding.id()) ? prefix + old : demandId));
        }
      }
      if (demand != null && counts) {
        return new CampaignDemand(
            number,
            attempt,
            stimulus.profileClass(),
            demand,
            kept,
            attempt - inconclusive,
            effort,
            signature.sum());
      }
      if (demand != null && ++inconclusive == MOST_INCONCLUSIVE) {
        throw noDemandError(
            profile,
            injected,
            MOST_INCONCLUSIVE
                + " demands in a row were inconclusive, the last because "
                + DoubtWords.explain(demand.doubts()));
      }
    }
    throw noDemandError(
        profile,
        injected,
        "10,000 draws in a row gave none; a class must pass a setpoint by its tolerance, for its delay and the deadline");
  }

  /**
   * The episodes of one stimulus are not independent draws, so they count as one demand. A channel
   * that failed any episode has failed that demand.
   */
  private static @Nullable Demand worst(List<Finding> found) {
    Demand worst = null;
    for (Finding finding : found) {
      if (finding instanceof Demand next) {
        if (worst == null || severity(next) > severity(worst)) {
          worst = next;
        } else if (severity(next) == 2
            && severity(worst) == 2
            && next.outcome() != worst.outcome()) {
          worst =
              next.outcome() == Outcome.A_ONLY ? bothFailed(next, worst) : bothFailed(worst, next);
        }
      }
    }
    return worst;
  }

  private static int severity(Demand demand) {
    return switch (demand.outcome()) {
      case INCONCLUSIVE, UNKNOWN -> 0;
      case OK -> 1;
      case A_ONLY, B_ONLY -> 2;
      case BOTH -> 3;
    };
  }

  private static Demand bothFailed(Demand failedA, Demand failedB) {
    return new Demand(
        failedA.id(),
        failedA.nanos(),
        failedA.function(),
        failedA.a(),
        failedB.b(),
        Outcome.BOTH,
        false,
        failedA.doubts(),
        failedA.aResponseNanos(),
        failedB.bResponseNanos(),
        List.of());
  }

  private static InputException noDemandError(
      CampaignProfile profile, InjectedFaults injected, String why) {
    String with = injected.all().isEmpty() ? "" : " with " + injected.text();
    return profile.error("the profile gives no demand that counts" + with + ": " + why);
  }
}
