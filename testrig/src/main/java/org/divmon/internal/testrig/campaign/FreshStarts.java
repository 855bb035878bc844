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
  private static final int FIRST_CHECKED = 8;
  private static final int SPACING = 16;
  private static final int FAILURES_CHECKED = 2;

  private final Campaign campaign;
  private final long lastNumber;
  private long seen;
  private long nextChecked = FIRST_CHECKED;
  private int failures;

  FreshStarts(Campaign campaign, long lastNumber) {
    this.campaign = campaign;
    this.lastNumber = lastNumber;
  }

  /** Takes each demand in order. Gives it as it is after a fresh start, if that is different. */
  Optional<CampaignDemand> otherwise(CampaignDemand drawn) {
    if (!campaign.players().any() || !drawn.crashes().isEmpty()) {
      return Optional.empty();
    }
    boolean failure = drawn.demand().outcome().failure() && failures < FAILURES_CHECKED;
    failures += failure ? 1 : 0;
    if (++seen == nextChecked) {
      nextChecked *= SPACING;
    } else if (!failure && drawn.number() != lastNumber) {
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
