package org.divmon.internal.cli.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.evidence.EvidenceFixture.counts;
import static org.divmon.internal.cli.evidence.EvidenceFixture.demands;
import static org.divmon.internal.monitor.judge.Answer.LATE;
import static org.divmon.internal.monitor.judge.Answer.MISSED;
import static org.divmon.internal.monitor.judge.Answer.TRIPPED;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.divmon.inference.Counts;
import org.divmon.internal.cli.Run;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalCommandsTest {
  @TempDir Path folder;
  private EvidenceFixture bench;

  @BeforeEach
  void setUp() {
    bench = new EvidenceFixture(folder);
  }

  @Test
  void setsListsTheLatestFirst() {
    SetKey silent = bench.key(132, "a:silent");
    bench.journal("j.db", silent, demands(0, 2, MISSED, TRIPPED));
    Path journal = bench.journal("j.db", bench.key(140, ""), demands(0, 1, TRIPPED, TRIPPED));

    JsonNode sets =
        Run.divmon("sets", bench.rig(132), "--journal", journal, "--verify", "--json")
            .json()
            .get("sets");
    assertThat(sets.findValuesAsText("matches_rig_file")).containsExactly("false", "true");
    assertThat(sets.at("/1/faults").asText()).isEqualTo("a:silent");
    assertThat(counts(sets.get(1))).isEqualTo(new Counts(0, 2, 0, 0));
    assertThat(Run.divmon("sets", "--journal", journal, "--set", silent.id()).out())
        .contains("by A only 2", "below 132")
        .doesNotContain("below 140");
  }

  @Test
  void anExportKeepsNamesAsTextAndReadsBackToTheSameAssessment() throws IOException {
    List<Demand> demands = new ArrayList<>();
    for (String name :
        List.of("=1+1", "'=1+1", "<b>x</b>", "#1", "a,\"b\";c", " x", "x", "-3", "two\nlines")) {
      demands.add(Findings.outside(name, TRIPPED, TRIPPED, name));
    }
    demands.add(Findings.outside("late", LATE, TRIPPED, null));
    demands.add(
        new Demand(
            "relay",
            130_000_000_000L,
            "low",
            TRIPPED,
            TRIPPED,
            Outcome.BOTH,
            true,
            Set.of(),
            12_500_000L,
            0L,
            List.of()));
    demands.add(
        new Demand(
            "cut",
            0,
            "low",
            MISSED,
            MISSED,
            Outcome.INCONCLUSIVE,
            false,
            Set.of(Doubt.CUT_SHORT),
            null,
            null,
            List.of()));
    Path journal = bench.journal("j.db", bench.key(132, ""), demands);
    Path csv = folder.resolve("out.csv");

    assertThat(Run.divmon("export", "--journal", journal, "--out", csv).status()).isZero();
    assertThat(Files.readString(csv))
        .isEqualTo(Run.divmon("export", bench.rig(132), "--journal", journal).out())
        .contains("\nrelay,tripped,tripped,low,both,1,,12.5,0,trace,'=2+2.csv,130,")
        .doesNotContainPattern("(?m)(^|,)\"?=");
    Run readBack = Run.divmon("assess", bench.rig(132), "--outcomes", csv, "--json");
    assertThat(readBack.status()).as(readBack.err()).isZero();
    assertThat(counts(readBack.json())).isEqualTo(new Counts(9, 1, 0, 1));
    JsonNode stored = Run.divmon("assess", bench.rig(132), "--journal", journal, "--json").json();
    for (String key : List.of("counts", "pfd", "bounds", "classes")) {
      assertThat(readBack.json().get(key)).isNotNull().isEqualTo(stored.get(key));
    }
  }

  @Test
  void anExportNeitherGuessesItsSetNorOverwritesAJournal() throws IOException {
    Path other = bench.journal("other.db", bench.key(132, ""), demands(0, 1, TRIPPED, TRIPPED));
    bench.journal("j.db", bench.key(132, ""), demands(0, 1, TRIPPED, TRIPPED));
    Path journal = bench.journal("j.db", bench.key(140, ""), demands(0, 1, TRIPPED, TRIPPED));

    assertThat(Run.divmon("export", "--journal", journal).err())
        .contains("2 evidence sets", "--set");
    assertThat(Run.divmon("export", bench.rig(150), "--journal", journal).status()).isEqualTo(2);
    for (Path precious : List.of(journal, other, bench.rig(132))) {
      byte[] before = Files.readAllBytes(precious);
      assertThat(
              Run.divmon("export", bench.rig(132), "--journal", journal, "--out", precious)
                  .status())
          .isEqualTo(2);
      assertThat(precious).hasBinaryContent(before);
    }
  }

  @Test
  void mergeCountsNothingTwiceAndWarnsOfAConflict() {
    SetKey key = bench.key(132, "");
    Path one = bench.journal("one.db", key, demands(0, 10, TRIPPED, TRIPPED));
    Path two = bench.journal("two.db", key, demands(9, 12, TRIPPED, MISSED));
    Path all = folder.resolve("all.db");

    Run first = Run.divmon("merge", "--journal", all, one, two, "--json");
    assertThat(first.json().get("merged").findValuesAsText("added_demands"))
        .containsExactly("10", "2");
    assertThat(first.err()).contains("two.db", "\"d9\"", "worse outcome counts");
    Run again = Run.divmon("merge", "--journal", all, two, one, all, "--json");
    assertThat(again.json().get("merged").findValuesAsText("added")).containsExactly("0", "0", "0");
    assertThat(counts(again.json().at("/sets/0"))).isEqualTo(new Counts(9, 0, 3, 0));
  }

  @Test
  void oneBadSourceMeansThatNothingIsMerged() {
    Path one = bench.journal("one.db", bench.key(132, ""), demands(0, 10, TRIPPED, TRIPPED));
    Path all = folder.resolve("all.db");
    assertThat(Run.divmon("merge", "--journal", all, one, bench.rig(132)).status()).isEqualTo(2);
    assertThat(all).doesNotExist();
  }
}
