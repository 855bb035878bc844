package org.divmon.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion.VersionFlag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.divmon.internal.board.testing.EchoChannel;
import org.divmon.internal.board.testing.ScriptedVoter;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.publish.Messages;
import org.divmon.internal.testing.Mosquitto;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testing.StrictJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** Checks docs/asyncapi.yaml against every message that a real broker carries while a rig runs. */
class AsyncApiIT {
  @TempDir Path folder;
  private JsonNode document;

  @Test
  void everyMessageIsDescribedAndEveryDescriptionIsUsed() throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(1000);
    String yaml = Files.readString(Prerequisites.root().resolve("docs/asyncapi.yaml"));
    document =
        StrictJson.MAPPER.valueToTree(
            new Yaml(options).load(yaml.replace("#/components/schemas/", "#/$defs/")));

    Set<JsonNode> used = new HashSet<>();
    for (Message message : traffic()) {
      JsonNode channel = channel(message.topic());
      JsonNode payload = StrictJson.MAPPER.readTree(message.payload());
      List<Object> problems = new ArrayList<>();
      boolean described = false;
      for (JsonNode kind : channel.get("messages")) {
        List<Object> found = problems(kind.get("payload"), payload);
        problems.addAll(found);
        if (found.isEmpty()) {
          described = true;
          used.add(kind);
        }
      }
      assertThat(described).as("%s: %s", message, problems).isTrue();
    }
    document
        .get("channels")
        .forEach(channel -> assertThat(used).containsAll(channel.get("messages")));
  }

  private JsonNode channel(String topic) {
    for (JsonNode channel : document.get("channels")) {
      List<String> nodes = new ArrayList<>();
      channel.at("/parameters/node/enum").forEach(node -> nodes.add(node.asText()));
      String address = channel.get("address").asText().replace("{rig}", "r");
      if (topic.matches(address.replace("{node}", "(" + String.join("|", nodes) + ")"))) {
        return channel;
      }
    }
    throw new AssertionError("no channel describes " + topic);
  }

  /**
   * The schemas let subscribers accept new keys. Here they are refused, so that every key that
   * divmon sends must be documented.
   */
  private List<Object> problems(JsonNode reference, JsonNode payload) {
    ObjectNode schema = StrictJson.MAPPER.createObjectNode();
    schema.set("$defs", document.at("/components/schemas"));
    schema.setAll((ObjectNode) reference);
    schema.put("unevaluatedProperties", false);
    return new ArrayList<>(
        JsonSchemaFactory.getInstance(VersionFlag.V201909).getSchema(schema).validate(payload));
  }

  private List<Message> traffic() throws IOException {
    Path file = Files.writeString(folder.resolve("rig.toml"), MonitorProcess.RIG);
    try (Mosquitto broker = new Mosquitto(folder);
        Subscriber tap = new Subscriber(broker.url());
        MonitorProcess monitor = new MonitorProcess(folder, file, "--broker", broker.url())) {
      try (Uplink voter = start(RigFile.read(file), Node.VOTER, broker);
          Uplink channel = start(RigFile.read(file), Node.CHANNEL_B, broker);
          Uplink plant = start(RigFile.read(file), Node.PLANT, broker)) {
        plant.plantEvents().accept(1, 0, 0);
        new EchoChannel(1, channel.channelEvents()).scan(1, 1, System.nanoTime());
        ScriptedVoter script = new ScriptedVoter(voter.voterEvents());
        script.demand(true, true);
        script.demand(false, true);
        script.demand(false, false);
        script.demand(false, false);
        script.relayFault();
        tap.awaitPayload(
            "divmon/r/history", it -> it.contains("violated") && it.contains("relay_f"));
        tap.awaitPayload("divmon/r/values", any -> true);
        tap.awaitPayload("divmon/r/active-alarms", it -> it.contains("relay_fault"));
        tap.awaitPayload("divmon/r/plant/ack", any -> true);
        tap.awaitPayload("divmon/r/channel-b/ack", any -> true);
        tap.awaitPayload("divmon/r/channel-b/status", it -> it.contains("causes"));
      }
      tap.publish(
          "divmon/r/outcome",
          "{\"id\": \"d\", \"a\": \"tripped\", \"b\": \"late\", \"class\": \"c\"}");
      tap.awaitPayload("divmon/r/disagreement", it -> it.contains("outside"));
      tap.publish(
          "divmon/r/outcome",
          """
          {"id": 2, "boot": "x", "sequence": 2, "a": "failed", "b": "tripped",
           "output_failed": 0, "outcome": "a_only"}""");
      tap.awaitPayload("divmon/r/alarm", it -> it.contains("sequence_gap"));
      tap.awaitPayload("divmon/r/estimate", it -> it.contains("unknown_demands"));
      monitor.stop();
      Path trace = Files.writeString(folder.resolve("trace.csv"), "time,flow\n0,9\n10,1\n20,9\n");
      Run replay =
          Run.divmon("replay", file, trace, "--inject", "a:silent", "--broker", broker.url());
      assertThat(replay.status()).as(replay.err()).isZero();
      tap.awaitPayload("divmon/r/estimate", it -> it.contains("\"scope\""));
      List<Message> all = new ArrayList<>(tap.messages());
      all.add(dispute(RigFile.read(file)));
      return all;
    }
  }

  /** This rig has a marker, and so no disputes of its own. */
  private static Message dispute(RigFile file) {
    Finding dispute =
        new Finding.Dispute("d", 0, "low", Side.A, Outcome.B_ONLY, "words", List.of());
    return new Messages(SetKey.of(file.rig(), EvidenceSource.HARDWARE, "", ""))
        .finding(dispute, 0, Map.of())
        .orElseThrow();
  }

  private Uplink start(RigFile rig, Node node, Mosquitto broker) {
    return Uplink.start(
        rig,
        node,
        Boot.newBoot(rig.rig(), WiringKind.SIMULATED, List.of("a:silent")),
        Optional.of(Broker.at(broker.url())),
        folder.resolve(node.level()),
        Map::of);
  }
}
