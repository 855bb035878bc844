package org.divmon.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.board.testing.EchoChannel;
import org.divmon.internal.board.testing.ScriptedVoter;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Mosquitto;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingsIT {
  private static final int FULL_SCALE = 65_535;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeRig() throws IOException {
    file = Files.writeString(folder.resolve("rig.toml"), MonitorProcess.RIG);
  }

  @Test
  void theBuiltInBrokerCarriesReadingsAndABadBatchIsOnlyCounted() throws IOException {
    int port = Mosquitto.freePort();
    String url = "tcp://127.0.0.1:" + port;
    try (MonitorProcess monitor = new MonitorProcess(folder, file, "--mqtt", port);
        Subscriber tap = new Subscriber(url);
        Uplink uplink = start(Node.CHANNEL_A, url)) {
      tap.publish("divmon/r/channel-a/readings", "{\"scans\": []}");
      scanUntil(uplink, tap, "values", "\"flow\":10");

      tap.awaitPayload("divmon/r/monitor/status", it -> it.contains("\"ignored\":1"));
      assertThat(monitor.output()).contains("ignored a message on divmon/r/channel-a/readings");
      assertThat(tap.payloads("divmon/r/estimate")).noneMatch(it -> it.contains("possible_loss"));
    }
  }

  /** With no limit on its queues, Mosquitto may hang up on a client whose message it refuses. */
  @Test
  void anAccessListWithOnlyTheTopicsOfEvidenceKeepsAMarkerRigCounting() throws IOException {
    List<String> topics =
        List.of(
            "+/status",
            "+/event",
            "+/ack",
            "outcome",
            "estimate",
            "history",
            "demand",
            "disagreement",
            "alarm");
    Path list =
        Files.write(
            folder.resolve("acl"),
            topics.stream().map(it -> "topic readwrite divmon/r/" + it).toList());
    try (Mosquitto broker = new Mosquitto(folder, "acl_file " + list);
        Subscriber tap = new Subscriber(broker.url());
        MonitorProcess monitor = new MonitorProcess(folder, file, "--broker", broker.url());
        Uplink channel = start(Node.CHANNEL_A, broker.url());
        Uplink voter = start(Node.VOTER, broker.url())) {
      scanUntil(channel, tap, "channel-a/status", "\"state\":\"tripped\"");
      new ScriptedVoter(voter.voterEvents()).demand(false, true);
      scanUntil(channel, tap, "estimate", "\"a_only\":1");

      assertThat(monitor.output()).doesNotContain("lost the broker");
      assertThat(tap.messages()).noneMatch(it -> it.payload().contains("\"state\":\"lost\""));
    }
  }

  private static void scanUntil(Uplink uplink, Subscriber tap, String topic, String text) {
    EchoChannel channel = new EchoChannel(1, uplink.channelEvents());
    patiently()
        .until(
            () -> {
              channel.scan(FULL_SCALE, FULL_SCALE, System.nanoTime());
              return tap.payloads("divmon/r/" + topic).stream().anyMatch(it -> it.contains(text));
            });
  }

  private Uplink start(Node node, String url) {
    RigFile rig = RigFile.read(file);
    return Uplink.start(
        rig,
        node,
        Boot.newBoot(rig.rig(), WiringKind.SIMULATED, List.of()),
        Optional.of(Broker.at(url)),
        folder.resolve(node.level()),
        Map::of);
  }
}
