package org.divmon.internal.testrig.compare;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.campaign.CampaignDemand;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.campaign.Stimulus;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.Players;
import org.divmon.internal.testrig.replay.ProgramCrash;
import org.divmon.internal.testrig.replay.VirtualRig;
import org.divmon.internal.testrig.replay.VirtualRig.Effort;
import org.jspecify.annotations.Nullable;

/**
 * What one version made of all the draws for one demand.
 *
 * @param doubts why it is inconclusive, if it is
 * @param crash the first that counts as its failure, if there was one
 * @param answersHash the same whenever programs give the same answers to these draws
 */
public record VersionAnswer(
    Result result,
    Set<Doubt> doubts,
    int spuriousTrips,
    @Nullable ProgramCrash crash,
    long answersHash,
    Effort effort) {

  /** Only {@code OK} is a success. */
  public enum Result {
    OK,
    FAILED,
    INCONCLUSIVE
  }

  /**
   * Plays the near misses before a demand, and then the demand. A failure or a crash in any of them
   * fails the demand, as it would in a campaign. Only the demand's own draw can be a success.
   *
   * @throws ProgramFault if one stops the run
   */
  static VersionAnswer play(
      CampaignProfile profile,
      InjectedFaults injected,
      Players players,
      long seed,
      CampaignDemand demand) {
    boolean failed = false;
    boolean succeeded = false;
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    int spuriousTrips = 0;
    ProgramCrash crash = null;
    long answersHash = 0;
    Effort effort = Effort.NONE;
    for (int attempt = 0; attempt <= demand.attempt(); attempt++) {
      Stimulus stimulus = profile.draw(seed, demand.number(), attempt, injected);
      List<Finding> found = new ArrayList<>();
      VirtualRig.Played played =
          VirtualRig.judge(
              stimulus.faults().of(Side.A), players, stimulus.samples(), found::add, hash -> {});
      effort = effort.plus(played.effort());
      answersHash = 31 * answersHash + played.answersHash();
      if (crash == null && !played.crashes().isEmpty()) {
        crash = played.crashes().get(0);
      }
      for (Finding finding : found) {
        if (finding instanceof Finding.Spurious spurious && spurious.side() == Side.A) {
          spuriousTrips++;
        } else if (finding instanceof Finding.Demand judged) {
          failed |= judged.outcome().failure();
          if (attempt == demand.attempt()) {
            succeeded |= judged.outcome() == Outcome.OK;
            doubts.addAll(judged.doubts());
          }
        }
      }
    }
    Result result =
        failed || crash != null ? Result.FAILED : succeeded ? Result.OK : Result.INCONCLUSIVE;
    return new VersionAnswer(result, doubts, spuriousTrips, crash, answersHash, effort);
  }
}
