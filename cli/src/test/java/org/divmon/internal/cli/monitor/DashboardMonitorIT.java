package org.divmon.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a browser, served by a real monitor. */
class DashboardMonitorIT {
  private static final String MARKUP = "<b>x</b>";
  private static final String ODD_RIG = "<i>=1 & \"é\"";

  @TempDir Path folder;

  @Test
  void oddNamesStayTextAndHistorySurvivesTheMonitor() throws Exception {
    Path plain = rig("plain.toml", MonitorProcess.RIG);
    Path odd = rig("odd.toml", "name = '" + ODD_RIG + "'\nbound.'" + MARKUP + "'.pfd = 1e-6\n");
    int http = Mosquitto.freePort();
    int mqtt = Mosquitto.freePort();
    Object[] command = {
      plain, odd, "--journal", folder.resolve("j.db"), "--http", http, "--mqtt", mqtt
    };
    try (Browser browser = new Browser()) {
      try (MonitorProcess monitor = new MonitorProcess(folder, command);
          Subscriber rig = new Subscriber("tcp://127.0.0.1:" + mqtt)) {
        browser.open("http://127.0.0.1:" + http + "/");
        browser.awaitText("#evidence", "No evidence yet");
        browser.click("#rig option:last-child");
        browser.awaitText("title", ODD_RIG);
        outcome(rig, "1", "tripped", "tripped", "=1+1");
        outcome(rig, "2", "tripped", "missed", MARKUP);
        outcome(rig, MARKUP, "late", "missed", MARKUP);

        browser.awaitText("#demand-list", "B failed", MARKUP);
        browser.awaitText("#demand", "System failed", "Id " + MARKUP);
        assertShowsAll(browser);
        browser.awaitOfflineCopy();
        monitor.stop();
      }
      browser.awaitText("#stale", "Stale", " s ago");
      browser.reload();
      browser.awaitText("#stale", "Stale", " s ago");
      assertShowsAll(browser);

      try (MonitorProcess again = new MonitorProcess(folder, command)) {
        browser.awaitText("#link", "Live");
        browser.reload();
        browser.awaitText("#link", "Live");
        browser.awaitText("#demand-list", "B failed", MARKUP);
        assertShowsAll(browser);
        again.stop();
      }
      assertThat(browser.consoleWarnings()).isEmpty();
    }
  }

  @Test
  void aMillionDemandsMakeASmallPageAndASmallReport() throws Exception {
    Path rig = rig("rig.toml", MonitorProcess.RIG);
    Path journal = folder.resolve("million.db");
    try (Journal writing = Journal.open(journal)) {
      JournalSetWriter set =
          writing.set(SetKey.of(RigFile.read(rig).rig(), EvidenceSource.REPLAY, "", ""));
      FindingOrigin trace = new FindingOrigin(FindingOrigin.Kind.TRACE, "long.csv");
      for (int i = 1_000_000; i < 2_000_000; i++) {
        set.add(
            trace, Findings.outside("d" + i, answer(i % 1000 == 7), answer(i % 1500 == 7), "low"));
      }
      writing.commit();
    }
    Path report = folder.resolve("report.html");

    assertThat(Run.divmon("report", rig, "--journal", journal, "--out", report).status()).isZero();
    assertThat(Files.readString(report))
        .contains("After 1,000,000 demands with 333 system failures")
        .hasSizeLessThan(150_000);

    int http = Mosquitto.freePort();
    try (Browser browser = new Browser();
        MonitorProcess monitor =
            new MonitorProcess(folder, rig, "--journal", journal, "--http", http, "--mqtt", 0)) {
      browser.open("http://127.0.0.1:" + http + "/");
      patiently()
          .untilAsserted(
              () ->
                  assertThat(browser.label("#plot"))
                      .matches(".* from demand 1 to 1,000,000, in [1-3]\\d\\d points\\."));
      assertThat(browser.count("*")).isLessThan(1000);
      assertThat(browser.consoleWarnings()).as(monitor.output()).isEmpty();
    }
  }

  private static void assertShowsAll(Browser browser) {
    patiently()
        .untilAsserted(() -> assertThat(browser.label("#plot")).contains("from demand 1 to 3"));

    browser.awaitText("#alarms", MARKUP, "violated");
    assertThat(browser.text("#classes tbody th")).contains(MARKUP, "=1+1");
    assertThat(browser.text("#verdicts")).contains(MARKUP, "First violated at demand 3");
    assertThat(browser.text(".marks")).contains(MARKUP);
    assertThat(browser.text("#rig option:checked")).isEqualTo(ODD_RIG);
    assertThat(browser.count("b, i")).isZero();
  }

  private static void outcome(Subscriber rig, String id, String a, String b, String demandClass) {
    rig.publish(
        "divmon/" + ODD_RIG + "/outcome",
        Json.compact(Map.of("id", id, "a", a, "b", b, "class", demandClass)));
  }

  private static Answer answer(boolean missed) {
    return missed ? Answer.MISSED : Answer.TRIPPED;
  }

  private Path rig(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
