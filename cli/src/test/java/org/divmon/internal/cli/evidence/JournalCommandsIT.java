package org.divmon.internal.cli.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.evidence.EvidenceFixture.counts;
import static org.divmon.internal.cli.evidence.EvidenceFixture.demands;
import static org.divmon.internal.monitor.judge.Answer.MISSED;
import static org.divmon.internal.monitor.judge.Answer.TRIPPED;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.divmon.inference.Counts;
import org.divmon.internal.cli.Run;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two processes on one journal. */
class JournalCommandsIT {
  @TempDir Path folder;

  @Test
  void aWriterInAnotherProcessIsRefusedWhileReadersCarryOn() throws Exception {
    EvidenceFixture bench = new EvidenceFixture(folder);
    SetKey key = bench.key(132, "");
    Path source = bench.journal("one.db", key, demands(0, 10, TRIPPED, TRIPPED));
    Path busy = bench.journal("busy.db", key, demands(10, 11, MISSED, MISSED));
    try (Journal first = Journal.open(busy)) {
      Process second =
          Run.process("merge", "--journal", busy, source).redirectErrorStream(true).start();
      String said = new String(second.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(second.waitFor()).isEqualTo(1);
      assertThat(said).hasLineCount(1).contains("busy.db", "in use");

      first
          .set(key)
          .add(
              new FindingOrigin(FindingOrigin.Kind.TRACE, "t"),
              demands(11, 12, TRIPPED, TRIPPED).get(0));
      first.commit();
      assertThat(counts(Run.divmon("assess", bench.rig(132), "--journal", busy, "--json").json()))
          .isEqualTo(new Counts(1, 0, 0, 1));
    }
  }
}
