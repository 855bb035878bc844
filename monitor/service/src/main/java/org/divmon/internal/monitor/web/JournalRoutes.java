package org.divmon.internal.monitor.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.monitor.journal.Export;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.report.HtmlReport;

/** Serves what is read from the journal: the list of demands, their plots, the report and CSV. */
final class JournalRoutes implements AutoCloseable {
  static final Set<String> PATHS =
      Set.of(
          "/demands.json",
          "/demand.json",
          "/demand.svg",
          "/demand.csv",
          "/demands.csv",
          "/report.html");

  /** The plot and the report carry their own styles, and have no script. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final List<ServedRig> rigs;
  private final Supplier<JournalReader> readers;
  private final Workers workers;
  private final JournalReader journal;

  /** A report or an export may take a core for seconds, so only one is made at a time. */
  private final Semaphore download = new Semaphore(1);

  JournalRoutes(List<ServedRig> rigs, Supplier<JournalReader> readers, Workers workers) {
    this.rigs = rigs;
    this.readers = readers;
    this.workers = workers;
    journal = readers.get();
  }

  /** Answers a request for one of {@link #PATHS}. */
  void serve(HttpExchange exchange, String path, Query query) throws IOException {
    exchange.getResponseHeaders().set("Content-Security-Policy", POLICY);
    try {
      ServedRig served = rig(query);
      SetKey key = set(served, query);
      DemandReplies demands = new DemandReplies(served.rig(), journal, key);
      switch (path) {
        case "/demands.json" -> demands.page(query).send(exchange);
        case "/demand.json" -> demands.detail(query).send(exchange);
        case "/demand.svg" -> demands.plot(query).send(exchange);
        case "/demand.csv" -> demands.trace(query).send(exchange);
        default -> download(exchange, path, served, key);
      }
    } catch (InputException refused) {
      Reply.text(404, String.valueOf(refused.getMessage())).send(exchange);
    } catch (OperationException failed) {
      Reply.text(500, String.valueOf(failed.getMessage())).send(exchange);
    }
  }

  @Override
  public void close() {
    journal.close();
  }

  private ServedRig rig(Query query) {
    String name = query.text("rig").orElse(rigs.get(0).rig().name());
    return rigs.stream()
        .filter(each -> each.rig().name().equals(name))
        .findFirst()
        .orElseThrow(() -> new InputException("this monitor has no rig of that name"));
  }

  /** Only sets of the rig file's settings are served, since its setpoints are in every plot. */
  private SetKey set(ServedRig served, Query query) {
    List<StoredSet> sets =
        journal.sets().stream().filter(set -> set.key().matches(served.rig())).toList();
    StoredSet chosen =
        SetChoice.of(sets, served.identity(), query.text("set").orElse(null)).shown();
    if (chosen == null) {
      throw new InputException("this rig has no evidence yet");
    }
    return chosen.key();
  }

  private void download(HttpExchange exchange, String path, ServedRig served, SetKey key)
      throws IOException {
    if (!download.tryAcquire()) {
      exchange.getResponseHeaders().set("Retry-After", "5");
      Reply.text(503, "Another download is being made. Try again in a moment.").send(exchange);
      return;
    }
    // The whole file is made first, so that a slow browser holds no lock on the journal, and a
    // failure gives an error and not a file that is cut short.
    Path file = null;
    try {
      try (JournalReader reader = readers.get()) {
        file = Files.createTempFile("divmon-download", null);
        write(path, served, reader, key, file);
      } finally {
        download.release();
      }
      exchange
          .getResponseHeaders()
          .set("Content-Type", path.endsWith(".csv") ? Reply.CSV : "text/html; charset=utf-8");
      send(exchange, file);
    } finally {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    }
  }

  private void write(String path, ServedRig served, JournalReader reader, SetKey key, Path file)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      if (path.endsWith(".csv")) {
        Export.write(reader, key, out, rows -> workers.progressed());
      } else {
        out.write(
            HtmlReport.of(served.assessor(), served.identity(), reader, key.id(), Instant.now())
                .html());
      }
    }
  }

  private void send(HttpExchange exchange, Path file) throws IOException {
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(200, head ? -1 : Files.size(file));
    if (head) {
      return;
    }
    byte[] chunk = new byte[64 * 1024];
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = exchange.getResponseBody()) {
      for (int length = in.read(chunk); length > 0; length = in.read(chunk)) {
        out.write(chunk, 0, length);
        workers.progressed();
      }
    }
  }
}
