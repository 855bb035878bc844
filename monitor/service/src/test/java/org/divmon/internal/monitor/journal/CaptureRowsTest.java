package org.divmon.internal.monitor.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CaptureRowsTest {
  private static final Rig RIG =
      RigFile.parse("name = 'r'\nsignal.x.range = [0, 10]\ntrip.low = {signal = 'x', below = 4}")
          .rig();
  private static final SetKey KEY = SetKey.of(RIG, EvidenceSource.HARDWARE, "", "");
  private static final FindingOrigin ORIGIN = new FindingOrigin(FindingOrigin.Kind.BOOT, "boot");

  private final Journal journal = Journal.temporary();
  private final JournalSetWriter writer = journal.set(KEY);
  private final SetReader reader = journal.openReader().set(KEY);

  @AfterEach
  void close() {
    journal.close();
  }

  @Test
  void aDisputeAndAFailureOfOneIdEachKeepTheirOwnReadings() {
    Finding dispute = new Finding.Dispute("d", 9, "low", Side.B, Outcome.A_ONLY, "", List.of());
    Finding failure = demand("d", Answer.MISSED);
    add(dispute, 7);
    add(failure, 3);
    assertThat(reader.capture(RIG, dispute).orElseThrow().a()).hasSize(7);
    assertThat(reader.capture(RIG, failure).orElseThrow().a()).hasSize(3);
  }

  @Test
  void aDemandThatFailsWhenItsReadingsAreGoneKeepsItsCleanCaptureForGood() {
    add(demand("revised", Answer.TRIPPED), 5);
    add(demand("oldest", Answer.TRIPPED), 5);
    add(demand("revised", Answer.MISSED), 0);
    for (int i = 0; i < 100; i++) {
      add(demand("later" + i, Answer.TRIPPED), 1);
    }
    assertThat(reader.capture(RIG, demand("revised", Answer.MISSED)).orElseThrow().a()).hasSize(5);
    assertThat(reader.capture(RIG, demand("oldest", Answer.TRIPPED))).isEmpty();
    assertThat(reader.capture(RIG, demand("later0", Answer.TRIPPED))).isPresent();
  }

  @Test
  void aDamagedCaptureIsRefusedByName() {
    Finding failure = demand("d", Answer.MISSED);
    StoredCapture stored = capture(failure, 5);
    stored.data()[stored.data().length / 2] ^= 1;
    writer.add(ORIGIN, failure);
    writer.add(stored);
    assertThatThrownBy(() -> reader.capture(RIG, failure))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the readings of d cannot be read");
  }

  private void add(Finding finding, int scans) {
    writer.add(ORIGIN, finding);
    writer.add(capture(finding, scans));
  }

  private static Finding demand(String id, Answer a) {
    return Findings.outside(id, a, Answer.TRIPPED, "low");
  }

  private static StoredCapture capture(Finding finding, int scans) {
    List<ChannelScan> a =
        IntStream.range(0, scans)
            .mapToObj(it -> new ChannelScan(it - 1, new int[] {it}, false, true, new BitSet()))
            .toList();
    Capture capture = new Capture(a, List.of(), List.of(), null, List.of(), null);
    return StoredCapture.of(RIG, new CapturedFinding(finding, finding.nanos(), capture));
  }
}
