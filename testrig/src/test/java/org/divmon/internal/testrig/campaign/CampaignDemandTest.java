package org.divmon.internal.testrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.MemorySetWriter;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.Test;

/** The episodes of one draw are one demand, also where some of them are disputes. */
class CampaignDemandTest {
  private static final FindingOrigin SEED = new FindingOrigin(FindingOrigin.Kind.SEED, "7");

  @Test
  void aDisputeOfOneEpisodeAndTheOtherChannelsFailureInAnotherAreOneSystemFailure() {
    Finding judged = Findings.outside("7:0", Answer.TRIPPED, Answer.MISSED, null);
    List<Finding> found = List.of(dispute("1", Outcome.A_ONLY), judged);
    MemorySetWriter set = new MemorySetWriter();
    set.add(SEED, judged);
    set.add(SEED, CampaignDemand.disputeOf("7:0", found).orElseThrow());

    assertThat(set.evidence().counts()).isEqualTo(new Counts(0, 0, 1, 0));
    assertThat(set.evidence().totals().ifAllReal()).isEqualTo(new Counts(0, 0, 0, 1));
  }

  @Test
  void disputesAgainstAChannelEachAreOneAgainstTheSystem() {
    List<Finding> found = List.of(dispute("1", Outcome.A_ONLY), dispute("2", Outcome.B_ONLY));
    assertThat(CampaignDemand.disputeOf("7:0", found).map(Dispute::ifReal)).contains(Outcome.BOTH);
    assertThat(CampaignDemand.disputeOf("7:0", List.of())).isEmpty();
  }

  private static Dispute dispute(String id, Outcome ifReal) {
    return new Dispute(id + Dispute.OF_PROGRAM, 0, null, Side.B, ifReal, "stuck", List.of());
  }
}
