package org.divmon.internal.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnResultsTest {
  private static final Path DEMO = Prerequisites.root().resolve("deploy/rigs/demo.toml");

  @TempDir Path folder;

  private static Run population(Object... arguments) {
    return Run.divmon(
        Stream.concat(Stream.of("model", "population", "--json"), Stream.of(arguments)).toArray());
  }

  private static List<Integer> counts(JsonNode pair) {
    return Stream.of("ok", "a_only", "b_only", "both").map(key -> pair.get(key).asInt()).toList();
  }

  @Test
  void aJournalAndItsExportGiveTheCountsOfTheChosenSet() {
    Path journal = folder.resolve("journal.db");
    Path export = folder.resolve("export.csv");
    JsonNode faulty =
        Run.divmon(
                "campaign",
                DEMO,
                "--seed=1",
                "--demands=60",
                "--json",
                "--journal",
                journal,
                "--inject=a:blind:pressure:10..12",
                "--inject=b:blind:pressure:10..11")
            .json();
    List<Integer> expected = counts(faulty.get("counts"));
    JsonNode only = population(journal).json();
    assertThat(counts(only.at("/pairs/0"))).isEqualTo(expected).isNotEqualTo(List.of(60, 0, 0, 0));
    String set = only.at("/evidence/set").asText();

    Run.divmon("campaign", DEMO, "--seed=1", "--demands=5", "--journal", journal);
    assertThat(population(journal).err()).contains("there are 2 evidence sets");
    assertThat(population(DEMO, "--journal", journal).json().get("demands").asInt()).isEqualTo(5);
    assertThat(population(journal, "--set", set).json().get("pairs")).isEqualTo(only.get("pairs"));

    Run.divmon("export", "--journal", journal, "--set", set, "--out", export);
    assertThat(population(export).json().get("pairs")).isEqualTo(only.get("pairs"));
    assertThat(population(export, "--demands=1000").err()).contains("successes that nobody saw");
  }

  @Test
  void unknownDisputedAndFailedOutputsCountAgainstThePair() throws IOException {
    Path outcomes =
        Files.writeString(
            folder.resolve("outcomes.csv"),
            """
            id,a,b,outcome,output_failed,count,if_real
            1,tripped,tripped,ok,0,1,
            2,tripped,tripped,both,1,1,
            3,,,unknown,,3,
            4,,,disputed,,1,b_only
            5,tripped,tripped,inconclusive,0,1,
            """);
    JsonNode json = population(outcomes).json();
    assertThat(counts(json.at("/pairs/0"))).containsExactly(1, 0, 1, 4);
    assertThat(Run.divmon("model", "population", outcomes).out())
        .contains("Unknown demands, counted as failures of both channels: 3.", "Open disputes")
        .contains("the output failed", "Inconclusive demands, not counted: 1.");
  }

  @Test
  void modelAloneSaysWhereToBeginAndIsStillAUsageError() {
    Run run = Run.divmon("model");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("Missing required subcommand");
    assertThat(run.out()).contains("divmon compare", "divmon model population");
  }
}
