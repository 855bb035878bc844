package org.divmon.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a browser, on the whole demo. */
class DashboardDemoIT {
  @TempDir Path folder;

  @Test
  void followsTheDemoThroughAReloadAndIsStaleAfterIt() throws Exception {
    int port = Mosquitto.freePort();
    Path output = folder.resolve("demo.log");
    try (Browser browser = new Browser()) {
      Process demo =
          Run.process("demo", "--http", port, "--mqtt", 0)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        patiently().untilAsserted(() -> assertThat(Files.readString(output)).contains("Dashboard"));
        browser.open("http://127.0.0.1:" + port + "/");
        watch(browser);
      } finally {
        stop(demo);
      }

      browser.awaitText("#stale", "Stale", " s ago");
      assertThat(browser.text("#mimic"))
          .contains("Unknown")
          .doesNotContain("Clear", "Relay closed");
      assertThat(browser.consoleWarnings()).isEmpty();
    }
  }

  private static void watch(Browser browser) {
    browser.awaitText("#evidence", "Simulated wiring", "Injected faults");
    browser.awaitText("#evidence", "A is blind while");
    browser.awaitText("#health", "All nodes healthy");
    browser.awaitText("[data-signal=pressure]", "Trips at or above 10 bar");
    browser.awaitText("#demand", "failed", "These readings as CSV");
    patiently()
        .until(
            () ->
                (Boolean)
                    browser.run("return document.querySelector('#demand img')?.naturalWidth > 0"));
    patiently().until(() -> browser.label("#plot").contains("from demand 1 to"));
    String plot = browser.plot();
    String plotted = browser.label("#plot");
    patiently()
        .until(() -> !browser.label("#plot").equals(plotted) && !browser.plot().equals(plot));

    browser.awaitOfflineCopy();

    browser.reload();

    browser.awaitText("#demand-list", "Both tripped");
    assertThat(browser.label("#plot")).contains("from demand 1 to").isNotEqualTo(plotted);
  }

  private static void stop(Process demo) throws InterruptedException {
    List<ProcessHandle> children = demo.descendants().toList();
    demo.destroy();
    if (!demo.waitFor(60, TimeUnit.SECONDS)) {
      demo.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
