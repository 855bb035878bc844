package org.divmon.internal.testrig.campaign;

import java.util.Optional;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.Players;

/**
 * Plays a few of a run's demands again on programs that have just been started. A program that is
 * reused must answer as they do, or its results would depend on the threads and on where a run was
 * resumed, and its demands would not be independent trials.
 */
final class FreshStarts {
  private final Campaign campaign;
  private final RepeatedDemands repeated;

  FreshStarts(Campaign campaign, long lastNumber) {
    this.campaign = campaign;
    repeated = new RepeatedDemands(lastNumber);
  }

  /** Takes each demand in order. Gives it as it is after a fresh start, if that is different. */
  Optional<CampaignDemand> otherwise(CampaignDemand drawn) {
    if (!campaign.players().any() || !drawn.crashes().isEmpty()) {
      return Optional.empty();
    }
    if (!repeated.includes(drawn.number(), drawn.demand().outcome().failure())) {
      return Optional.empty();
    }
    InjectedFaults injected = campaign.injected();
    try (Players fresh = Players.start(injected.rig(), campaign.players().choice())) {
      return Optional.of(
              CampaignDemand.run(
                  campaign.profile(), injected, fresh, campaign.seed(), drawn.number()))
          .filter(again -> again.answersHash() != drawn.answersHash());
    }
  }
}
