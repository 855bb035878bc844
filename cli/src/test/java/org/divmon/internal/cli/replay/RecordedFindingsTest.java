package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureKind;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.campaign.Redraw;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.Players;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedFindingsTest {
  private static final String HEAD = "name = 'r'\nrearm = '1s'\n";
  private static final String X = "signal.x = { unit = 'bar', range = [0, 100] }\n";
  private static final String Y = "signal.y = { range = [0, 10] }\n";
  private static final String TRIPS =
      "trip.high = { signal = 'x', above = 80 }\ntrip.low = { signal = 'y', below = 2 }\n";
  private static final Rig RIG = RigFile.parse(HEAD + X + Y + TRIPS).rig();
  private static final String STUCK = "a:stuck:x:10";
  private static final String EXPLAINED =
      "A read x 10 bar (true 90.5 bar, setpoint 80 bar); it tripped 4 s later, on low."
          + " B tripped at once, on high.";

  @TempDir Path folder;
  private Path rig;
  private Path trace;
  private Path journal;

  @BeforeEach
  void writeTheFiles() throws IOException {
    rig = Files.writeString(folder.resolve("rig.toml"), HEAD + X + Y + TRIPS);
    trace = trace("0", "10", "14", "20");
    journal = folder.resolve("journal.db");
  }

  @Test
  void aFailureIsExplainedWithOrWithoutAJournalAndAgainFromIt() {
    assertThat(Run.divmon("replay", rig, trace, "--inject", STUCK).out())
        .contains("late after 4s, on low", EXPLAINED);
    for (Run run :
        List.of(
            Run.divmon("replay", rig, trace, "--inject", STUCK, "--json"),
            replay(trace, journal, STUCK),
            replay(trace, journal, STUCK))) {
      JsonNode demand = run.json().at("/demands/0");
      assertThat(demand.get("a").asText()).isEqualTo("late");
      assertThat(demand.get("explanation").asText()).isEqualTo(EXPLAINED);
      assertThat(demand.at("/a_causes/0").asText()).isEqualTo("low");
      assertThat(demand.at("/true_values/x").asDouble()).isEqualTo(90.5);
    }
  }

  @Test
  void aCaptureIsReadWithReorderedSignalsAndRefusedWithAnotherSetpoint() {
    replay(trace, journal, STUCK);
    Rig reordered = RigFile.parse(HEAD + "signal.spare.range = [0, 1]\n" + Y + X + TRIPS).rig();
    ChannelScan first = firstCapture(journal, reordered).b().get(0);
    assertThat(first.value(reordered, 0)).isNaN();
    assertThat(first.value(reordered, 1)).isCloseTo(5, within(0.001));
    assertThat(first.value(reordered, 2)).isCloseTo(10, within(0.001));
    Rig other = RigFile.parse(HEAD + X + Y + TRIPS.replace("80", "70")).rig();
    assertThatThrownBy(() -> firstCapture(journal, other))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("other trip settings");
  }

  @ParameterizedTest
  @CsvSource({
    "2025-03-14T08:30:%s+01:00, 2025-03-14T08:30:10",
    "14.03.2025 08:30:%s, 2025-03-14T08:30:10",
    "03/04/2025 08:30:%s, 1970-01-01T08:30:10",
    "08:30:%s, 1970-01-01T08:30:10",
    "17419410%s, 2025-03-14T08:30:10",
    "5%s,"
  })
  void aCaptureHasTheClockThatItsTraceShows(String form, @Nullable LocalDateTime expected)
      throws IOException {
    replay(
        trace(Stream.of("00", "10", "14", "20").map(form::formatted).toArray(String[]::new)),
        journal,
        STUCK);
    assertThat(firstCapture(journal, RIG).clock()).isEqualTo(expected);
  }

  @Test
  void everyFailureIsKeptAndMergedButOnlyASampleOfTheRest() throws IOException {
    Path merged = folder.resolve("merged.db");
    for (int run = 0; run < 6; run++) {
      StringBuilder rows = new StringBuilder("time,x,y\n");
      for (int demand = 0; demand < 60; demand++) {
        rows.append("%s,%s,5\n".formatted(4 * demand, run));
        rows.append("%s,%s,5\n".formatted(4 * demand + 2, demand % 2 == 0 ? 85 : 95));
      }
      replay(Files.writeString(trace, rows), journal, "b:blind:x:90..");
    }
    Run.divmon("merge", "--journal", merged, journal);
    Run.divmon("merge", "--journal", merged, journal);
    for (Path file : List.of(journal, merged)) {
      assertThat(kinds(file))
          .containsOnly(Map.entry(CaptureKind.EVIDENCE, 180), Map.entry(CaptureKind.CLEAN, 100));
    }
  }

  @Test
  void aSensorThatChattersLeavesFiveHundredCaptures() throws IOException {
    for (int run = 0; run < 2; run++) {
      StringBuilder rows = new StringBuilder("time,x,y\n");
      for (int second = 0; second < 600; second++) {
        rows.append("%s,%s,5\n".formatted(second, second % 2 == 0 ? run : 75));
      }
      replay(Files.writeString(trace, rows), journal, "a:offset:x:10");
    }
    assertThat(kinds(journal)).containsOnly(Map.entry(CaptureKind.DISAGREEMENT, 500));
  }

  @Test
  void aCampaignExplainsItsFailuresStoresTheFirstAndDrawsAnyAgain() throws IOException {
    Files.writeString(
        rig,
        """
        profile.normal = { x = 10, y = 5 }
        profile.class.surge = { shape = "step", signal = "x", to = 90.5, hold = "1s" }
        """,
        StandardOpenOption.APPEND);
    JsonNode failures =
        Run.divmon(
                "campaign",
                rig,
                "--demands",
                30,
                "--seed",
                -7,
                "--inject",
                STUCK,
                "--journal",
                journal,
                "--json")
            .json()
            .at("/campaign/first_failures");
    assertThat(failures.findValuesAsText("explanation"))
        .hasSize(30)
        .allMatch(
            it -> it.startsWith("A read x 10 bar (true 90.5 bar, setpoint 80 bar); it did not"));
    assertThat(kinds(journal)).containsOnly(Map.entry(CaptureKind.EVIDENCE, 20));
    Redraw redraw =
        new Redraw(
            CampaignProfile.read(RigFile.read(rig)),
            InjectedFaults.parse(List.of(STUCK), RIG),
            Players.BUILT_IN);
    try (JournalReader reader = JournalReader.open(journal)) {
      SetReader set = reader.set(reader.sets().get(0).key());
      for (StoredFinding entry :
          List.of(set.demand("-7:30").orElseThrow(), set.latestDisagreements(1).get(0))) {
        assertThat(redraw.of(entry.finding()).orElseThrow().capture().b())
            .anyMatch(scan -> scan.nanos() == 0 && scan.tripped() && scan.value(RIG, 0) > 90);
      }
    }
  }

  private Path trace(String... times) throws IOException {
    return Files.writeString(
        folder.resolve("trace.csv"),
        "time,x,y\n%s,10,5\n%s,90.5,5\n%s,90.5,1\n%s,10,5\n"
            .formatted(times[0], times[1], times[2], times[3]));
  }

  private Run replay(Path played, Path into, String fault) {
    Run run = Run.divmon("replay", rig, played, "--inject", fault, "--journal", into, "--json");
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static Capture firstCapture(Path file, Rig rig) {
    try (JournalReader reader = JournalReader.open(file)) {
      SetReader set = reader.set(reader.sets().get(0).key());
      return set.capture(rig, set.latestNotOk(1).get(0).finding()).orElseThrow();
    }
  }

  private static Map<CaptureKind, Integer> kinds(Path file) {
    Map<CaptureKind, Integer> kinds = new EnumMap<>(CaptureKind.class);
    try (JournalReader reader = JournalReader.open(file)) {
      reader
          .set(reader.sets().get(0).key())
          .forEachCapture(capture -> kinds.merge(capture.kind(), 1, Integer::sum));
    }
    return kinds;
  }
}
