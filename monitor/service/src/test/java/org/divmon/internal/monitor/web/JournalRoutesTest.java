package org.divmon.internal.monitor.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.journal.Decision;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.ReviewRequest;
import org.divmon.internal.monitor.journal.ReviewWriter;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testing.StrictJson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalRoutesTest {
  private static final ServedRig SERVED =
      ServedRigs.of(
          "name = 'r'\nsignal.p.range = [0, 16]\ntrip.high = { signal = 'p', above = 10 }");
  private static final SetKey KEY = SetKey.of(SERVED.rig(), EvidenceSource.HARDWARE, "", "");
  private static final FindingOrigin BOOT = new FindingOrigin(FindingOrigin.Kind.BOOT, "boot");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private Journal journal;
  private Dashboard web;

  /** Demands 1 to 120, of which A misses every 40th, and then a dispute. */
  @BeforeEach
  void serveAJournal(@TempDir Path folder) {
    journal = Journal.open(folder.resolve("journal"));
    for (int id = 1; id <= 120; id++) {
      journal
          .set(KEY)
          .add(
              BOOT,
              Findings.outside(
                  "" + id, id % 40 == 0 ? Answer.MISSED : Answer.TRIPPED, Answer.TRIPPED, "high"));
    }
    journal
        .set(KEY)
        .add(
            BOOT,
            new Finding.Dispute(
                "odd", 0, "high", Side.A, Outcome.B_ONLY, "A read 11 and B 6", List.of()));
    journal.commit();
    web = Dashboard.start("0", List.of(SERVED), journal::openReader);
  }

  @AfterEach
  void close() {
    web.close();
    journal.close();
  }

  @Test
  void thePagesHoldEveryDemandOnceAndTheNewestFirst() throws Exception {
    List<String> ids = new ArrayList<>();
    JsonNode page = json("demands.json");
    while (true) {
      ids.addAll(page.get("rows").findValuesAsText("id"));
      if (page.get("older").isNull()) {
        break;
      }
      page = json("demands.json?before=" + page.get("older"));
    }

    assertThat(ids.remove(0)).isEqualTo("odd");
    assertThat(ids)
        .isEqualTo(IntStream.range(0, 120).mapToObj(index -> "" + (120 - index)).toList());
  }

  @Test
  void theListOfFailuresHasDisputesAndNoSuccess() throws Exception {
    JsonNode rows = json("demands.json?list=failed").get("rows");

    assertThat(rows.findValuesAsText("id")).containsExactly("odd", "120", "80", "40");
    assertThat(rows.findValuesAsText("outcome"))
        .containsExactly("Disputed", "A failed", "A failed", "A failed");
  }

  @Test
  void aSettledDisputeAndAnAddedDemandAreListedAsReviewed() throws Exception {
    review("odd", Decision.NONE);
    review(null, Decision.BOTH);

    JsonNode rows = json("demands.json").get("rows");

    assertThat(rows.findValuesAsText("outcome"))
        .startsWith("Reviewed: system failed", "Reviewed: no demand", "A failed");
    assertThat(json("demand.json?kind=dispute&id=odd").toString())
        .contains("Review by tester: no demand", "checked");
    assertThat(json("demand.json?kind=added&id=" + rows.at("/0/id").asText()).toString())
        .contains("Review by tester: system failed");
  }

  @Test
  void theReportAndTheExportAreThoseOfTheJournal() throws Exception {
    HttpResponse<String> report = get("report.html?rig=r&set=" + KEY.id());

    assertThat(report.body()).contains("120 demands", KEY.id());
    assertThat(report.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'")
        .doesNotContain("script-src");
    assertThat(get("demands.csv").body().lines())
        .filteredOn(line -> line.contains(",ok,"))
        .hasSize(117);
  }

  @Test
  void aDemandWithoutReadingsSaysSoAndHasNoTrace() throws Exception {
    assertThat(json("demand.json?id=40").get("sentences").toString())
        .contains("readings were not kept");
    assertThat(get("demand.svg?id=40").body()).contains("<svg", "Channel A failed");
    assertThat(get("demand.csv?id=40").statusCode()).isEqualTo(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demands.json?rig=other",
        "demands.json?set=none",
        "demands.json?before=x",
        "demands.json?list=x",
        "demand.svg?id=121",
        "demand.json?id=1&kind=x"
      })
  void whatIsNotThereGetsOneLineThatSaysWhy(String path) throws Exception {
    HttpResponse<String> reply = get(path);

    assertThat(reply.statusCode()).isEqualTo(404);
    assertThat(reply.body()).hasLineCount(1).doesNotContain("Exception");
  }

  private void review(String id, Decision decision) {
    ReviewWriter.append(
        journal.file(),
        SERVED.rig(),
        SERVED.identity(),
        new ReviewRequest(id, null, decision, null, null, "tester", "checked"),
        Instant.now());
  }

  private JsonNode json(String path) throws Exception {
    return StrictJson.MAPPER.readTree(get(path).body());
  }

  private HttpResponse<String> get(String path) throws Exception {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(web.url() + path)).build(), BodyHandlers.ofString());
  }
}
