package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  static final String RIG =
      """
      name = "r"
      rearm = "1s"
      signal.x.range = [0, 100]
      trip.high = { signal = "x", above = 80 }
      bound.target.pfd = 1e-3
      """;
  static final String BAD_AT_THE_END = "time,x\n0,11\n10,91\n20,11\n5,11\n30,11\n";
  private static final String ONE = "time,x\n0,10\n10,90.5\n20,10\n30,10\n";
  static final String TWO = ONE + "40,95\n50,10\n";

  @TempDir Path folder;
  private Path rig;
  private Path journal;

  @BeforeEach
  void writeTheRig() throws IOException {
    rig = write("rig.toml", RIG);
    journal = folder.resolve("journal.db");
  }

  @Test
  void theShippedTracesGiveOneDemandOnEachFunctionOfTheDemoRig() {
    Path deploy = Prerequisites.root().resolve("deploy");
    Run run = Run.divmon("replay", deploy.resolve("rigs/demo.toml"), deploy.resolve("traces"));
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("5 demands, 0 disagreements", "leaves out real sensors and relays")
        .contains("high-pressure", "pressure-loss", "low-flow", "high-temperature", "guard-open")
        .doesNotContain("Inconclusive", "spurious", "unmarked", "Warning");
  }

  @Test
  void listsCountedDemandsInOrderAndSaysWhyOthersAreNot() throws IOException {
    Path trace = write("t.csv", "time,x\n0,90\n5,10\n12.5,90\n20,10\n9000,10\n9003,90\n");
    JsonNode result = replay(trace, "--inject", "b:slow:50ms", "--json").json();
    assertThat(result.get("demands").findValuesAsText("at")).containsExactly("12.5", "3.0");
    assertThat(result.at("/demands/1/trace").asText()).endsWith("t.csv#2");
    assertThat(result.at("/counts/inconclusive").asInt()).isEqualTo(1);
    assertThat(result.at("/inconclusive_demands/0/doubts").toString()).contains("first_row");
    assertThat(replay(trace, "--inject", "b:slow:50ms").out())
        .contains("tripped after 50ms", "already there on the first row");
  }

  @Test
  void withBothSilentTheyAgreeAndTheTargetIsViolated() throws IOException {
    Path trace = write("t.csv", TWO);
    Run run = replay(trace, "--inject=a:silent", "--inject=b:silent", "--require=target");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("0 disagreements", "violated").containsPattern("both failed +2");
  }

  @Test
  void aRecordingCountsOnceUnderAnyNameOrEncoding() throws IOException {
    Path trace = write("t.csv", ONE);
    Path copy = folder.resolve("copy.txt");
    String same =
        "X;note;time\r\n10;a;1700000000\r\n90,50;;1700000010\r\n1e1;;1700000020\r\n;b;1700000030\r\n";
    Files.writeString(copy, same, StandardCharsets.UTF_16);
    assertThat(replay(trace, copy).out()).contains("Rig r: 1 demand", "copy.txt was skipped");
    assertThat(demands(replay(trace, "--journal", journal, "--json"))).isEqualTo(1);
    Run again = replay(copy, "--journal", journal, "--json");
    assertThat(demands(again)).isEqualTo(1);
    assertThat(again.json().get("demands")).hasSize(1);
    assertThat(again.err()).contains("was skipped");
  }

  @Test
  void aGrownRecordingAddsOnlyItsNewDemands() throws IOException {
    replay(write("log.csv", ONE), "--journal", journal);
    assertThat(replay(write("log.csv", TWO), "--journal", journal).out())
        .contains("has grown", "Rig r: 2 demands");
    Path longer = write("log.csv", TWO + "60,99\n");
    assertThat(demands(replay(longer, "--journal", journal, "--json"))).isEqualTo(3);
    Path sibling = write("other.csv", ONE + "40,96\n50,10\n");
    assertThat(demands(replay(sibling, "--journal", journal, "--json"))).isEqualTo(4);
  }

  @Test
  void aShorterRecordingUnderACountedNameIsWarnedOf() throws IOException {
    replay(write("log.csv", TWO), "--journal", journal);
    assertThat(replay(write("log.csv", TWO), "--journal", journal).out())
        .doesNotContain("count twice");
    assertThat(replay(write("log.csv", ONE), "--journal", journal, "--json").err())
        .contains("log.csv: the journal holds a longer recording of this name", "count twice");
  }

  @Test
  void aShorterCopyInTheSameRunAddsNothingInEitherOrder() throws IOException {
    Path one = write("one.csv", ONE);
    Path two = write("two.csv", TWO);
    assertThat(demands(replay(one, two, "--json"))).isEqualTo(2);
    assertThat(demands(replay(two, one, "--json"))).isEqualTo(2);
    assertThat(demands(replay(two, write("other.csv", ONE + "40,11\n"), "--json"))).isEqualTo(3);
  }

  @Test
  void anotherSetpointOrFaultStartsAnotherEvidenceSet() throws IOException {
    Path trace = write("t.csv", TWO);
    replay(trace, "--journal", journal, "--inject=a:silent", "--inject=b:slow:1s");
    Run swapped =
        replay(trace, "--journal", journal, "--inject=b:slow:1000ms", "--inject=a:silent");
    assertThat(swapped.out()).contains("was skipped");
    replay(trace, "--journal", journal);
    write("rig.toml", RIG.replace("80", "92"));
    Run changed = replay(trace, "--journal", journal, "--json");
    assertThat(demands(changed)).isEqualTo(1);
    assertThat(changed.json().get("other_sets")).hasSize(2);
  }

  @Test
  void badInputAtTheVeryEndLeavesTheJournalUntouched() throws IOException {
    Path good = write("good.csv", TWO);
    Path bad = write("bad.csv", BAD_AT_THE_END);
    assertThat(replay(good, bad, "--journal", journal).status()).isEqualTo(2);
    assertThat(journal).doesNotExist();
    replay(write("first.csv", "time,x\n0,1\n1,99\n"), "--journal", journal);
    byte[] before = Files.readAllBytes(journal);
    Run run = replay(good, bad, "--journal", journal);
    assertThat(run.err()).contains("bad.csv:5:").hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(journal).hasBinaryContent(before);
  }

  @Test
  void warnsOfRowsThatNoScanSees() throws IOException {
    Path trace = write("t.csv", "time,x\n0,1\n0.004,99\n0.008,1\n1,1\n");
    assertThat(replay(trace).out()).contains("no channel saw 1 of the rows");
    assertThat(replay(trace, "--json").err()).contains("warning", "no channel saw 1 of the rows");
  }

  @Test
  void manyDemandsAreAllCountedAndListedButTheReportStaysShort() throws IOException {
    StringBuilder rows = new StringBuilder("time,x\n");
    for (int i = 0; i < 21_000; i++) {
      rows.append(2 * i).append(i % 2 == 0 ? ",10\n" : ",90\n");
    }
    Path trace = write("t.csv", rows.toString());
    JsonNode result = replay(trace, "--json").json();
    assertThat(result.at("/counts/ok").asInt()).isEqualTo(10_500);
    assertThat(result.get("demands")).hasSize(10_500);
    assertThat(result.at("/demands/10499/at").asDouble()).isEqualTo(41_998);
    String report = replay(write("t.csv", rows.substring(0, rows.indexOf("\n400,") + 1))).out();
    assertThat(report).contains("and 75 more");
  }

  private Run replay(Object... arguments) {
    return Run.divmon(Stream.concat(Stream.of("replay", rig), Stream.of(arguments)).toArray());
  }

  static int demands(Run run) {
    return run.json().requiredAt("/counts/demands").asInt();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
