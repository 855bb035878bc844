package org.divmon.internal.monitor.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.monitor.journal.Journal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the dashboard does only after real time has passed. */
@Timeout(300)
class DashboardIT {
  private final List<AutoCloseable> opened = new ArrayList<>();
  @AutoClose private final Journal journal = Journal.temporary();
  private final Dashboard web =
      new Dashboard(
          "0", ServedRigs.named("loop"), journal::openReader, () -> 0, Duration.ofMillis(500));

  @Test
  void streamsThatAreNotReadAreClosedToMakeRoom() throws Exception {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpRequest another = HttpRequest.newBuilder(URI.create(web.url() + "events?rig=none")).build();
    web.published(new Message("divmon/loop/history", "x".repeat(2_000_000), true));
    for (int i = 0; i < EventStreams.MOST_STREAMS; i++) {
      Socket stalled = new Socket();
      opened.add(stalled);
      stalled.setReceiveBufferSize(1024);
      stalled.connect(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), URI.create(web.url()).getPort()));
      stalled
          .getOutputStream()
          .write("GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
      stalled.getInputStream().readNBytes(1);
    }

    patiently()
        .ignoreExceptions()
        .until(
            () -> {
              web.published(new Message("divmon/loop/history", "x".repeat(2_000_000), true));
              HttpResponse<InputStream> response =
                  client.send(another, BodyHandlers.ofInputStream());
              opened.add(response.body());
              return response.statusCode() == 200;
            });
  }

  @AfterEach
  void close() throws Exception {
    web.close();
    for (AutoCloseable each : opened) {
      each.close();
    }
  }
}
