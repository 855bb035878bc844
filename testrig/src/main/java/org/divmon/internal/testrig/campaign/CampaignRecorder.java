package org.divmon.internal.testrig.campaign;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.StoredCapture;
import org.divmon.internal.monitor.judge.Outcome;

/**
 * Stores the captures of a set's first failures, so that they can be shown without the profile and
 * its recordings. Any other demand can be {@linkplain Redraw drawn again}.
 */
public final class CampaignRecorder implements Consumer<CampaignDemand> {
  private static final long MOST_OF_EACH_OUTCOME = 20;

  private final Campaign campaign;
  private final JournalSetWriter writer;
  private final Map<Outcome, Long> failures = new EnumMap<>(Outcome.class);

  public CampaignRecorder(Campaign campaign, JournalSetWriter writer) {
    this.campaign = campaign;
    this.writer = writer;
    Counts earlier = writer.evidence().counts();
    failures.put(Outcome.A_ONLY, earlier.aOnly());
    failures.put(Outcome.B_ONLY, earlier.bOnly());
    failures.put(Outcome.BOTH, earlier.both());
  }

  /** Takes a demand whose findings have just been added to the set. */
  @Override
  public void accept(CampaignDemand drawn) {
    Outcome outcome = drawn.demand().outcome();
    if (outcome.failure() && failures.merge(outcome, 1L, Long::sum) <= MOST_OF_EACH_OUTCOME) {
      new Redraw(campaign.profile(), campaign.injected(), campaign.players())
          .of(campaign.seed(), drawn)
          .ifPresent(it -> writer.add(StoredCapture.of(campaign.injected().rig(), it)));
    }
  }
}
