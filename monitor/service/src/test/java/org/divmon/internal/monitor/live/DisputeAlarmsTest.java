package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.monitor.live.MonitorFixture.RIG;

import java.util.List;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.bound.BoundTables;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.publish.Alarm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DisputeAlarmsTest {
  private static final SetKey SET = SetKey.of(RIG, EvidenceSource.HARDWARE, "", "");

  private final Journal journal = Journal.temporary();
  private final Alarms alarms =
      new Alarms("r", "settings", journal.rig("r"), () -> 0, () -> false, () -> {}, () -> {});
  private final EvidenceAlarms evidence = new EvidenceAlarms(RIG, journal, alarms, () -> {});
  private final LiveFindings findings =
      new LiveFindings(journal, new FindingAlarms(alarms), evidence, () -> {});

  @AfterEach
  void close() {
    journal.close();
  }

  @Test
  void aDisputeAndItsDisagreementRaiseOneAlarmInEitherOrder() {
    commit(disagreement("1"), dispute("1"));
    commit(dispute("2"), disagreement("2"));

    assertThat(journal.rig("r").unpublishedAlarms(9))
        .extracting(row -> Payload.parse(row.payload()))
        .hasSize(2)
        .allMatch(it -> it.name("kind").equals("disagreement") && it.count("disputed") == 1);
  }

  @Test
  void oneAlarmCountsTheOpenDisputesAndNoneIsLeftWhenTheyAreSettled() {
    commit(disagreement("1"));
    commit(dispute("1"), dispute("2"));
    assess(journal.set(SET).evidence());
    assertThat(alarms.active()).extracting(Alarm::count).containsExactly(2L);

    assess(Evidence.NONE);
    assertThat(alarms.active()).isEmpty();
  }

  private void commit(Finding... found) {
    for (Finding finding : found) {
      findings.add(SET, new FindingOrigin(FindingOrigin.Kind.BOOT, "boot"), finding, 0);
    }
    findings.beforeCommit();
    journal.commit();
  }

  private void assess(Evidence of) {
    RigFile file = RigFile.parse("name = 'r'");
    evidence.assessed(SET, new Assessor(file, BoundTables.read(file)).assess(of));
  }

  private static Finding disagreement(String id) {
    return new Finding.Disagreement(id + ":differ", 0, Side.B, id, "low", List.of());
  }

  private static Finding dispute(String id) {
    return new Finding.Dispute(id, 0, "low", Side.B, Outcome.A_ONLY, "words", List.of());
  }
}
