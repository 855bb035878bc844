package org.divmon.internal.cli.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.evidence.EvidenceFixture.LOOP;
import static org.divmon.internal.cli.evidence.EvidenceFixture.counts;
import static org.divmon.internal.cli.evidence.EvidenceFixture.demands;
import static org.divmon.internal.monitor.judge.Answer.MISSED;
import static org.divmon.internal.monitor.judge.Answer.TRIPPED;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.cli.Run;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetBasis;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.SetWriter;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --require} is about the rig file as it stands. */
class RequireTest {
  private static final String POOR_SENSORS =
      "[profile.sensor.pressure]\ncalibration = { uniform = [-0.8, 0.8] }\n";

  @TempDir Path folder;
  private EvidenceFixture bench;
  private Path journal;
  private Path good;
  private Path real;

  @BeforeEach
  void writeRigs() {
    bench = new EvidenceFixture(folder);
    journal = folder.resolve("j.db");
    good = bench.file("good.toml", LOOP);
    real = bench.file("real.toml", LOOP + POOR_SENSORS);
  }

  private Run run(List<Object> start, Object... more) {
    return Run.divmon(Stream.concat(start.stream(), Stream.of(more)).toArray());
  }

  private Run campaign(Path rig, Object... more) {
    return run(
        List.of("campaign", rig, "--demands", 500, "--seed", 1, "--journal", journal, "--json"),
        more);
  }

  private Run require(Path rig, Object... more) {
    return run(List.of("assess", rig, "--require", "target", "--json"), more);
  }

  private Path export(Path rig) {
    return bench.file("export.csv", Run.divmon("export", rig, "--journal", journal).out());
  }

  private static void fails(Run run, String why) {
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).contains(why);
  }

  private static void passes(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static SetKey key(Path file, EvidenceSource source) {
    RigFile rig = RigFiles.read(file);
    return SetKey.of(rig.rig(), source, "", "")
        .withCalibration(RigFiles.identity(rig).calibration());
  }

  private static SetKey ofVersionOne(SetKey key) {
    return new SetKey(key.rig(), key.settings(), key.source(), "", key.profile(), new SetBasis(""));
  }

  @Test
  void eachProfileIsHeldToItsOwnSet() {
    Counts own = counts(campaign(real).json());
    assertThat(own.both()).isPositive();
    campaign(good);
    campaign(real, "--inject", "a:offset:pressure:1");

    Run run = require(real, "--journal", journal);
    assertThat(run.status()).isEqualTo(3);
    assertThat(counts(run.json())).isEqualTo(own);
    assertThat(counts(require(real, "--outcomes", export(real)).json())).isEqualTo(own);
    assertThat(
            Run.divmon("report", real, "--journal", journal, "--out", folder.resolve("r.html"))
                .out())
        .contains("Evidence set " + run.json().at("/set/id").asText());
    assertThat(Run.divmon("sets", real, "--journal", journal).out())
        .containsOnlyOnce("another demand profile");
    passes(require(good, "--journal", journal));
  }

  @Test
  void aSetOrExportOfAnotherProfileOrOtherSettingsMeetsNothing() {
    campaign(good);
    fails(require(real, "--journal", journal), "another demand profile");
    Path export = export(good);
    passes(require(good, "--outcomes", export, "--strict"));
    fails(require(real, "--outcomes", export), "another demand profile");
    Path changed = bench.file("changed.toml", LOOP.replace("10.0", "24.0"));
    fails(require(changed, "--outcomes", export), "other settings");
    assertThat(Run.divmon("assess", changed, "--outcomes", export).err())
        .contains("other settings");
  }

  @Test
  void injectedFaultsMustBeNamed() {
    Run injected = campaign(good, "--inject", "a:offset:pressure:1", "--require", "target");
    passes(injected);
    String id = injected.json().at("/set/id").asText();
    fails(require(good, "--journal", journal), "injected faults");
    passes(require(good, "--journal", journal, "--set", id));
    fails(require(good, "--outcomes", export(good)), "injected faults");
    passes(require(good, "--outcomes", export(good), "--set", id));
    assertThat(require(good, "--outcomes", export(good), "--set", "x").status()).isEqualTo(2);
  }

  @Test
  void failuresUnderAnotherNameAreListed() {
    String failed = campaign(real).json().at("/set/id").asText();
    Path renamed = bench.file("renamed.toml", LOOP.replace("\"loop\"", "\"loop-2\""));
    campaign(renamed);
    assertThat(require(renamed, "--journal", journal).json().at("/other_sets/0/id").asText())
        .isEqualTo(failed);
  }

  @Test
  void aCleanSetDoesNotHideAViolationInAnotherThatMatches() {
    SetKey hardware = key(good, EvidenceSource.HARDWARE);
    bench.journal("j.db", hardware, demands(0, 5, MISSED, MISSED));
    fails(campaign(good, "--require", "target"), "violated in set " + hardware.id());
    Run run = require(good, "--journal", journal);
    assertThat(run.json().at("/bounds/target/verdict").asText()).isEqualTo("met");
    fails(run, "violated in set " + hardware.id());
    assertThat(Run.divmon("assess", good, "--journal", journal).out()).contains("also matches");
  }

  @Test
  void aViolationStillCountsAfterSuccessesHaveMadeItUndecided() {
    SetKey hardware = key(good, EvidenceSource.HARDWARE);
    bench.journal("j.db", hardware, demands(0, 5, MISSED, MISSED));
    bench.journal("j.db", hardware, demands(5, 300, TRIPPED, TRIPPED));
    fails(campaign(good, "--require", "target"), "was once violated there");
  }

  @Test
  void strictlyAFreshSetDoesNotLeaveASystemFailureBehind() {
    SetKey earlier = ofVersionOne(key(good, EvidenceSource.HARDWARE));
    bench.journal("j.db", earlier, demands(0, 100, TRIPPED, TRIPPED));
    bench.journal("j.db", earlier, demands(100, 102, MISSED, MISSED));
    passes(campaign(good, "--require", "target"));
    fails(require(good, "--journal", journal, "--strict"), "not met in set " + earlier.id());
  }

  @Test
  void aReversedScaleIsAnotherRig() throws IOException {
    String wired =
        Files.readString(Prerequisites.root().resolve("deploy/rigs/bench.toml"))
            .replace("pfd = 1e-3", "pfd = 1e-2");
    Path rig = bench.file("wired.toml", wired);
    Path reversed =
        bench.file(
            "reversed.toml",
            wired.replaceFirst("volts = \\[([\\d.]+), ([\\d.]+)]", "volts = [$2, $1]"));
    SetKey key = key(rig, EvidenceSource.HARDWARE);
    bench.journal("j.db", key, demands(0, 500, TRIPPED, TRIPPED));

    passes(require(rig, "--journal", journal));
    assertThat(counts(require(reversed, "--journal", journal).json())).isEqualTo(Counts.NONE);
    fails(require(reversed, "--journal", journal, "--set", key.id()), "other calibration");
    passes(require(rig, "--outcomes", export(rig)));
    fails(require(reversed, "--outcomes", export(rig)), "other calibration");
    assertThat(RigFiles.identity(RigFiles.read(reversed)).difference(ofVersionOne(key))).isEmpty();
  }

  @Test
  void anExportWithOnlyAnIdIsComparedByIt() {
    String id = ofVersionOne(key(good, EvidenceSource.REPLAY)).id();
    Path old =
        bench.file("old.csv", "a,b,evidence_set\n" + ("tripped,tripped," + id + "\n").repeat(500));
    passes(require(good, "--outcomes", old));
    fails(require(good, "--outcomes", old, "--strict"), "earlier release");
    Path changed = bench.file("changed.toml", LOOP.replace("10.0", "24.0"));
    fails(require(changed, "--outcomes", old), "does not match");
    Path foreign =
        bench.file("foreign.csv", "a,b,evidence_set\n" + "tripped,tripped,May\n".repeat(500));
    passes(require(changed, "--outcomes", foreign, "--strict"));
  }

  @Test
  void anExportKeepsUnknownDemandsAndCautions() {
    SetKey key = key(good, EvidenceSource.OUTSIDE);
    bench.journal("j.db", key, demands(0, 500, TRIPPED, TRIPPED));
    try (Journal open = Journal.open(journal)) {
      SetWriter set = open.set(key);
      FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.TRACE, "feed");
      set.add(
          origin,
          new Finding.Demand(
              "d1",
              0,
              "low",
              TRIPPED,
              TRIPPED,
              Outcome.UNKNOWN,
              false,
              Set.of(),
              null,
              null,
              List.of()));
      set.add(
          origin,
          new Finding.Unknown("d1", 0, null, Finding.Unknown.Cause.REUSED_ID, 1, "a,\n\"b\""));
      set.add(
          origin, new Finding.Unknown("d2", 0, null, Finding.Unknown.Cause.SEQUENCE_GAP, 7, ""));
      set.add(
          origin, new Finding.Unknown("d3", 0, null, Finding.Unknown.Cause.SEQUENCE_GAP, 0, ""));
      set.add(new SetFact(SetFact.Kind.POSSIBLE_LOSS, "Outcomes came at QoS 0; R&D = 100%."));
      open.commit();
    }
    JsonNode read = require(good, "--outcomes", export(good)).json();
    assertThat(read.at("/counts/unknown").asLong()).isEqualTo(8);
    assertThat(counts(read)).isEqualTo(new Counts(499, 0, 0, 0));
    assertThat(read.get("cautions"))
        .hasSize(2)
        .isEqualTo(require(good, "--journal", journal).json().get("cautions"));
  }
}
