package org.divmon.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.divmon.internal.testing.Prerequisites;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the search path, with a profile of its own. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser() {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Prerequisites.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Prerequisites.program("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
    resize(1440, 1000);
  }

  void open(String url) {
    driver.get(url);
  }

  void reload() {
    driver.navigate().refresh();
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** The body of a function, whose result may be a promise. */
  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  long count(String selector) {
    return (Long) run("return document.querySelectorAll(arguments[0]).length", selector);
  }

  /** The text of all that match, a line each. */
  String text(String selector) {
    return (String)
        run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('\\n')",
            selector);
  }

  String label(String selector) {
    return (String)
        run(
            "return document.querySelector(arguments[0])?.getAttribute('aria-label') ?? ''",
            selector);
  }

  /** The pixels of the plot. */
  String plot() {
    return (String) run("return document.querySelector('#plot canvas').toDataURL()");
  }

  void awaitText(String selector, String... parts) {
    patiently().untilAsserted(() -> assertThat(text(selector)).contains(parts));
  }

  /** Waits until the page could be opened without the monitor. */
  void awaitOfflineCopy() {
    String copied =
        "return caches.match('main.js').then(copy => Boolean(copy && navigator.serviceWorker.controller))";
    patiently().until(() -> (Boolean) run(copied));
  }

  /** The console's warnings and errors since the last call. */
  List<String> consoleWarnings() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
