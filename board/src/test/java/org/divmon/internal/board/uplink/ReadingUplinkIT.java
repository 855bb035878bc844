package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.divmon.internal.board.testing.EchoChannel;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.ReadingFormat;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerClient;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingUplinkIT {
  private static final RigFile RIG =
      RigFile.parse(
          """
          name = 'r'
          signal.x.range = [0, 1]
          signal.y.range = [0, 1]
          trip.high = {signal = 'x', above = 0.5}
          """);
  private static final String READINGS = "divmon/r/channel-a/readings";

  private final Boot boot = Boot.newBoot(RIG.rig(), WiringKind.SIMULATED, List.of());
  private final Queue<Delivery> readings = new ConcurrentLinkedQueue<>();
  @TempDir Path folder;

  private Uplink start(Mosquitto broker) {
    return Uplink.start(
        RIG,
        Node.CHANNEL_A,
        boot,
        Optional.of(Broker.at(broker.url())),
        folder.resolve("outbox"),
        Map::of);
  }

  private long scansReceived() {
    ReadingFormat format = new ReadingFormat(RIG.rig());
    return readings.stream()
        .map(it -> format.read(Payload.parse(it.message().payload())).orElseThrow())
        .mapToLong(batch -> batch.scans().size())
        .sum();
  }

  @Test
  void everyScanArrivesAtQos0UpToTheLastBeforeAStop() throws Exception {
    BrokerSession session = new BrokerSession("reader", false, List.of(READINGS), null);
    try (Mosquitto broker = new Mosquitto(folder)) {
      BrokerClient reader = BrokerClient.connect(Broker.at(broker.url()), session, readings::add);
      try (reader) {
        // More messages than the connection's window holds, so that it must have been released.
        int rounds = 40;
        try (Uplink uplink = start(broker)) {
          EchoChannel channel = new EchoChannel(2, uplink.channelEvents());
          for (int round = 1; round <= rounds; round++) {
            channel.scan(0, round, System.nanoTime());
            int sent = round;
            patiently().until(() -> scansReceived() == sent);
          }
          channel.scan(0, 0, System.nanoTime());
        }
        patiently().until(() -> scansReceived() == rounds + 1);
      }
    }
    assertThat(readings).allMatch(Delivery::atMostOnce);
  }

  /** With no limit on its queues, Mosquitto may hang up on a client whose message it refuses. */
  @Test
  void anAccessListWithoutTheTopicCostsNoEventAndNoConnection() throws IOException {
    Path list =
        Files.write(
            folder.resolve("acl"),
            List.of(
                "topic readwrite divmon/+/+/status",
                "topic readwrite divmon/+/+/event",
                "topic readwrite divmon/+/+/ack"));
    try (Mosquitto broker = new Mosquitto(folder, "acl_file " + list);
        Subscriber monitor = new Subscriber(broker.url())) {
      try (Uplink uplink = start(broker)) {
        EchoChannel channel = new EchoChannel(2, uplink.channelEvents());
        for (int sequence = 1; sequence <= 20; sequence++) {
          channel.scan(sequence % 2, 0, System.nanoTime());
          String wanted = "\"sequence\":" + sequence + ",";
          monitor.awaitPayload("divmon/r/channel-a/event", text -> text.contains(wanted));
          monitor.publish("divmon/r/channel-a/ack", new Ack(boot.boot(), sequence).toJson());
        }
        monitor.awaitPayload("divmon/r/channel-a/status", it -> it.contains("dropped_readings"));
      }
      monitor.awaitPayload("divmon/r/channel-a/status", text -> text.contains("stopped"));
      assertThat(monitor.payloads("divmon/r/channel-a/status"))
          .noneMatch(text -> text.contains("\"state\":\"lost\""));
      assertThat(monitor.payloads(READINGS)).isEmpty();
    }
  }
}
