package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.cli.replay.CampaignCommandTest.BLIND;
import static org.divmon.internal.cli.replay.CampaignCommandTest.BLIND_A;
import static org.divmon.internal.cli.replay.CampaignCommandTest.DEMO;
import static org.divmon.internal.cli.replay.CampaignCommandTest.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Campaigns that are long, or that need a process of their own. */
class CampaignCommandIT {
  @TempDir Path folder;

  @Test
  void theDemoRigReachesOneInTenThousandWithNothingDoubtfulOrSpurious() {
    JsonNode result = campaign(DEMO, 46_049).json();
    assertThat(result.get("counts").toString())
        .isEqualTo(
            "{\"demands\":46049,\"ok\":46049,\"a_only\":0,\"b_only\":0,\"both\":0,\"output_failed\":0,\"inconclusive\":0,\"unmarked\":0,\"unknown\":0,\"disputed\":0}");
    assertThat(result.get("spurious").toString()).isEqualTo("{\"a\":0,\"b\":0}");
    assertThat(result.at("/pfd/system/upper").asDouble()).isBetween(0.9999e-4, 1e-4);
    // A tenth of the weight is on near misses: 46,049 / 9, give or take four standard deviations.
    assertThat(result.at("/campaign/near_misses").asInt()).isCloseTo(5117, within(300));
  }

  @Test
  void resumesAfterBeingKilled() throws Exception {
    String journal = "--journal=" + folder.resolve("j.db");
    Process process =
        Run.process("campaign", BLIND, "--demands=1000000000", "--seed=1", BLIND_A, journal)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Subscriber.patiently().until(() -> journalled(journal) > 0);
    } finally {
      process.destroyForcibly().waitFor();
    }
    int total = journalled(journal) + 200;
    JsonNode resumed = campaign(BLIND, total, BLIND_A, journal).json();
    assertThat(resumed.at("/campaign/added").asInt()).isEqualTo(200);
    assertThat(resumed.get("counts"))
        .isEqualTo(campaign(BLIND, total, BLIND_A).json().get("counts"));
  }

  private static int journalled(String journal) {
    Run run = Run.divmon("assess", BLIND, journal, "--json");
    return run.status() == 0 ? run.json().at("/counts/demands").asInt() : 0;
  }
}
