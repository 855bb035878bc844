package org.divmon.internal.testrig.compare;

import java.util.BitSet;
import java.util.List;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.testrig.campaign.CampaignDemand;
import org.divmon.internal.testrig.replay.VirtualRig.Effort;

/**
 * One row of a failure matrix.
 *
 * @param drawn the demand as healthy channels met it
 * @param answers one for each version, in order
 */
public record ComparedDemand(CampaignDemand drawn, List<VersionAnswer> answers) {

  /** The positions of the versions for which it was no success. */
  public BitSet withoutSuccess() {
    BitSet versions = new BitSet();
    for (int i = 0; i < answers.size(); i++) {
      versions.set(i, answers.get(i).result() != VersionAnswer.Result.OK);
    }
    return versions;
  }

  /** The spurious trips of a healthy channel A on these draws, which its sensors' errors cause. */
  public long healthySpuriousTrips() {
    return drawn.findings().stream()
        .filter(finding -> finding instanceof Finding.Spurious trip && trip.side() == Side.A)
        .count();
  }

  Effort effort() {
    return answers.stream().map(VersionAnswer::effort).reduce(drawn.effort(), Effort::plus);
  }
}
