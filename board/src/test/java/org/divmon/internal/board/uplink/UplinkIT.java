package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UplinkIT {
  private static final RigFile RIG = RigFile.parse("name = 'r'");

  @TempDir Path folder;

  private Uplink start(String boot, Optional<Broker> broker) {
    Boot origin = new Boot(boot, "f00d", WiringKind.SIMULATED, List.of("a:silent"));
    return Uplink.start(
        RIG, Node.VOTER, origin, broker, folder.resolve("outbox"), () -> Map.of("overruns", 7));
  }

  @Test
  void anEarlierBootIsSentFirstOnceTheBrokerIsUp() throws IOException {
    try (Uplink offline = start("first", Optional.empty())) {
      offline.voterEvents().accept(1, 0, 0);
    }
    try (Mosquitto broker = new Mosquitto(folder);
        Subscriber monitor = new Subscriber(broker.url())) {
      broker.stop();
      try (Uplink uplink = start("second", Optional.of(Broker.at(broker.url())))) {
        uplink.voterEvents().accept(1, 0, Flag.LATCHED.when(true));
        broker.start();

        assertThat(monitor.awaitPayload("divmon/r/voter/status", text -> text.contains("tripped")))
            .contains("\"sending\":\"first\"", "\"overruns\":7", "\"latched\":1", "a:silent");
        patiently().until(() -> monitor.payloads("divmon/r/voter/event").size() >= 2);
        assertThat(monitor.payloads("divmon/r/voter/event")).allMatch(e -> e.contains("\"first\""));

        monitor.publish("divmon/r/voter/ack", new Ack("first", 1).toJson());
        monitor.awaitPayload("divmon/r/voter/event", text -> text.contains("second"));
        monitor.publish("divmon/r/voter/ack", new Ack("second", 1).toJson());
        patiently().until(() -> folder.resolve("outbox").toFile().list().length == 1);
      }
      monitor.awaitPayload("divmon/r/voter/status", text -> text.contains("stopped"));
    }
  }

  @Test
  void twoProcessesCannotShareAnOutbox() {
    Uplink first = start("first", Optional.empty());
    try (first) {
      assertThatThrownBy(() -> start("second", Optional.empty()))
          .isInstanceOf(OperationException.class)
          .hasMessageContaining("another process is using this outbox");
    }
  }
}
