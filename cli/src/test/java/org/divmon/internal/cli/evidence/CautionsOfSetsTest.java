package org.divmon.internal.cli.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.evidence.EvidenceFixture.LOOP;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.internal.cli.Run;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cautions that campaigns and replays raise, and those that they must not. */
class CautionsOfSetsTest {
  private static final String UNTESTED = "untested_function";
  private static final String FEW = "few_distinct_demands";
  private static final Path DEPLOY = Prerequisites.root().resolve("deploy");
  private static final String WITH_FLOW =
      LOOP.replace("pressure = 6.0", "pressure = 6.0\nflow = 120\nheater = 1")
          + """
          [signal.flow]
          range = [0, 200]
          [signal.heater]
          kind = "contact"
          [trip.low-flow]
          signal = "flow"
          below = 40.0
          permissive = { signal = "heater", closed = true }
          """;
  private static final String PUMP_STOPS =
      """
      [profile.class.pump-stops]
      weight = 0.02
      shape = "step"
      signal = "flow"
      to = { uniform = [0, 30] }
      hold = "500ms"
      """;

  @TempDir Path folder;
  private EvidenceFixture bench;
  private Path journal;

  @BeforeEach
  void setUp() {
    bench = new EvidenceFixture(folder);
    journal = folder.resolve("j.db");
  }

  private static Map<String, String> cautions(Run run) {
    Map<String, String> texts = new TreeMap<>();
    for (JsonNode caution : run.json().get("cautions")) {
      texts.put(caution.get("kind").asText(), caution.get("text").asText());
    }
    return texts;
  }

  private Map<String, String> campaign(Path rig, int demands, int seed) {
    return cautions(
        Run.divmon(
            "campaign", rig, "--demands", demands, "--seed", seed, "--journal", journal, "--json"));
  }

  /** A surge of pressure in 300 rows, beside a steady flow. */
  private static String recording(double pressureOffset, double flow) {
    StringBuilder rows = new StringBuilder("time (s),pressure,flow,heater\n");
    for (int row = 0; row < 300; row++) {
      double pressure = 6 + 7 * Math.sin(Math.PI * row / 300) + pressureOffset;
      rows.append(row / 100.0 + "," + pressure + "," + flow + ",1\n");
    }
    return rows.toString();
  }

  @Test
  void aSlipInAPermissiveNamesTheFunctionAndTheClass() {
    Path rig = bench.file("rig.toml", WITH_FLOW.replace("closed", "open") + PUMP_STOPS);
    assertThat(campaign(rig, 500, 1).get(UNTESTED))
        .contains("low-flow", "pump-stops")
        .doesNotContain("surge", "high-pressure");
    assertThat(Run.divmon("assess", rig, "--journal", journal, "--require", "target").status())
        .isZero();
    Run strict = Run.divmon("assess", rig, "--journal", journal, "--require", "target", "--strict");
    assertThat(strict.status()).isEqualTo(3);
    assertThat(strict.err()).contains("pump-stops");
    assertThat(Run.divmon("assess", rig, "--journal", journal, "--strict").status()).isEqualTo(2);
  }

  @Test
  void theCautionGoesOnceALaterRunGivesSuchDemands() {
    Path rig = bench.file("rig.toml", WITH_FLOW + PUMP_STOPS);
    assertThat(campaign(rig, 1, 1).get(UNTESTED)).contains("pump-stops");
    assertThat(campaign(rig, 500, 2)).isEmpty();
  }

  @Test
  void aFunctionThatIsAlwaysDueBesideAnotherIsNotSaidNeverToBeDue() {
    Path rig =
        bench.file("rig.toml", LOOP + "[trip.second]\nsignal = \"pressure\"\nabove = 10.0\n");
    assertThat(campaign(rig, 5, 1).get(UNTESTED))
        .contains("\"second\" is not known to be tested", "demands of another class");
  }

  @Test
  void aRigWithoutClassLinesIsNotKnownToHaveTestedAnyOfItsFunctions() {
    Path rig = bench.file("rig.toml", WITH_FLOW);
    Run run = assessWithoutClasses(rig, EvidenceSource.HARDWARE);
    assertThat(cautions(run).get(UNTESTED))
        .contains("No demand has a class", "high-pressure", "low-flow");
    assertThat(run.json().get("classes").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("high-pressure", "low-flow", "(no class)");
    Path export = bench.file("export.csv", Run.divmon("export", rig, "--journal", journal).out());
    assertThat(cautions(Run.divmon("assess", rig, "--outcomes", export, "--json")))
        .isEqualTo(cautions(run));

    assertThat(cautions(assessWithoutClasses(rig, EvidenceSource.OUTSIDE))).isEmpty();
    Path oneFunction = bench.file("one.toml", LOOP);
    assertThat(cautions(assessWithoutClasses(oneFunction, EvidenceSource.HARDWARE))).isEmpty();
  }

  private Run assessWithoutClasses(Path rig, EvidenceSource source) {
    bench.journal(
        "j.db",
        SetKey.of(RigFiles.read(rig).rig(), source, "", ""),
        List.of(Findings.outside("d1", Answer.TRIPPED, Answer.TRIPPED, null)));
    return Run.divmon("assess", rig, "--journal", journal, "--json");
  }

  @Test
  void theReportHasTheCautionsOfTheAssessment() throws IOException {
    Path rig = bench.file("rig.toml", WITH_FLOW.replace("{ uniform = [10, 12] }", "12.0"));
    assertThat(campaign(rig, 5, 1)).containsOnlyKeys(FEW, UNTESTED);
    Path report = folder.resolve("report.html");
    Run.divmon("report", rig, "--journal", journal, "--out", report);
    assertThat(Files.readString(report))
        .contains("1 distinct demand among the 5 demands", "not known to be tested");
  }

  @Test
  void repeatsAreCountedAcrossRunsSeedsMergesAndExports() {
    Path rig = bench.file("rig.toml", LOOP.replace("{ uniform = [10, 12] }", "12.0"));
    assertThat(campaign(rig, 1, 1)).isEmpty();
    campaign(rig, 2, 1);
    Path other = folder.resolve("other.db");
    Run.divmon("campaign", rig, "--demands", 2, "--seed", 2, "--journal", other);
    Run.divmon("merge", "--journal", journal, other);
    Path export = bench.file("export.csv", Run.divmon("export", rig, "--journal", journal).out());
    assertThat(cautions(Run.divmon("assess", rig, "--outcomes", export, "--json")).get(FEW))
        .contains("1 distinct demand among the 4 demands");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pressure = { uniform = [-2e-4, 2e-4] }", "flow = { uniform = [-20, 20] }"})
  void anOffsetThatDecidesNothingGivesNoNewDemands(String offset) {
    assertThat(campaign(recorded(offset), 100, 1)).containsKey(FEW);
  }

  @Test
  void anOffsetThatTheConvertersSeeGivesNewDemands() {
    assertThat(campaign(recorded("pressure = { uniform = [-1, 1] }"), 100, 1))
        .doesNotContainKey(FEW);
  }

  private Path recorded(String offset) {
    bench.file("surge.csv", recording(0, 120));
    return bench.file(
        "rig.toml",
        WITH_FLOW.replace("[profile.class.surge]", "[profile.class.surge]\nweight = 0")
            + ("[profile.class.recorded]\ntraces = [\"surge.csv\"]\noffset = { "
                + offset
                + " }\n"));
  }

  @Test
  void aJournalIsStillAssessedWithoutTheProfilesTraces() throws IOException {
    Path rig = recorded("pressure = { uniform = [-1, 1] }");
    campaign(rig, 5, 1);
    Files.delete(folder.resolve("surge.csv"));
    Run run = Run.divmon("assess", rig, "--journal", journal, "--json");
    assertThat(run.json().at("/counts/demands").asLong()).isEqualTo(5);
    assertThat(run.err()).contains("cannot be compared", "surge.csv");
  }

  @Test
  void replayNoticesNearCopiesAndAFunctionThatWasNeverDue() throws IOException {
    Path rig = bench.file("rig.toml", WITH_FLOW);
    Path copies = Files.createDirectory(folder.resolve("copies"));
    for (int copy = 0; copy < 20; copy++) {
      bench.file("copies/" + copy + ".csv", recording(copy * 1e-5, 120 + copy));
    }
    Map<String, String> cautions = cautions(Run.divmon("replay", rig, copies, "--json"));
    assertThat(cautions).containsOnlyKeys(FEW, UNTESTED);
    assertThat(cautions.get(UNTESTED)).contains("low-flow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo.toml", "blind-regions.toml"})
  void theShippedProfilesRaiseNone(String name) {
    assertThat(campaign(DEPLOY.resolve("rigs").resolve(name), 500, 1)).isEmpty();
  }

  @Test
  void theShippedTracesRaiseNone() {
    assertThat(
            cautions(
                Run.divmon(
                    "replay",
                    DEPLOY.resolve("rigs/demo.toml"),
                    DEPLOY.resolve("traces"),
                    "--json")))
        .isEmpty();
  }
}
