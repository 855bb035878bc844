package org.divmon.internal.monitor.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.publish.LiveState;
import org.divmon.internal.monitor.publish.RigEstimate;
import org.jspecify.annotations.Nullable;

/**
 * The monitor's HTTP server. Any thread may hand it messages, and a slow client never blocks that
 * thread.
 */
public final class Dashboard implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("(?:(\\[[^]]+]|[^:]+):)?(\\d{1,5})");
  private static final String LOOPBACK = "127.0.0.1";
  private static final int HIGHEST_PORT = 65_535;
  private static final int THREADS_BESIDE_STREAMS = 16;
  private static final Duration CLIENT_TIMEOUT = Duration.ofSeconds(15);

  private final Map<String, LatestMessages> latestByRig = new LinkedHashMap<>();
  private final LongSupplier nanos;
  private final HttpServer server;
  private final Workers workers;
  private final EventStreams streams;
  private final JournalRoutes journal;
  private final String url;

  /**
   * Starts to serve.
   *
   * @param address {@code [HOST:]PORT}; the host defaults to loopback, and port 0 is any free one
   * @param readers opens the journal, which must stay open until this is closed
   */
  public static Dashboard start(
      String address, List<ServedRig> rigs, Supplier<JournalReader> readers) {
    return new Dashboard(address, rigs, readers, System::nanoTime, CLIENT_TIMEOUT);
  }

  Dashboard(
      String address,
      List<ServedRig> rigs,
      Supplier<JournalReader> readers,
      LongSupplier nanos,
      Duration clientTimeout) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
      throw new InputException(
          "--http must be PORT or HOST:PORT, with a port up to 65535, such as 8080; not \""
              + address
              + "\"");
    }
    String host = parts.group(1) == null ? LOOPBACK : parts.group(1);
    this.nanos = nanos;
    Map<String, List<SignalView>> signalsByRig = new LinkedHashMap<>();
    for (ServedRig served : rigs) {
      latestByRig.put(served.rig().name(), new LatestMessages());
      signalsByRig.put(served.rig().name(), SignalView.of(served.rig()));
    }
    server = listen(host, Integer.parseInt(parts.group(2)));
    url = "http://" + host + ":" + server.getAddress().getPort() + "/";
    workers = new Workers(EventStreams.MOST_STREAMS + THREADS_BESIDE_STREAMS, clientTimeout);
    streams = new EventStreams(latestByRig, signalsByRig, nanos, workers);
    journal = new JournalRoutes(rigs, readers, workers);
    server.setExecutor(workers);
    server.createContext("/", new Routes(latestByRig, nanos, streams, journal));
    server.start();
  }

  public String url() {
    return url;
  }

  /** Takes a message that the monitor publishes now. */
  public void published(Message message) {
    add(message, nanos.getAsLong());
  }

  /** Takes a rig's new estimate, for {@code /metrics}. Browsers get it from its message. */
  public void estimated(RigEstimate estimate) {
    LatestMessages latest = latestByRig.get(estimate.assessment().rig());
    if (latest != null) {
      latest.estimate(estimate);
    }
  }

  /** Takes a rig's values or active alarms, for {@code /metrics} and {@code /health}. */
  public void state(LiveState state) {
    LatestMessages latest = latestByRig.get(state.rigName());
    if (latest != null) {
      latest.state().accept(state, nanos.getAsLong());
    }
  }

  /** Takes a node's status. One that the broker had retained is of unknown age. */
  public void heard(Message message) {
    add(message, message.retained() ? null : nanos.getAsLong());
  }

  @Override
  public void close() {
    streams.end();
    server.stop(0);
    workers.close();
    journal.close();
  }

  private void add(Message message, @Nullable Long arrivalNanos) {
    String[] levels = message.topic().split("/", 3);
    LatestMessages latest =
        levels.length == 3 && levels[0].equals(Topics.ROOT) ? latestByRig.get(levels[1]) : null;
    if (latest != null) {
      latest.add(levels[2], message.payload(), arrivalNanos);
    }
  }

  private static HttpServer listen(String host, int port) {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new InputException("--http: the host \"" + host + "\" is not known");
    }
    try {
      return HttpServer.create(address, 0);
    } catch (IOException refused) {
      throw new OperationException(
          "cannot serve the dashboard on %s:%s (%s); choose another with --http"
              .formatted(host, port, refused.getMessage()),
          refused);
    }
  }
}
