package org.divmon.internal.monitor.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.Map;
import java.util.function.LongSupplier;
import org.divmon.internal.common.json.Json;

/** Answers each request. No request changes the monitor's state. */
final class Routes implements HttpHandler {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final Map<String, LatestMessages> latestByRig;
  private final LongSupplier nanos;
  private final EventStreams streams;
  private final JournalRoutes journal;

  Routes(
      Map<String, LatestMessages> latestByRig,
      LongSupplier nanos,
      EventStreams streams,
      JournalRoutes journal) {
    this.journal = journal;
    this.latestByRig = latestByRig;
    this.nanos = nanos;
    this.streams = streams;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      // Tells the page's service worker that this port is still ours.
      headers.set("Divmon", "dashboard");
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Referrer-Policy", "no-referrer");
      headers.set("Cache-Control", "no-store");
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getRawPath();
      Query query = new Query(exchange.getRequestURI().getRawQuery());
      boolean reads = method.equals("GET") || method.equals("HEAD");
      if (method.equals("GET") && path.equals("/events")) {
        streams.serve(exchange, query.text("rig").orElse(null));
      } else if (reads && JournalRoutes.PATHS.contains(path)) {
        journal.serve(exchange, path, query);
      } else if (reads) {
        reply(path).send(exchange);
      } else {
        headers.set("Allow", "GET, HEAD");
        Reply.text(405, "The dashboard is read-only.").send(exchange);
      }
    }
  }

  private Reply reply(String path) throws IOException {
    return switch (path) {
      case "/health" -> {
        Health health = Health.of(latestByRig, nanos.getAsLong());
        yield new Reply(health.httpStatus(), "application/json", Json.compact(health) + "\n");
      }
      case "/metrics" ->
          new Reply(200, Metrics.CONTENT_TYPE, Metrics.of(latestByRig, nanos.getAsLong()));
      default -> Assets.at(path);
    };
  }
}
