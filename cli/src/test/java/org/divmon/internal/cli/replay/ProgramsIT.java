package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.campaign.CampaignDemand;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.divmon.internal.testrig.replay.Players;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' programs that keep to the protocol, as channels and as the reference. */
class ProgramsIT {
  private static final String A = "--channel-a";
  private static final String B = "--channel-b";
  private static final String BLIND = "out = int(x >= 10 and not 12 <= x <= 14)";

  @TempDir Path folder;
  private ProgramCases cases;

  @BeforeEach
  void writeTheRig() {
    cases = new ProgramCases(folder);
  }

  @AfterEach
  void noProcessIsLeft() {
    assertThat(cases.processes()).isEmpty();
  }

  @Test
  void bothExamplesPassTheDemoCampaign() throws Exception {
    Path examples = Prerequisites.root().resolve("deploy/programs");
    Path built = folder.resolve("channel");
    Process compiler =
        new ProcessBuilder(
                Prerequisites.program("cc").toString(),
                "-O2",
                "-o",
                built.toString(),
                examples.resolve("c/channel.c").toString())
            .inheritIO()
            .start();
    assertThat(compiler.waitFor()).isZero();
    cases.rig = Prerequisites.root().resolve("deploy/rigs/demo.toml");
    JsonNode result =
        cases.campaign(100, A, built, B, "python3 " + examples.resolve("python/channel.py")).json();
    assertThat(result.get("counts")).isEqualTo(cases.campaign(100).json().get("counts"));
    assertThat(result.at("/counts/ok").asInt()).isEqualTo(100);
    assertThat(result.get("spurious").toString()).isEqualTo("{\"a\":0,\"b\":0}");
  }

  @Test
  void aBlindProgramCountsAsTheInjectedFaultDoesOnAnyThreadsAndResumed() {
    String fault = "--inject=a:blind:x:12..14";
    JsonNode expected = cases.campaign(60, fault).json().get("counts");
    assertThat(expected.get("a_only").asInt()).isBetween(3, 24);
    String blind = cases.program("blind.py", BLIND);
    assertThat(cases.campaign(25, A, blind, "--threads=1", "--journal", cases.journal).status())
        .isZero();
    Run resumed = cases.campaign(60, A, blind, "--threads=3", "--journal", cases.journal);
    assertThat(resumed.json().get("counts")).isEqualTo(expected);
    assertThat(resumed.out()).contains("blind.py", "v7");
    assertThat(resumed.json().at("/campaign/first_failures/0/explanation").asText())
        .contains("A read x 1", "it did not trip");
    assertThat(cases.campaign(60, A, cases.program("good.py", "pass"), fault).json().get("counts"))
        .isEqualTo(expected);
  }

  @Test
  void aCounterThatWrapsInAQuietSpellIsCaughtUnlessScansAreSkipped() {
    String wraps = cases.program("wraps.py", "out = int(x >= 10 and n < 65536)");
    Path trace = cases.trace("x", "0,6 700,12 701,6 702,6");
    assertThat(
            cases
                .replay(trace, A, wraps, "--journal", cases.journal)
                .json()
                .at("/counts/a_only")
                .asInt())
        .isOne();
    JsonNode skipped =
        cases
            .replay(trace, A, wraps, "--settle=1s", "--journal", cases.journal)
            .json()
            .get("counts");
    assertThat(List.of(skipped.get("ok").asInt(), skipped.get("demands").asInt()))
        .containsExactly(1, 1);
  }

  @Test
  void aProgramThatIsAlwaysTrippedOrNeverValidEarnsNothing() {
    // Not even in the demands that count because the other channel fails them.
    String on = cases.program("on.py", "out = 1");
    Run tripped = cases.campaign(1, A, on, "--inject=b:silent", "--threads=1");
    assertThat(tripped.status()).isEqualTo(2);
    assertThat(tripped.err()).contains("on.py) was always tripped");
    Path trace = cases.trace("x", "0,6 1,12 2,6 3,20 4,6 5,6");
    Run invalid =
        cases.replay(
            trace,
            B,
            cases.program("off.py", "out = f'{out} 0'"),
            "--inject=a:blind:x:19..",
            "--journal",
            cases.journal);
    assertThat(invalid.json().at("/counts/demands").asInt()).isZero();
    assertThat(invalid.json().at("/counts/disputed").asInt()).isOne();
    assertThat(invalid.json().get("cautions").toString()).contains("1 failure of channel A");
    assertThat(invalid.err()).contains("off.py) said \"not valid\" in every scan");
    Run shown =
        Run.divmon("show", cases.rig, "--journal", cases.journal, "--out", folder.resolve("a.svg"));
    assertThat(shown.out()).contains("Dispute", "A read x 20");
  }

  @Test
  void editingAProgramStartsASetAndMovingItDoesNot() throws IOException {
    Path trace = cases.trace("x", "0,6 1,12 2,6 3,6");
    String program = cases.program("one.py", "pass");
    Run first = cases.replay(trace, A, program, B, program, "--journal", cases.journal);
    assertThat(first.err()).contains("A and B are the same program");
    Files.move(folder.resolve("one.py"), folder.resolve("two.py"));
    String moved = program.replace("one.py", "two.py");
    assertThat(
            cases
                .replay(trace, A, moved, B, moved, "--journal", cases.journal)
                .json()
                .at("/recordings/skipped")
                .asInt())
        .isOne();
    cases.program("two.py", "pass # edited");
    assertThat(
            cases
                .replay(trace, A, moved, B, moved, "--journal", cases.journal)
                .json()
                .at("/recordings/replayed")
                .asInt())
        .isOne();
  }

  @Test
  void aReferenceJudgesAMarginOfTwoSignalsWithNoTripTable() throws IOException {
    cases.rig = cases.write("margin.toml", ProgramCases.HEAD + "signal.y = { range = [0, 25] }\n");
    // The margin is too small on the first row, when x rises, and when y falls.
    Path trace = cases.trace("x,y", "0,9,10 1,6,20 2,19,20 3,6,20 4,6,7 5,6,20 6,6,20");
    String small = "int(float(rest[1]) - x < 2)";
    List<Object> programs =
        List.of(
            "--reference",
            cases.program("ref.py", "out = '%d 0' % " + small),
            A,
            cases.program("a.py", "out = " + small),
            B,
            cases.program("b.py", "out = int(x > 18 or 8 < x < 10)"));
    JsonNode result = cases.replay(trace, programs.toArray()).json();
    assertThat(result.get("demands").findValuesAsText("b")).containsExactly("tripped", "missed");
    assertThat(result.at("/inconclusive_demands/0/doubts").toString()).contains("first_row");
    assertThat(result.at("/demands/1/function").isNull()).isTrue();
    assertThat(result.at("/demands/1/explanation").asText()).startsWith("B read x 6 bar, y 7");

    Path shown = folder.resolve("shown.csv");
    List<Object> show = new ArrayList<>(List.of("show", cases.rig, trace, "--out", shown));
    show.addAll(programs);
    assertThat(Run.divmon(show.toArray()).status()).isZero();
    assertThat(cases.replay(shown, programs.toArray()).json().at("/counts/b_only").asInt()).isOne();
    assertThat(cases.replay(trace, programs.subList(0, 4).toArray()).err())
        .contains("give both --channel-a and --channel-b");
  }

  @Test
  void aProgramIsSentSignalsThatNoTripUses() {
    cases.rig =
        cases.write(
            "spare.toml",
            ProgramCases.HEAD + "signal.y = { range = [0, 25] }\n" + ProgramCases.TRIP);
    String program = cases.program("y.py", "out = int(x >= 10 and float(rest[1]) < 20)");
    Path trace = cases.trace("x,y", "0,6,1 1,12,1 2,6,1 3,12,25 4,6,1 5,6,1");
    JsonNode result = cases.replay(trace, A, program, "--journal", cases.journal).json();
    assertThat(result.get("demands").findValuesAsText("a")).containsExactly("tripped", "missed");
    Path shown = folder.resolve("shown.csv");
    assertThat(Run.divmon("show", cases.rig, "--journal", cases.journal, "--out", shown).status())
        .isZero();
    assertThat(cases.replay(shown, A, program).json().at("/counts/a_only").asInt()).isOne();
  }

  @Test
  void theSizeOfTheBlocksChangesNothing() {
    RigFile file = RigFile.read(cases.rig);
    InjectedFaults faults = InjectedFaults.parse(List.of("a:noise:x:1", "b:slow:90ms"), file.rig());
    ProgramCommand blind = ProgramCommand.parse(A, cases.program("blind.py", BLIND), List.of());
    List<List<CampaignDemand>> runs = new ArrayList<>();
    for (int scans : new int[] {1, 7, PlayerChoice.BLOCK_SCANS}) {
      List<CampaignDemand> drawn = new ArrayList<>();
      try (Players players =
          Players.start(
              file.rig(), PlayerChoice.BUILT_IN.withChannels(blind, blind).withBlockScans(scans))) {
        for (int number = 1; number <= 4; number++) {
          drawn.add(CampaignDemand.run(CampaignProfile.read(file), faults, players, 1, number));
        }
      }
      runs.add(drawn);
    }
    assertThat(runs).containsOnly(runs.get(0));
  }
}
