package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' programs that crash, hang, flood, change or leave children behind. */
class ProgramFaultsIT {
  private static final String A = "--channel-a";
  private static final String FAIL = "--on-crash=fail";

  /** Leaves an orphan in a session of its own, which holds the program's pipes open. */
  private static final String ORPHAN =
      "n == 1 and os.fork() == 0 and (os.setsid(), os.fork() or time.sleep(60), os._exit(0))";

  @TempDir Path folder;
  private ProgramCases cases;
  private Path trace;

  @BeforeEach
  void writeTheFiles() {
    cases = new ProgramCases(folder);
    trace = cases.trace("x", "0,6 1,12 2,6 3,20 4,6 5,12 6,6 7,6");
  }

  @AfterEach
  void noProcessIsLeft() {
    assertThat(cases.processes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 / 0                                   | ZeroDivisionError
          os._exit(0)                             | exited with status 0
          [os.write(2, b'x' * 9999) for _ in iter(int, 1)] | raise --program-timeout
          [os.write(1, b'y' * 9999) for _ in iter(int, 1)] | flooded its output
          os.write(1, b'debug\\n')                | remove any stray print
          word = int(word) + 1                    | copied exactly
          out = 'True'                            | must answer TIME 1
          """)
  void aFaultStopsAReplayAndKeepsWhatWasJudged(String statement, String message) {
    String program = cases.program("p.py", "if x > 19: " + statement);
    Run run =
        cases.replay(trace, A, program, "--journal", cases.journal, "--program-timeout=1500ms");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("trace.csv: at 3 s, channel A", message).hasSizeLessThan(3000);
    assertThat(counts(cases.journalled(), "demands", "ok", "unknown")).containsExactly(1, 1, 1);
  }

  /** The cases: at the start, in the inconclusive first demand, in the second, and after it. */
  @ParameterizedTest
  @CsvSource({"n < 1, 2", "n < 60, 1", "n < 250, 1", "n < 450, 1"})
  void aCrashThatCountsFailsRealDemandsAndMakesNoneUp(String alive, int demands) {
    Run run =
        cases.replay(
            cases.trace("x", "0,12 1,6 2,12 3,6 4,6"),
            A,
            cases.program("p.py", "assert " + alive),
            FAIL);
    assertThat(counts(run.json().get("counts"), "demands", "a_only"))
        .containsExactly(demands, demands);
  }

  @ParameterizedTest
  @CsvSource({"n < 140", "n < 700"})
  void showDoesNotDenyTheTripOfAProgramThatCrashedAfterIt(String alive) {
    Path once = cases.trace("x", "0,6 1,12 2,6 5,6");
    cases.replay(
        once, A, cases.program("p.py", "assert " + alive), FAIL, "--journal", cases.journal);
    Run shown =
        Run.divmon("show", cases.rig, "--journal", cases.journal, "--out", folder.resolve("a.svg"));
    assertThat(shown.out())
        .containsIgnoringWhitespaces("A tripped in time, but its program crashed later");
  }

  @Test
  void aCrashInARecordingWithoutDemandsCountsAgainstItsChannelAndForNothing() {
    String program = cases.program("p.py", "assert n < 150");
    Path quiet = cases.trace("x", "0,6 1,7 2,6");
    JsonNode result = cases.replay(quiet, A, program, FAIL, "--journal", cases.journal).json();
    assertThat(counts(result.get("counts"), "demands", "disputed")).containsExactly(0, 1);
    assertThat(result.at("/pfd/a/mean").asDouble())
        .isGreaterThan(result.at("/pfd/b/mean").asDouble());
    assertThat(result.get("cautions").toString()).doesNotContain("readings");
    assertThat(Run.divmon("review", cases.rig, "--journal", cases.journal).out())
        .contains("crashed")
        .doesNotContain("readings");
  }

  @Test
  void aRecordingThatGrowsAfterItStoppedAReplayCountsNothingTwice() {
    String program = cases.program("p.py", "assert x < 19");
    assertThat(cases.replay(trace, A, program, "--journal", cases.journal).status()).isOne();
    cases.trace("x", "0,6 1,12 2,6 3,20 4,6 5,12 6,6 7,6 8,12 9,6 10,6");
    assertThat(cases.replay(trace, A, program, "--journal", cases.journal).status()).isOne();
    assertThat(counts(cases.journalled(), "demands", "unknown")).containsExactly(1, 1);
    JsonNode counted = cases.replay(trace, A, program, "--journal", cases.journal, FAIL).json();
    assertThat(counts(counted.get("recordings"), "replayed", "skipped")).containsExactly(1, 0);
    assertThat(counts(counted.get("counts"), "ok", "a_only", "unknown")).containsExactly(1, 3, 0);
  }

  @Test
  void aFailureCountsInARecordingThatWentWellBefore() {
    String program = cases.program("p.py", "ever += 1; out = int(x >= 10 and ever < 850)");
    Path copy = cases.write("copy.csv", "time,x\n0,6\n1,12\n2,6\n3,20\n4,6\n5,12\n6,6\n7,6\n");
    Path start = cases.write("start.csv", "time,x\n0,6\n1,12\n2,6\n3,20\n4,6\n");
    assertThat(counts(cases.replay(trace, copy, A, program).json().get("counts"), "ok", "a_only"))
        .containsExactly(0, 3);
    assertThat(counts(cases.replay(trace, start, A, program).json().get("counts"), "ok", "a_only"))
        .containsExactly(1, 2);
  }

  @Test
  void aFailureInTheDrawThatStopsACampaignCountsOnce() {
    // It crashes when the value comes back, by when B has missed the deadline.
    String program = cases.program("p.py", "assert x > 10 or not ever; ever = x > 10");
    String silent = "--inject=b:silent";
    assertThat(cases.campaign(1, A, program, silent, "--journal", cases.journal).status()).isOne();
    assertThat(counts(cases.journalled(), "b_only", "unknown")).containsExactly(1, 1);
    assertThat(cases.campaign(1, A, program, silent, "--journal", cases.journal, FAIL).status())
        .isZero();
    assertThat(counts(cases.journalled(), "demands", "both", "unknown")).containsExactly(1, 1, 0);
  }

  @Test
  void aCrashStopsACampaignEveryTimeAndItsTraceReproducesIt() {
    String program = cases.program("p.py", "assert x < 20.5");
    int first =
        cases
            .campaign(200, "--inject=a:blind:x:20.5..")
            .json()
            .at("/campaign/first_failures/0/demand")
            .asInt();
    assertThat(first).isGreaterThan(1);
    for (int threads : new int[] {3, 1}) {
      Run run = cases.campaign(200, A, program, "--journal", cases.journal, "--threads", threads);
      assertThat(run.status()).isOne();
      assertThat(run.err()).contains("demand " + first + " of seed 1", "--write-demand " + first);
      assertThat(counts(cases.journalled(), "ok", "unknown")).containsExactly(first - 1, 1);
    }
    Path written = folder.resolve("written.csv");
    assertThat(cases.campaign(200, A, program, "--write-demand", first, "--out", written).status())
        .isZero();
    assertThat(cases.replay(written, A, program).err()).contains("AssertionError");
    assertThat(cases.campaign(first, A, program, "--journal", cases.journal, FAIL).status())
        .isZero();
    assertThat(counts(cases.journalled(), "ok", "a_only", "unknown"))
        .containsExactly(first - 1, 1, 0);
  }

  @Test
  void aCrashInANearMissIsChargedToTheDemandAfterIt() {
    assertThat(cases.campaign(8).json().at("/campaign/near_misses").asInt()).isPositive();
    JsonNode result =
        cases.campaign(8, A, cases.program("p.py", "assert not 7 < x < 10"), FAIL).json();
    assertThat(result.at("/counts/demands").asInt()).isEqualTo(8);
    assertThat(result.at("/counts/a_only").asInt())
        .isPositive()
        .isEqualTo(result.at("/campaign/crashed").asInt());
  }

  @Test
  void theReferencesCrashAlwaysStopsTheRun() {
    Run run =
        cases.replay(
            trace,
            "--reference",
            cases.program("p.py", "out = f'{out} {out}'; assert x < 19"),
            FAIL);
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("at 3 s, the reference");
  }

  @Test
  void aResetThatDoesNotResetIsCaught() {
    Run run =
        cases.campaign(
            10,
            A,
            cases.program("p.py", "ever += 1; out = int(x >= 10 and ever < 200)"),
            "--threads=1");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("does not really reset");
  }

  @Test
  void whatAProgramFoundWhileItChangedIsNotKept() {
    String program = cases.program("p.py", "x > 19 and open(__file__, 'a').write('#')");
    Run run = cases.replay(trace, A, program, "--journal", cases.journal);
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("p.py changed during the run");
    assertThat(cases.journal).doesNotExist();
  }

  @Test
  void aLongLogAndAnOrphanDoNoHarm() {
    Run run =
        cases.replay(
            trace, A, cases.program("p.py", "os.write(2, b'z' * 999 + b'\\n'); " + ORPHAN));
    assertThat(run.json().at("/counts/ok").asInt()).isEqualTo(3);
    assertThat(run.err())
        .contains("bytes to standard error", "left a child process behind")
        .hasSizeLessThan(3000);
  }

  @Test
  void sigtermEndsAHungProgramAndItsOrphanAndCountsNoFailure() throws Exception {
    Path hung = folder.resolve("hung");
    String program =
        cases.program("p.py", ORPHAN + "; x > 19 and (open('" + hung + "', 'w'), time.sleep(60))");
    Process divmon =
        Run.process(
                "campaign",
                cases.rig,
                "--seed=1",
                "--demands=99",
                "--threads=1",
                A,
                program,
                FAIL,
                "--journal",
                cases.journal)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Subscriber.patiently().until(() -> Files.exists(hung));
    } finally {
      divmon.destroy();
      divmon.waitFor();
    }
    assertThat(Run.divmon("assess", cases.rig, "--journal", cases.journal, "--json").out())
        .doesNotContainPattern("\"a_only\" : [1-9]");
  }

  private static List<Integer> counts(JsonNode counts, String... keys) {
    return Stream.of(keys).map(key -> counts.get(key).asInt()).toList();
  }
}
