package org.divmon.internal.cli.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.Run.divmon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Outcome;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShowCommandTest {
  private static final String RIG =
      """
      name = "<i>loop"
      rearm = "1s"
      signal.pressure = {unit = "bar", range = [0, 16]}
      signal.flow = {unit = "l/min", range = [0, 200]}
      trip.high = {signal = "pressure", above = 10}
      trip.dry = {signal = "flow", below = 40}
      profile.normal = {pressure = 6, flow = 100}
      profile.class.surge = {shape = "step", signal = "pressure", to = {uniform = [11, 14]}, hold = "200ms"}
      """;

  /** Demands at 2 s and 10 s on the pressure, and at 20 s on the flow. */
  private static final String TRACE =
      """
      time,pressure,flow
      2025-10-31 08:30:00,6,100
      2025-10-31 08:30:02,11,100
      2025-10-31 08:30:03,6,100
      2025-10-31 08:30:10,13,100
      2025-10-31 08:30:11,6,100
      2025-10-31 08:30:20,6,10
      2025-10-31 08:30:21,6,100
      2025-10-31 08:30:22,6,100
      """;

  @TempDir Path folder;

  private Path rig;
  private Path trace;
  private Path journal;
  private Path page;

  @BeforeEach
  void writeInputs() throws IOException {
    rig = Files.writeString(folder.resolve("rig.toml"), RIG);
    trace = Files.writeString(folder.resolve("t.csv"), TRACE);
    journal = folder.resolve("j.db");
    page = folder.resolve("out.html");
  }

  @Test
  void drawsTheLatestOfTheWorstAndNamesTheOthers() throws IOException {
    Run run = show(trace, "--inject", "a:stuck:pressure:6.5");

    assertThat(run.out()).contains("t.csv@10: Channel A failed", "--id", "t.csv@2 ", "t.csv@20 ");
    assertThat(page().select("h1").text()).isEqualTo("Channel A failed");
    assertThat(page().select("p").text()).contains("failure of A", "6.5 bar", "13 bar");
    assertThat(page().select("dl").text()).contains("<i>loop", "stuck at 6.5 bar");
    assertThat(page().select(".wide text").eachText())
        .contains("pressure (bar)", "high: ≥ 10 bar", "true value", "08:30:10.000", "08:30:10.100");
    assertThat(page().select("script, i, link, [src], [href]")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "2.00", "2s", "t.csv@2"})
  void takesADemandsTimeAsItsIdInATraceAndInAJournal(String id) throws IOException {
    divmon("replay", rig, trace, "--journal", journal, "--inject", "b:silent");

    assertThat(show(trace, "--id", id).status()).isZero();
    assertThat(page().text()).contains("Both channels tripped in time", "08:30:02.000");
    assertThat(show("--journal", journal, "--id", id).status()).isZero();
    assertThat(page().text()).contains("Channel B failed", "08:30:02.000");
  }

  @Test
  void drawsADisagreementWithinAFailedDemand() throws IOException {
    show(trace, "--inject", "a:silent", "--id", "10:differ");

    assertThat(page().text()).contains("only channel B tripped", "pressure (bar)", "08:30:10.100");
  }

  @Test
  void findsAnIdInAnySetOfTheRigUnlessOneIsNamed() throws IOException {
    divmon(
        "campaign",
        rig,
        "--demands",
        30,
        "--seed",
        5,
        "--journal",
        journal,
        "--inject",
        "a:silent",
        "--inject",
        "b:slow:20ms");
    String replayed =
        divmon("replay", rig, trace, "--journal", journal, "--json").json().at("/set/id").asText();

    assertThat(show("--journal", journal).out()).contains("t.csv@20");
    // The campaign has stored the captures of only its first failures.
    assertThat(show("--journal", journal, "--id", "5:29").out()).contains("5:29: Channel A failed");
    assertThat(page().text()).contains("true value", "tripped after 20 ms");
    assertThat(show("--journal", journal, "--id", "29").out()).contains("5:29: Channel A failed");
    assertThat(show("--journal", journal, "--id", "5:29", "--set", replayed).err())
        .contains("set " + replayed + " has no demand");
  }

  @Test
  void findsAnOldSystemFailureWithoutReadingsWhileAWriterHasTheJournal() throws IOException {
    List<Edge> lines =
        List.of(
            new Edge(-1, false, false, false, false),
            new Edge(0, true, false, false, false),
            new Edge(100_000_000, true, false, false, false));
    try (Journal writing = Journal.open(journal)) {
      JournalSetWriter set =
          writing.set(SetKey.of(RigFile.parse(RIG).rig(), EvidenceSource.REPLAY, "", ""));
      FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.BOOT, "boot");
      set.add(
          origin,
          new Demand(
              "old",
              0,
              "high",
              Answer.MISSED,
              Answer.MISSED,
              Outcome.BOTH,
              false,
              Set.of(),
              null,
              null,
              lines));
      for (int i = 0; i < 50; i++) {
        set.add(origin, Findings.outside("n" + i, Answer.MISSED, Answer.TRIPPED, null));
      }
      writing.commit();

      assertThat(show("--journal", journal).out()).contains("old: System failure", "not kept");
    }

    assertThat(page().select(".wide text").eachText()).contains("No readings were kept.", "Relay");
    Path csv = folder.resolve("out.csv");
    Run refused = divmon("show", rig, "--journal", journal, "--out", csv);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("no trace to write of old");
    assertThat(csv).doesNotExist();
  }

  @Test
  void passesOverADisputeThatAReviewHasClearedAndNamesTheReview() throws IOException {
    try (Journal writing = Journal.open(journal)) {
      JournalSetWriter set =
          writing.set(SetKey.of(RigFile.parse(RIG).rig(), EvidenceSource.REPLAY, "", ""));
      for (String id : List.of("first", "second")) {
        set.add(
            new FindingOrigin(FindingOrigin.Kind.BOOT, "boot"),
            new Dispute(id, 0, "high", Side.B, Outcome.A_ONLY, "A read 6 bar", List.of()));
        set.add(
            new FindingOrigin(FindingOrigin.Kind.BOOT, "boot"),
            new Demand(
                id,
                0,
                "dry",
                Answer.TRIPPED,
                Answer.TRIPPED,
                Outcome.UNKNOWN,
                false,
                Set.of(),
                0L,
                0L,
                List.of()));
      }
      writing.commit();
    }
    assertThat(show("--journal", journal).out()).startsWith("second: Dispute");

    divmon(
        "review",
        rig,
        "--journal",
        journal,
        "--settle",
        "second",
        "--as",
        "none",
        "--by",
        "the operator",
        "--why",
        "loose wire");

    assertThat(show("--journal", journal).out()).startsWith("first: Dispute");
    assertThat(show("--journal", journal, "--id", "second").out()).startsWith("second: Dispute");
    assertThat(page().text()).contains("A read 6 bar.", "by the operator: loose wire");
  }

  @Test
  void refusesToDrawASetAgainstOtherSetpoints() throws IOException {
    String set =
        divmon("replay", rig, trace, "--journal", journal, "--json").json().at("/set/id").asText();
    Files.writeString(rig, RIG.replace("above = 10", "above = 9"));

    refused(show("--journal", journal), "no evidence set matches");
    refused(show("--journal", journal, "--set", set), "other trip settings");
    refused(show("--journal", journal, "--id", "2"), "other trip settings");
  }

  @Test
  void saysWhatIsWrongAndWritesNothing() throws IOException {
    Path calm =
        Files.writeString(folder.resolve("calm.csv"), "time,pressure,flow\n0,6,99\n1,6,99\n");

    refused(show(calm), "no demand to show");
    refused(show(trace, "--id", "7"), "no demand \"7\"", "t.csv@10");
    refused(show(), "either a TRACE or --journal");
    refused(show(trace, "--journal", journal), "either a TRACE or --journal");
    refused(show(trace, "--set", "ab"), "needs --journal");
    refused(show("--journal", journal, "--inject", "a:silent"), "need a TRACE");
    refused(show("--journal", journal), "no such journal");
    refused(divmon("show", rig, trace, "--out", folder.resolve("a.png")), "must end in .html");
    refused(divmon("show", rig, trace, "--out", trace), "would overwrite");
    refused(divmon("show", rig, folder, "--out", trace), "would overwrite");
    assertThat(trace).hasContent(TRACE);
  }

  private void refused(Run run, String... causes) {
    assertThat(run.status()).as(run.toString()).isEqualTo(2);
    assertThat(run.err()).contains(causes);
    assertThat(page).doesNotExist();
  }

  private Run show(Object... arguments) {
    return divmon(
        Stream.concat(Stream.of("show", rig, "--out", page), Stream.of(arguments)).toArray());
  }

  private Document page() throws IOException {
    return Jsoup.parse(Files.readString(page));
  }
}
