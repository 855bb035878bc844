package org.divmon.internal.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.plant.DrawnProgramme;
import org.divmon.internal.testrig.plant.Programme;
import org.divmon.internal.testrig.replay.VirtualRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the demo without starting its processes. */
class DemoCommandTest {
  @TempDir Path folder;

  @Test
  void aSecondRunOnOneJournalDrawsOtherDemands() throws IOException {
    Path journal = folder.resolve("demo.db");
    long first = DemoRig.seed(journal);
    assertThat(first).isEqualTo(DemoRig.seed(null));

    Files.createFile(journal);
    assertThat(List.of(first, DemoRig.seed(journal), DemoRig.seed(journal)))
        .doesNotHaveDuplicates();
  }

  @Test
  void itsSeedShowsEachChannelFailingEarlyAndNeverBoth() {
    RigFile rig = RigFile.read(Prerequisites.root().resolve("deploy/rigs/demo.toml"));
    InjectedFaults faults = DemoFaults.of(DemandWitness.MARKER).parse(rig.rig());
    Programme draws =
        new DrawnProgramme(rig.rig(), CampaignProfile.read(rig), DemoRig.SEED, Long.MAX_VALUE);
    List<Outcome> outcomes = new ArrayList<>();
    while (outcomes.size() < 1000) {
      VirtualRig.judge(
          faults,
          draws.next(0).orElseThrow().samples(),
          finding -> {
            if (finding instanceof Demand demand) {
              outcomes.add(demand.outcome());
            }
          });
    }

    assertThat(outcomes.subList(0, 10)).contains(Outcome.A_ONLY, Outcome.B_ONLY);
    assertThat(outcomes).containsOnly(Outcome.OK, Outcome.A_ONLY, Outcome.B_ONLY);
    assertThat(Collections.frequency(outcomes.subList(0, 40), Outcome.OK))
        .isGreaterThanOrEqualTo(30);
  }
}
