package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testrig.wires.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, of which the voter is frozen during one demand and dead during another. */
class AbsentVoterIT {
  @TempDir Path folder;

  @Test
  void everyDemandThatTheVoterMissedCountsByTheTimeThePlantEnds() throws Exception {
    try (LiveRig live = new LiveRig(folder)) {
      Path journal = folder.resolve("live.db");
      live.start("monitor", "--journal", journal);
      live.subscriber.awaitPayload("divmon/r/estimate", any -> true);
      live.startBoards();
      Path trace =
          Files.writeString(
              folder.resolve("trace.csv"),
              """
              time,pressure,flow
              0,6,100
              1,12,100
              4,6,100
              11,12,100
              15,6,100
              25,12,100
              29,6,100
              29.25,6,100
              """);
      Process plant = live.start("plant", trace);
      Wire marker = live.wires.wire(Line.MARKER);

      awaitEndOfDemand(marker, 1);
      patiently().until(() -> live.wires.relays().plantPowered());
      live.signal("voter", "STOP");
      awaitEndOfDemand(marker, 2);
      live.signal("voter", "CONT");
      patiently().until(() -> live.wires.relays().plantPowered());
      live.signal("voter", "KILL");
      patiently().until(() -> !plant.isAlive());
      Run assess = Run.divmon("assess", live.file, "--journal", journal, "--json");
      JsonNode counts = assess.json().path("counts");
      assertThat(counts.isObject()).as("%s", assess).isTrue();

      assertThat(live.log("plant")).content().contains("Marked 3 demands.");
      assertThat(counts.get("unknown").asInt() + counts.get("both").asInt())
          .as("%s", counts)
          .isEqualTo(2);
      assertThat(counts.get("ok").asInt()).as("%s", counts).isLessThanOrEqualTo(1);
      live.subscriber.awaitPayload("divmon/r/alarm", it -> it.contains("unknown_demand"));
    }
  }

  private static void awaitEndOfDemand(Wire marker, int number) {
    patiently().until(() -> marker.rises() >= number && !marker.energised());
  }
}
