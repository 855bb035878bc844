package org.divmon.internal.cli.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ShellWords;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Journals with sets of several programs. No program is started. */
class ProgramSetsTest {
  @TempDir Path folder;
  private EvidenceFixture fixture;
  private Path rig;
  private Path journal;
  private SetKey builtIn;

  @BeforeEach
  void makeRig() {
    fixture = new EvidenceFixture(folder);
    rig = fixture.rig(120);
    journal = folder.resolve("j.db");
    builtIn = fixture.key(120, "");
  }

  @Test
  void contentDecidesTheSetAndNamesDoNot() {
    SetKey first = pair(program("one.sh", "old", "1"));
    assertThat(pair(program("moved.sh", "old", "other words"))).isEqualTo(first);
    assertThat(pair(program("moved.sh", "old", "")).id()).isEqualTo(first.id());
    ProgramIdentity same = program("one.sh", "old", "1");
    assertThat(
            Stream.of(
                    builtIn,
                    first,
                    pair(program("one.sh", "edited", "1")),
                    key(new RunPrograms(same, null, null, null)),
                    key(new RunPrograms(null, same, null, null)),
                    key(new RunPrograms(null, null, same, null)),
                    key(new RunPrograms(same, same, null, 5L)))
                .map(SetKey::id))
        .doesNotHaveDuplicates();
    assertThat(key(RunPrograms.NONE).id()).isEqualTo(builtIn.id());
  }

  @Test
  void namesSurviveAMergeAndAnExport() {
    String version = "1.0 / 50% \"β\", x";
    passes(pair(program("trip.sh", "old", version)));
    Path merged = folder.resolve("merged.db");
    assertThat(Run.divmon("merge", journal, "--journal", merged).status()).isZero();
    Path csv = folder.resolve("out.csv");
    assertThat(Run.divmon("export", rig, "--journal", merged, "--out", csv).status()).isZero();
    JsonNode json = Run.divmon("assess", rig, "--outcomes", csv, "--json").json();
    assertThat(json.at("/programs/b/name").asText()).isEqualTo("sh trip.sh");
    assertThat(json.at("/programs/b/version").asText()).isEqualTo(version);
    assertThat(json.get("warnings").toString()).contains("the same program");
    Run other =
        Run.divmon(
            "assess",
            rig,
            "--outcomes",
            csv,
            "--require",
            "target",
            "--channel-a",
            command("trip.sh"));
    assertThat(other.status()).isEqualTo(3);
    Run unnamed = Run.divmon("assess", rig, "--outcomes", csv, "--require", "target");
    assertThat(unnamed.status()).isZero();
    assertThat(unnamed.err()).contains("--require passes on the programs as they were");
  }

  @Test
  void swappingTwoProgramsHidesNothing() {
    ProgramIdentity one = program("one.sh", "one", "1");
    ProgramIdentity two = program("two.sh", "two", "1");
    fails(key(new RunPrograms(one, two, null, null)));
    passes(key(new RunPrograms(two, one, null, null)));
    assertThat(require().err()).contains("violated in set");
    assertThat(require("--channel-a", command("two.sh"), "--channel-b", command("one.sh")).err())
        .contains("violated in set");
  }

  @Test
  void anEarlierVersionIsMentionedButDoesNotCondemnTheMendedOne() {
    SetKey old = pair(program("trip.sh", "old", "1"));
    fails(old);
    passes(pair(program("trip.sh", "mended", "2")));
    Run run = require();
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("Channel A: sh trip.sh (version 2", old.id());
    assertThat(run.err()).contains("--require passes on the programs as they were");
  }

  @Test
  void theBuiltInChannelsHideNoViolatedProgram() {
    SetKey bad = pair(program("trip.sh", "old", "1"));
    fails(bad);
    passes(builtIn);
    Run run = require();
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("violated in set " + bad.id());
    assertThat(run.out()).contains("This evidence is on the built-in channels");
    assertThat(require("--set", builtIn.id()).status()).isZero();
  }

  @Test
  void namedProgramsGetOnlyTheEvidenceOfTheirPresentContent() {
    fails(builtIn);
    passes(pair(program("trip.sh", "old", "1")));
    Object[] both = {"--channel-a", command("trip.sh"), "--channel-b", command("trip.sh")};
    assertThat(require().status()).isEqualTo(3);
    assertThat(require(both).status()).isZero();
    assertThat(require("--channel-a", command("trip.sh")).status()).isEqualTo(3);
    fixture.file("trip.sh", "edited");
    Run edited = require(both);
    assertThat(edited.status()).isEqualTo(3);
    assertThat(edited.out()).contains("Rig pwr: 0 demands");
  }

  @Test
  void aLaterVersionThatHasOnlyInjectedFaultsIsSaidToBeLeftOut() {
    passes(pair(program("trip.sh", "old", "1")));
    ProgramIdentity later = program("trip.sh", "new", "2");
    passes(
        fixture
            .key(120, "a:silent")
            .withPrograms(new RunPrograms(later, later, null, null), RigFile.read(rig).rig()));
    assertThat(require().err()).contains("NOT on your latest programs [A: sh trip.sh (version 2");
  }

  @Test
  void aReferenceOverTheBuiltInChannelsHidesNoViolatedProgram() {
    fails(pair(program("trip.sh", "old", "1")));
    passes(key(new RunPrograms(null, null, program("due.sh", "due", ""), null)));
    assertThat(require().err()).contains("violated in set");
  }

  @Test
  void skippingScansHidesNothingThatAFullRunFound() {
    ProgramIdentity program = program("trip.sh", "old", "1");
    fails(key(new RunPrograms(program, null, null, null)));
    passes(key(new RunPrograms(program, null, null, 1_000_000_000L)));
    assertThat(require("--channel-a", command("trip.sh"), "--settle", "1s").err())
        .contains("violated in set");
  }

  @Test
  void aSignalThatNoTripUsesStillBelongsToAProgramsSet() throws IOException {
    passes(pair(program("trip.sh", "old", "1")));
    Files.writeString(rig, Files.readString(rig) + "[signal.flow]\nrange = [0, 1]\n");
    Run run = require();
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("signals)");
  }

  @Test
  void nothingOfTheBuiltInChannelsIsSaidOfPrograms() throws IOException {
    passes(pair(program("trip.sh", "old", "<7>")));
    Files.writeString(
        rig, Files.readString(rig) + "[bound.size]\npfd1 = \"observed\"\nlogic = \"io\"\n");
    Run run = Run.divmon("assess", rig, "--journal", journal, "--require", "size", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("bounds").has("size")).isFalse();
    assertThat(run.json().get("warnings").toString()).contains("is left out");
    Path html = folder.resolve("report.html");
    assertThat(Run.divmon("report", rig, "--journal", journal, "--out", html).status()).isZero();
    assertThat(Files.readString(html))
        .contains("Channel B: sh trip.sh (version &lt;7&gt;")
        .doesNotContain("language model", "channel B's trip logic");
  }

  private Run require(Object... more) {
    return Run.divmon(
        Stream.concat(
                Stream.of("assess", rig, "--journal", journal, "--require", "target"),
                Stream.of(more))
            .toArray());
  }

  private void passes(SetKey key) {
    fixture.journal("j.db", key, EvidenceFixture.demands(0, 500, Answer.TRIPPED, Answer.TRIPPED));
  }

  private void fails(SetKey key) {
    fixture.journal("j.db", key, EvidenceFixture.demands(0, 20, Answer.MISSED, Answer.MISSED));
  }

  private ProgramIdentity program(String name, String content, String version) {
    fixture.file(name, content);
    return ProgramCommand.parse("", command(name), List.of()).identity(version);
  }

  private String command(String name) {
    return "sh " + ShellWords.quoted(folder.resolve(name).toString());
  }

  private SetKey pair(ProgramIdentity program) {
    return key(new RunPrograms(program, program, null, null));
  }

  private SetKey key(RunPrograms programs) {
    return builtIn.withPrograms(programs, RigFile.read(rig).rig());
  }
}
