package org.divmon.internal.cli.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.evidence.EvidenceFixture.counts;
import static org.divmon.internal.cli.evidence.EvidenceFixture.demands;
import static org.divmon.internal.monitor.judge.Answer.TRIPPED;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Outcome;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a set whose witness is the channels' readings. */
class ReviewCommandTest {
  private static final String LEAVES_OUT = "leaves out demands that both channels' sensors missed";

  @TempDir Path folder;
  private EvidenceFixture bench;
  private Path rig;
  private Path journal;
  private SetKey key;

  @BeforeEach
  void setUp() {
    bench = new EvidenceFixture(folder);
    rig = bench.file("readings.toml", "witness = 'readings'\n" + EvidenceFixture.LOOP);
    key =
        SetKey.of(RigFile.read(rig).rig(), EvidenceSource.SIMULATED, "", "")
            .withWitness(DemandWitness.READINGS);
    journal = bench.journal("j.db", key, demands(0, 500, TRIPPED, TRIPPED));
    try (Journal open = Journal.open(journal)) {
      FindingOrigin boot = new FindingOrigin(FindingOrigin.Kind.BOOT, "v");
      open.set(key)
          .add(
              boot,
              new Dispute(
                  "v:7", 0, "high-pressure", Side.B, Outcome.A_ONLY, "A read 0.5 bar", List.of()));
      open.set(key).add(boot, new Finding.RelayFault("v:8", 0));
      open.set(key).watched(boot, 3_000_000_000L, 4_000_000_000L);
      open.commit();
    }
  }

  private Run divmon(String command, String... more) {
    return Run.divmon(
        Stream.concat(Stream.of(command, rig, "--journal", journal), Stream.of(more)).toArray());
  }

  @Test
  void aDisputeIsListedWithItsPlotUntilItIsSettled() {
    JsonNode open = divmon("review", "--json").json().at("/open/0");
    assertThat(open.get("id").asText()).isEqualTo("v:7");
    assertThat(open.get("kind").asText()).isEqualTo("dispute");
    assertThat(divmon("review").out()).contains("A read 0.5 bar", "divmon show", "--id v:7");
    assertThat(divmon("assess", "--require", "target", "--strict").err())
        .contains("1 dispute is open");

    assertThat(
            divmon(
                    "review",
                    "--settle",
                    "v:7",
                    "--as",
                    "a_only",
                    "--by",
                    "engineer",
                    "--why",
                    "valve shut")
                .out())
        .contains("Recorded: v:7: only A failed", "no open dispute");
    assertThat(divmon("review", "--json").json().get("open")).isEmpty();
    JsonNode after = divmon("assess", "--json").json();
    assertThat(counts(after)).isEqualTo(new Counts(500, 1, 0, 0));
    assertThat(after.at("/counts/disputed").asLong()).isZero();
  }

  @Test
  void everyOutputSaysWhatTheEvidenceRestsOn() throws IOException {
    divmon("review", "--add", "--as", "ok", "--by", "engineer", "--why", "<b>proof test</b>");
    JsonNode json = divmon("assess", "--json").json();
    assertThat(json.at("/watched/share").asDouble()).isEqualTo(0.75);
    assertThat(json.at("/reviews/ok").asLong()).isEqualTo(1);
    assertThat(json.get("relay_faults").asLong()).isEqualTo(1);
    assertThat(json.get("leaves_out").asText()).contains(LEAVES_OUT);

    Path html = folder.resolve("report.html");
    Path csv = folder.resolve("export.csv");
    divmon("report", "--out", html.toString());
    divmon("export", "--out", csv.toString());
    String report = Files.readString(html).replace("&#39;", "'");
    assertThat(report)
        .contains(
            "Open disputes", "Dispute: only B's readings", "A read 0.5 bar", "&lt;b&gt;proof test");
    for (String text :
        List.of(
            report, divmon("assess").out(), Run.divmon("assess", rig, "--outcomes", csv).out())) {
      assertThat(text.replaceAll("\\s+", " "))
          .contains(LEAVES_OUT, "75.0%", "On a person's word", "1 dispute is open");
    }
    assertThat(divmon("sets").out().replaceAll("\\s+", " ")).contains(LEAVES_OUT, "1 disputed");
  }

  @ParameterizedTest
  @CsvSource({
    "--settle v:7 --as a_only --by x, --why is missing",
    "--settle v:7 --add --as ok --by x --why y, either",
    "--as ok --by x --why y, --settle ID or --add",
    "--settle v:7 --as fine --by x --why y, --as must be",
    "--settle v:9 --as none --by x --why y, has no dispute or unknown demand",
    "--settle d1 --as none --by x --why y, has been judged",
    "--settle v:7 --as none --count 2 --by x --why y, only 1 demand",
    "--add --as none --by x --why y, cannot be none",
    "--add --as both --class hihg-pressure --by x --why y, high-pressure"
  })
  void aBadReviewSaysWhyAndAddsNothing(String arguments, String why) {
    Run refused = divmon("review", arguments.split(" "));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(why);
    assertThat(divmon("review", "--json").json().get("reviews")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ok, 501, 0, 0, 0, true",
    "a_only, 500, 1, 0, 0, false",
    "b_only, 500, 0, 1, 0, true",
    "both, 500, 0, 0, 1, true",
    "none, 500, 0, 0, 0, false"
  })
  void aDisputeTakesAnyDecisionAndOneAgainstTheRecordsIsPointedOut(
      String as, long ok, long aOnly, long bOnly, long both, boolean against) throws IOException {
    Run review = divmon("review", "--settle", "v:7", "--as", as, "--by", "x", "--why", "y");
    Path html = folder.resolve("report.html");
    divmon("report", "--out", html.toString());
    Document report = Jsoup.parse(html.toFile());

    assertThat(review.status()).isZero();
    assertThat(counts(divmon("assess", "--json").json()))
        .isEqualTo(new Counts(ok, aOnly, bOnly, both));
    String recorded = "recorded \"only A failed\"";
    assertThat(
            List.of(
                review.err().contains(recorded),
                report.select("#reviews").text().contains(recorded),
                report.select(".caution").text().contains("1 review against")))
        .containsOnly(against);
  }

  @Test
  void aSetBelongsToItsWitness() {
    assertThat(divmon("assess", "--require", "target").status()).isZero();
    rig = bench.file("marker.toml", EvidenceFixture.LOOP);
    assertThat(divmon("assess", "--json").json().get("set").isNull()).isTrue();
    Run named = divmon("assess", "--set", key.id(), "--require", "target");
    assertThat(named.status()).isEqualTo(3);
    assertThat(named.err()).contains("another witness");
  }

  @Test
  void aMarkerSetIsStillFoundFromARigFileThatWiresNoMarkerAndNamesNoWitness() {
    SetKey released = key.withWitness(DemandWitness.MARKER);
    journal = bench.journal("old.db", released, demands(0, 500, TRIPPED, TRIPPED));
    assertThat(divmon("assess", "--json").json().get("set").isNull()).isTrue();

    rig = bench.file("wired.toml", EvidenceFixture.LOOP + "[wiring.voter]\nmarker = false\n");
    assertThat(divmon("assess", "--json").json().at("/set/id").asText()).isEqualTo(released.id());
    assertThat(divmon("assess", "--require", "target").status()).isEqualTo(3);
  }
}
