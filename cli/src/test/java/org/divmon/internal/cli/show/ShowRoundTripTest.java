package org.divmon.internal.cli.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.Run.divmon;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code show} writes as CSV, {@code replay} reads with the same rig file and no options. */
class ShowRoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // How signals p and q choose their columns, and the header of the original trace.
        "column = 'P [bar]'   | column = 'Q; \"raw\"' | when,P [bar],\"Q; \"\"raw\"\"\"",
        "column = 3           | column = 2            | when,x,y",
        "column = 2           | column = 'p'          | when,x,p",
        "column = 'P'         | column = 'p'          | when,P,p",
        "column = 'P'         | column = 'P'          | when,P,y",
        "column = 'Time (s)'  | column = 'a.p'        | when,Time (s),a.p",
        "column = '=P'        | column = 'clock'      | when,=P,clock",
        "column = 'line.due'  | column = 't'          | when,line.due,t"
      })
  void keepsTheRigFilesColumns(String p, String q, String header) throws IOException {
    Path rig =
        Files.writeString(
            folder.resolve("rig.toml"),
            """
            name = "r"
            scan = "1s"
            deadline = "3s"
            timing = {hold = "3s", supervision = "3s", watchdog = "9s", voter_scan = "10ms"}
            signal.p = {range = [0, 16], %s}
            signal.q = {range = [0, 20], bits = 10, %s}
            signal.spare.range = [0, 1]
            trip.high = {signal = "p", above = 10, delay = "2s", permissive = {signal = "q", above = 3}}
            """
                .formatted(p, q));
    Path trace =
        Files.writeString(
            folder.resolve("t.csv"),
            header
                + "\n08:30:00,6.125,6.125\n08:30:20,10.125,10.125\n08:30:40,6.25,6.25\n08:31:00,6.25,6.25\n");
    Path csv = folder.resolve("out.csv");

    Run shown = divmon("show", rig, trace, "--inject", "a:silent", "--out", csv);

    assertThat(shown.status()).as(shown.err()).isZero();
    Run replayed = divmon("replay", rig, csv, "--inject", "a:silent", "--json");
    assertThat(replayed.err()).isEmpty();
    JsonNode demands = replayed.json().get("demands");
    assertThat(demands).hasSize(1);
    assertThat(demands.get(0).get("a").asText()).isEqualTo("missed");
    assertThat(demands.get(0).get("b").asText()).isEqualTo("tripped");
    assertThat(demands.get(0).at("/true_values/p").asDouble()).isEqualTo(10.125);
  }
}
