package org.divmon.internal.monitor.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.divmon.internal.common.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Relays a rig's messages to browsers as server-sent events: first the messages that are held, then
 * each new one. Only the page that is served with it reads this format.
 */
final class EventStreams {
  static final int MOST_STREAMS = 32;

  private static final long BATCH_MILLIS = 100;

  /** An empty batch now and then is the only way to notice that a browser has gone. */
  private static final int MOST_QUIET_BATCHES = 10;

  record Hello(List<String> rigs, String rig, List<SignalView> signals) {}

  record Relayed(String topic, @Nullable Long ageMillis, String payload) {}

  private final Map<String, LatestMessages> latestByRig;
  private final Map<String, List<SignalView>> signalsByRig;
  private final LongSupplier nanos;
  private final Workers workers;
  private final Semaphore places = new Semaphore(MOST_STREAMS);
  private final CountDownLatch ending = new CountDownLatch(1);

  EventStreams(
      Map<String, LatestMessages> latestByRig,
      Map<String, List<SignalView>> signalsByRig,
      LongSupplier nanos,
      Workers workers) {
    this.signalsByRig = signalsByRig;
    this.latestByRig = latestByRig;
    this.nanos = nanos;
    this.workers = workers;
  }

  /** Streams until either side ends it. An unknown rig gets the list of rigs, and no messages. */
  void serve(HttpExchange exchange, @Nullable String wantedRig) throws IOException {
    if (!places.tryAcquire()) {
      exchange.getResponseHeaders().set("Retry-After", "5");
      Reply.text(503, "At most " + MOST_STREAMS + " dashboards can be open at once.")
          .send(exchange);
      return;
    }
    try {
      exchange.getResponseHeaders().set("Content-Type", "text/event-stream; charset=utf-8");
      // Asks nginx, if it stands in front, not to hold events back.
      exchange.getResponseHeaders().set("X-Accel-Buffering", "no");
      exchange.sendResponseHeaders(200, 0);
      try (OutputStream out = exchange.getResponseBody()) {
        List<String> rigs = List.copyOf(latestByRig.keySet());
        String rig = wantedRig == null ? rigs.get(0) : wantedRig;
        send(out, "hello", new Hello(rigs, rig, signalsByRig.getOrDefault(rig, List.of())));
        relay(latestByRig.getOrDefault(rig, new LatestMessages()), out);
      }
    } catch (InterruptedException overdue) {
      Thread.currentThread().interrupt();
    } finally {
      places.release();
    }
  }

  /** Lets every stream send what is left and end properly, waiting a second at most. */
  void end() {
    ending.countDown();
    try {
      if (places.tryAcquire(MOST_STREAMS, 1, TimeUnit.SECONDS)) {
        places.release(MOST_STREAMS);
      }
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
  }

  private void relay(LatestMessages latest, OutputStream out)
      throws IOException, InterruptedException {
    long sent = 0;
    int quiet = MOST_QUIET_BATCHES;
    boolean last = false;
    while (true) {
      List<Relayed> batch = new ArrayList<>();
      for (HeldMessage held : latest.after(sent)) {
        batch.add(new Relayed(held.topic(), held.ageMillis(nanos.getAsLong()), held.payload()));
        sent = held.number();
      }
      if (!batch.isEmpty() || ++quiet > MOST_QUIET_BATCHES) {
        send(out, "messages", batch);
        quiet = 0;
      }
      if (last) {
        return;
      }
      last = ending.await(BATCH_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private void send(OutputStream out, String event, Object data) throws IOException {
    out.write(
        ("event: " + event + "\ndata: " + Json.compact(data) + "\n\n")
            .getBytes(StandardCharsets.UTF_8));
    out.flush();
    workers.progressed();
  }
}
