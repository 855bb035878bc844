package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerClient;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.mqtt.ConnectFailure;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Mosquitto;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class BrokerIT {
  private static final BrokerSession PLAIN =
      new BrokerSession("test", false, List.of("divmon/#"), null);

  @TempDir Path folder;

  @Test
  void anOversizedMessageIsReportedAndTheNextOneIsRead() throws Exception {
    Queue<Delivery> deliveries = new ConcurrentLinkedQueue<>();
    try (Mosquitto broker = new Mosquitto(folder);
        BrokerClient client =
            BrokerClient.connect(Broker.at(broker.url()), PLAIN, deliveries::add)) {
      client.publish(new Message("divmon/big", "x".repeat(5_000_000), false));
      client.publish(new Message("divmon/largest", "x".repeat(Payload.MOST_BYTES), false));
      patiently().until(() -> deliveries.size() == 2);
    }
    assertThat(deliveries.remove().defect()).contains("larger than the limit");
    assertThat(deliveries.remove().message().payload()).hasSize(Payload.MOST_BYTES);
  }

  @Test
  void tlsChecksAuthorityAndHostAndTheBrokerChecksThePassword() throws Exception {
    certificate("broker", "IP:127.0.0.1");
    certificate("stranger", "DNS:stranger.invalid");
    run("mosquitto_passwd", "-c", "-b", "passwords", "me", "secret");
    Files.writeString(folder.resolve("right"), "secret\r\n");
    Files.writeString(folder.resolve("wrong"), "guess");

    try (Mosquitto broker = secured("broker");
        Mosquitto misnamed = secured("stranger")) {
      try (Subscriber subscriber = new Subscriber(resolve(broker, "broker.pem", "right"))) {
        subscriber.publish("divmon/r/x", "{}");
        subscriber.awaitPayload("divmon/r/x", "{}"::equals);
      }
      assertRefused(resolve(broker, "broker.pem", "wrong"), "refused the login");
      assertRefused(resolve(broker, "stranger.pem", "right"), "not trusted");
      assertRefused(resolve(misnamed, "stranger.pem", "right"), "not for that host name");
      assertThatThrownBy(() -> resolve(broker, "right", "right"))
          .hasMessageContaining("no certificate");
    }
  }

  private static void assertRefused(Broker broker, String cause) {
    assertThatThrownBy(() -> BrokerClient.connect(broker, PLAIN, delivery -> {}))
        .isInstanceOfSatisfying(ConnectFailure.class, it -> assertThat(it.refused()).isTrue())
        .hasMessageContaining(cause);
  }

  private Broker resolve(Mosquitto broker, String caFile, String passwordFile) throws IOException {
    String toml = "name = 'r'\n[broker]\nuser = 'me'\nca_file = '" + caFile + "'";
    return CommandLine.populateCommand(
            new BrokerOptions(),
            "--broker=mqtts://127.0.0.1:" + broker.port(),
            "--password-file=" + folder.resolve(passwordFile))
        .resolve(RigFile.read(Files.writeString(folder.resolve("rig.toml"), toml)))
        .orElseThrow();
  }

  private Mosquitto secured(String name) throws IOException {
    return new Mosquitto(
        folder,
        "allow_anonymous false",
        "password_file " + folder.resolve("passwords"),
        "certfile " + folder.resolve(name + ".pem"),
        "keyfile " + folder.resolve(name + ".key"));
  }

  private void certificate(String name, String host) throws Exception {
    String arguments =
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1"
            + " -subj /CN=%1$s -keyout %1$s.key -out %1$s.pem -addext subjectAltName=%2$s";
    run("openssl", arguments.formatted(name, host).split(" ", -1));
  }

  private void run(String program, String... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of(Prerequisites.program(program).toString()));
    words.addAll(List.of(arguments));
    assertThat(new ProcessBuilder(words).directory(folder.toFile()).start().waitFor()).isZero();
  }
}
