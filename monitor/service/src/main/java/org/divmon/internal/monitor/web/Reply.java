package org.divmon.internal.monitor.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.divmon.internal.common.json.Json;

/** A whole HTTP response. Everything that is served is text. */
record Reply(int status, String contentType, String body) {
  static final String CSV = "text/csv; charset=utf-8";

  static Reply json(Object value) {
    return new Reply(200, "application/json", Json.compact(value) + "\n");
  }

  static Reply text(int status, String sentence) {
    return new Reply(status, "text/plain; charset=utf-8", sentence + "\n");
  }

  void send(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", contentType);
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(bytes);
    }
  }
}
