package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.testing.StrictJson;
import org.divmon.internal.testrig.wires.Wire;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test starts a rig of its own, since most of them stop or kill a part of it. */
class LiveRigIT {
  /** What a loaded machine may add to the voter's scan. */
  private static final long LATENESS_NANOS = 1_000_000_000;

  @TempDir Path folder;
  private LiveRig live;

  @BeforeEach
  void prepare() throws IOException {
    live = new LiveRig(folder);
  }

  @AfterEach
  void stop() {
    if (live != null) {
      live.close();
    }
  }

  @Test
  void aTraceGivesTheSameOutcomesLiveAsInReplay() throws Exception {
    live.startMonitor();
    live.startBoards();
    Path trace =
        Files.writeString(
            folder.resolve("trace.csv"),
            """
            time,pressure,flow
            0,6,100
            1,12,100
            4.5,6,100
            9,14,100
            12.5,6,100
            17,12,100
            18,6,100
            22.5,6,20
            26.5,6,100
            26.75,6,100
            """);
    JsonNode replay =
        Run.divmon("replay", live.file, trace, "--inject", LiveRig.FAULT, "--json").json();

    Process plant = live.start("plant", trace);
    patiently().until(() -> !plant.isAlive());
    patiently().until(() -> live.subscriber.payloads("divmon/r/demand").size() >= 4);

    assertThat(plant.exitValue()).isZero();
    assertThat(live.log("plant")).content().contains("Playing " + trace, "Marked 4 demands.");
    assertThat(live.subscriber.payloads("divmon/r/plant/status"))
        .anyMatch(it -> it.contains("\"scans\""));
    List<String> counted = new ArrayList<>();
    for (String payload : live.subscriber.payloads("divmon/r/demand")) {
      JsonNode demand = StrictJson.MAPPER.readTree(payload);
      if (demand.get("counted").asInt() == 1) {
        counted.add(answers(demand));
      }
    }
    assertThat(counted)
        .as("of %s", live.subscriber.payloads("divmon/r/demand"))
        .containsExactly("high tripped tripped", "high missed tripped", "low tripped tripped")
        .isEqualTo(replay.get("demands").valueStream().map(LiveRigIT::answers).toList());
    String estimate =
        live.subscriber.awaitPayload(
            "divmon/r/estimate", it -> it.contains("\"counts\":{\"demands\":3,\"ok\":2"));
    assertThat(StrictJson.MAPPER.readTree(estimate).get("spurious"))
        .isEqualTo(replay.get("spurious"));
    assertThat(live.wires.wire(Line.MARKER).energised()).isFalse();
  }

  @Test
  void aFullDiskAndALostMonitorAndBrokerNeitherCauseNorPreventATrip() throws Exception {
    live.startMonitor();
    live.startBoards();
    for (String role : LiveRig.BOARDS) {
      live.fillDisk(role);
    }
    assertThatOnlyADemandTrips();
    live.subscriber.awaitPayload("divmon/r/voter/status", it -> it.contains("\"outbox_fault\":1"));

    live.signal("monitor", "KILL");
    assertThatOnlyADemandTrips();

    live.broker.stop();
    assertThatOnlyADemandTrips();
  }

  @ParameterizedTest
  @CsvSource({
    "channel-a, A, STOP",
    "channel-b, B, STOP",
    "channel-a, A, KILL",
    "channel-b, B, KILL"
  })
  void aFrozenOrKilledChannelTripsWithinTheSupervisionTime(String role, Side side, String signal)
      throws Exception {
    live.startBoards();
    Wire relay = live.wires.wire(Line.RELAY);

    live.signal(role, signal);
    patiently().until(() -> !relay.energised());

    long supervisionNanos = live.rig.timing().supervisionNanos();
    assertThat(relay.changedNanos() - live.wires.wire(Line.pulse(side)).changedNanos())
        .isBetween(supervisionNanos, supervisionNanos + LATENESS_NANOS);
    assertThat(live.wires.wire(Line.trip(side)).energised()).as("the pin keeps its level").isTrue();

    // The plant can run again once the channel is resumed, restarted or bypassed.
    if (signal.equals("STOP")) {
      live.signal(role, "CONT");
    } else if (side == Side.A) {
      live.start(role);
    } else {
      live.wires.wire(Line.B_KEY).set(true);
    }
    live.reset();
  }

  @ParameterizedTest
  @ValueSource(strings = {"STOP", "KILL"})
  void aFrozenOrKilledVoterStopsTheWatchdogPulse(String signal) throws Exception {
    live.startBoards();
    Wire pulse = live.wires.wire(Line.WATCHDOG);

    live.signal("voter", signal);
    long signalledNanos = System.nanoTime();
    patiently().until(() -> !live.wires.relays().plantPowered());

    assertThat(pulse.changedNanos() - signalledNanos).isLessThan(LATENESS_NANOS);
    assertThat(live.wires.relays().tripRelayClosed())
        .as("only the watchdog relay is open")
        .isTrue();
    if (signal.equals("STOP")) {
      long pulses = pulse.rises();
      live.signal("voter", "CONT");
      patiently().until(() -> !live.wires.wire(Line.RELAY).energised());
      assertThat(pulse.rises())
          .as("a resumed voter trips, so the plant stays off")
          .isLessThan(pulses + 2);
      live.reset();
    }
  }

  private void assertThatOnlyADemandTrips() throws InterruptedException {
    Wire relay = live.wires.wire(Line.RELAY);
    TimeUnit.NANOSECONDS.sleep(live.rig.timing().supervisionNanos() + LATENESS_NANOS);
    assertThat(live.wires.relays().plantPowered()).as("the voter latches any trip").isTrue();

    long demandNanos = System.nanoTime();
    live.wires.setValue(0, 12);
    patiently().until(() -> !relay.energised());

    assertThat(relay.changedNanos() - demandNanos).isBetween(0L, live.rig.timing().deadlineNanos());
    live.reset();
  }

  private static String answers(JsonNode demand) {
    return Stream.of("function", "a", "b")
        .map(key -> demand.get(key).asText())
        .collect(Collectors.joining(" "));
  }
}
