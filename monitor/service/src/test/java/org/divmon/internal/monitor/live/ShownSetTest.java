package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetBasis;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ShownSetTest {
  private static final FindingOrigin ORIGIN = new FindingOrigin(FindingOrigin.Kind.BOOT, "b");

  @AutoClose private final Journal journal = Journal.temporary();
  private final Assessor assessor = new Assessor(RigFile.parse("name = 'r'"), List.of());
  private final ShownSet chooser =
      new ShownSet(RigIdentity.of(assessor.file(), assessor.calibration(), () -> "own"));
  private final SetKey outside = key(EvidenceSource.OUTSIDE, "");
  private final SetKey hardware = key(EvidenceSource.HARDWARE, "");

  @Test
  void cleanDemandsHideNoViolatedSetOfAnEarlierRelease() {
    SetKey earlier =
        new SetKey("r", outside.settings(), EvidenceSource.OUTSIDE, "", "", new SetBasis(""));
    demand(earlier, Answer.MISSED);
    demand(outside, Answer.TRIPPED);
    demand(hardware, Answer.TRIPPED);
    assertThat(shown()).isEqualTo(earlier);
  }

  @Test
  void aMendedProgramIsShownButACampaignHidesNoFailureOfTheOneThatRuns() {
    SetKey old = running("1111");
    SetKey mended = running("2222");
    demand(old, Answer.MISSED);
    demand(SetKey.of(assessor.rig(), EvidenceSource.CAMPAIGN, "", "own"), Answer.TRIPPED);
    assertThat(shown()).isEqualTo(old);
    demand(mended, Answer.TRIPPED);
    assertThat(shown()).isEqualTo(mended);
  }

  @Test
  void injectedFailuresAreShownOnlyWhileTheyAreTheLatest() {
    SetKey injected = key(EvidenceSource.HARDWARE, "a:silent");
    demand(injected, Answer.MISSED);
    assertThat(shown()).isEqualTo(injected);
    demand(hardware, Answer.TRIPPED);
    assertThat(shown()).isEqualTo(hardware);
  }

  @Test
  void outcomesDisplaceAnotherSourceOnlyByACountedDemand() {
    demand(hardware, Answer.TRIPPED);
    journal
        .set(outside)
        .add(ORIGIN, new Finding.Unknown("u", 0, null, Finding.Unknown.Cause.UNREADABLE, 1, ""));
    assertThat(shown()).isEqualTo(hardware);
    demand(outside, Answer.TRIPPED);
    assertThat(shown()).isEqualTo(outside);
  }

  @Test
  void aCampaignOfAnotherProfileIsNeverShown() {
    SetKey own = SetKey.of(assessor.rig(), EvidenceSource.CAMPAIGN, "", "own");
    SetKey other = SetKey.of(assessor.rig(), EvidenceSource.CAMPAIGN, "", "other");
    demand(other, Answer.TRIPPED);
    assertThat(chooser.choose(journal.sets(), set -> false).shown()).isNull();
    demand(own, Answer.TRIPPED);
    demand(other, Answer.MISSED);
    assertThat(shown()).isEqualTo(own);
  }

  private SetKey key(EvidenceSource source, String faults) {
    return SetKey.of(assessor.rig(), source, faults, "").withCalibration(assessor.calibration());
  }

  private SetKey running(String fingerprint) {
    ProgramIdentity program = new ProgramIdentity(fingerprint, "trip", "");
    return hardware.withPrograms(new RunPrograms(program, null, null, null), assessor.rig());
  }

  private void demand(SetKey key, Answer answer) {
    journal.set(key).add(ORIGIN, Findings.outside("d", answer, answer, null));
  }

  private SetKey shown() {
    return chooser.choose(journal.sets(), set -> set.counts().both() > 0).shown().key();
  }
}
