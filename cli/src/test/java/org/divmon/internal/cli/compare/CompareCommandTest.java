package org.divmon.internal.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.compare.CompareCases.HEAD;
import static org.divmon.internal.cli.compare.CompareCases.PROFILE;
import static org.divmon.internal.cli.compare.CompareCases.TRIP;
import static org.divmon.internal.cli.compare.CompareCases.counts;
import static org.divmon.internal.cli.compare.CompareCases.version;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  private static final String P = "--version=p=builtin-a";
  private static final String Q = "--version=q=builtin-b";

  @TempDir Path folder;
  private CompareCases cases;

  @BeforeEach
  void writeTheRig() throws IOException {
    cases = CompareCases.of(folder, HEAD + TRIP + PROFILE);
  }

  @ParameterizedTest
  @CsvSource({
    "blind:x:11..15, blind:x:14..16",
    "slow:150ms, blind:x:20..",
    "offset:x:-4, noise:x:0.01"
  })
  void aPairHasTheCountsOfItsCampaign(String first, String second) {
    Run run = cases.compare(200, P, Q, "--inject=p:" + first, "--inject=q:" + second, "--pair=p,q");
    assertThat(counts(run.json().at("/pairs/0")))
        .isEqualTo(cases.campaign(200, "--inject=a:" + first, "--inject=b:" + second))
        .isNotEqualTo(List.of(200, 0, 0, 0));
  }

  @Test
  void aMissedTripThatWasDueOnlyBrieflyIsNotLost() throws IOException {
    String brief = "class.brief = { shape = 'step', signal = 'x', to = 23, hold = '50ms' }\n";
    cases = CompareCases.of(folder, HEAD + TRIP + PROFILE + brief);
    Run run = cases.compare(100, P, Q, "--inject=p:blind:x:22..", "--pair=p,q");
    assertThat(counts(run.json().at("/pairs/0")))
        .isEqualTo(cases.campaign(100, "--inject=a:blind:x:22.."))
        .isNotEqualTo(List.of(100, 0, 0, 0));
  }

  @Test
  void everyVersionMeetsTheSameSensorErrorsWhateverTheOthersDo() throws IOException {
    String sensors = "sensor.x = { calibration = { uniform = [-0.3, 0.3] }, noise = 0.02 }\n";
    cases = CompareCases.of(folder, HEAD + TRIP + PROFILE + sensors);
    String blindP = "--inject=p:blind:x:13..14";
    String blindQ = "--inject=q:blind:x:13..14";
    JsonNode two = cases.compare(300, P, Q, blindP, blindQ, "--pair=p,q", "--threads=1").json();
    JsonNode three =
        cases
            .compare(
                300,
                "--version=r=builtin-a",
                "--inject=r:offset:x:3",
                P,
                Q,
                blindP,
                blindQ,
                "--pair=p,q",
                "--threads=3")
            .json();
    List<Integer> counts = counts(two.at("/pairs/0"));
    assertThat(counts.subList(1, 3)).containsExactly(0, 0);
    assertThat(counts.get(3)).as("a tenth of 300").isBetween(15, 45);
    assertThat(three.get("pairs")).isEqualTo(two.get("pairs"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stuck:x:20", "dropout"})
  void aVersionThatIsAlwaysTrippedOrNeverValidEarnsNothing(String fault) {
    String[] dud = {"--version=dud=builtin-a", "--inject=dud:" + fault};
    Run run = cases.compare(30, dud[0], dud[1], P, Q, "--inject=q:blind:x:11..16");
    assertThat(version(run, 0).get("inconclusive").asInt()).isEqualTo(30);
    assertThat(run.json().at("/versions/0/pfd").asDouble()).isEqualTo(1);
    assertThat(run.json().at("/comparison/best").toString())
        .contains("\"p\"")
        .doesNotContain("dud");
    assertThat(run.json().at("/distinct_pairs/best/a").asText()).isEqualTo("p");

    JsonNode alone = cases.compare(30, dud[0], dud[1], P).json().get("comparison");
    assertThat(alone.get("best")).isEmpty();
    assertThat(alone.get("confirm").isNull()).isTrue();
  }

  @Test
  void tripsInNearMissesAreSpurious() {
    Run run = cases.compare(50, P, Q, "--inject=q:offset:x:2.5");
    assertThat(version(run, 0).get("spurious").asInt()).isZero();
    assertThat(version(run, 1).get("spurious").asInt())
        .isEqualTo(run.json().at("/comparison/near_misses").asInt())
        .isPositive();
  }

  @Test
  void aVersionThatTripsSpuriouslyIsNotBestThoughItNeverFails() {
    Run run =
        cases.compare(
            100,
            "--version=eager=builtin-a",
            "--inject=eager:offset:x:2.5",
            P,
            Q,
            "--inject=p:blind:x:11..15",
            "--inject=q:blind:x:14..16");
    assertThat(version(run, 0).get("failed").asInt()).isZero();
    assertThat(run.json().at("/comparison/best/0/both").asInt()).isPositive();
    assertThat(run.json().at("/comparison/best").toString()).doesNotContain("eager");
    assertThat(run.json().at("/comparison/confirm").asText()).doesNotContain("offset");
    assertThat(run.json().at("/comparison/notes").toString()).contains("eager + q has a lower pfd");
  }

  @Test
  void itGivesTheCautionsOfACampaign() throws IOException {
    String never = "trip.low = { signal = 'x', below = 1, tolerance = 0.5 }\n";
    String same = PROFILE.replace("{ uniform = [11, 21] }", "15");
    cases = CompareCases.of(folder, HEAD + TRIP + never + same);
    JsonNode cautions = cases.compare(20, P, Q).json().at("/comparison/cautions");
    assertThat(cautions.findValuesAsText("kind"))
        .containsExactly("untested_function", "few_distinct_demands");
    assertThat(cautions)
        .isEqualTo(
            Run.divmon("campaign", cases.rig(), "--seed=1", "--demands=20", "--json")
                .json()
                .get("cautions"));
    assertThat(Run.divmon("compare", cases.rig(), "--seed=1", "--demands=20", P, Q).out())
        .contains("Caution: The trip function \"low\"");
  }

  @Test
  void aBoundIsTheMeasuredMeanAndSaysIfItWasMeasuredOnAnotherRig() throws IOException {
    Path matrix = folder.resolve("m.csv");
    Run run = cases.compare(40, P, Q, "--inject=p:blind:x:11..15", "--out", matrix);
    String rig = HEAD + "bound.m.matrix = 'm.csv'\n" + TRIP + PROFILE;
    assertThat(bound(rig).get("value")).isEqualTo(run.json().get("pfd2"));
    assertThat(bound(rig).get("note").asText()).contains("on this rig, with seed 1");
    assertThat(bound(rig.replace("\"r\"", "\"s\"")).toString()).contains("another rig");
    assertThat(bound(rig.replace("above = 10", "above = 9")).toString()).contains("other settings");
    assertThat(bound(rig.replace("[11, 21]", "[11, 22]")).toString())
        .contains("with another demand profile");
    Files.writeString(matrix, "demand,p,q\n1,0,0\n2,0,1\n");
    assertThat(bound(rig).toString()).contains("nothing shows which rig");
  }

  @Test
  void modelPopulationKnowsThatTheMatrixIsWholeAndHasInconclusiveDemands() throws IOException {
    Path matrix = folder.resolve("m.csv");
    Run run =
        cases.compare(30, P, Q, "--inject=p:dropout", "--inject=q:blind:x:11..15", "--out", matrix);
    assertThat(version(run, 0).get("notes").toString()).contains("counts as a failure");
    assertThat(Run.divmon("model", "population", matrix).err())
        .contains("30 inconclusive")
        .doesNotContain("--demands");
    assertThat(Run.divmon("model", "population", matrix, "--demands=1000").err())
        .contains("successes that nobody saw");
  }

  private JsonNode bound(String rigText) throws IOException {
    Path rig = CompareCases.of(folder, rigText).rig();
    return Run.divmon("assess", rig, "--counts=10,0,0,0", "--json").json().at("/bounds/m");
  }

  @Test
  void theMatrixGivesModelPopulationTheSameResult() throws IOException {
    Path matrix = folder.resolve("matrix.csv");
    Run run =
        cases.compare(
            100,
            "--version=a=builtin-a",
            "--version=b=builtin-b",
            "--version=1=builtin-b",
            "--inject=a:blind:x:11..15",
            "--inject=1:blind:x:14..16",
            "--out",
            matrix);
    ObjectNode json = (ObjectNode) run.json();
    json.remove("comparison");
    assertThat(Run.divmon("model", "population", matrix, "--json").json()).isEqualTo(json);
    assertThat(Files.readAllLines(matrix)).hasSize(101).startsWith("demand,a,b,1");
  }

  @Test
  void theTextNamesTiesTwinsAndACampaignOnFreshDemands() {
    Run run =
        Run.divmon(
            "compare", cases.rig(), "--seed=7", "--demands=20", Q, P, "--version=twin=builtin-a");
    assertThat(run.out())
        .contains("tie for best, each failing together on 0 demands: q + p, q + twin, p + twin.")
        .contains("fresh", "divmon campaign " + cases.rig() + " --seed 8 --demands 20\n");
    assertThat(run.err()).contains("versions p and twin are the same program");
  }

  @Test
  void theCampaignPutsEachBuiltInChannelOnItsOwnSide() {
    Run run = cases.compare(20, Q, P, "--inject=q:blind:x:11..12");
    assertThat(run.json().at("/comparison/confirm").asText()).contains("--inject b:blind:x:11..12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threads=1 | give 2 to",
        "--version=P=builtin-b | another version has this name",
        "--version=Weight=builtin-b | means something else in a matrix",
        "--version=./trip | write NAME=CMD",
        "--version=q=builtin | the built-in versions are builtin-a and builtin-b",
        "--version=builtin-b --inject=a:silent | there is none called",
        "--version=builtin-b --inject=p:stuck:y | --inject p:stuck:y: unknown signal",
        "--version=builtin-b --settle=1s | --settle is for programs",
        "--version=builtin-b --pair=p,z | no version",
      })
  void badInputIsRefusedWithItsCause(String flags, String cause) {
    Run run = cases.compare(5, (Object[]) (P + " " + flags).split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
