package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testing.StrictJson;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's program, or a device that only drives the wires, as channel A on simulated wiring. */
class LiveProgramIT {
  /** Its times are long, so that a loaded machine does not decide an outcome. */
  private static final String RIG =
      """
      name = "r"
      scan = "50ms"
      deadline = "1s"
      rearm = "250ms"
      signal.pressure.range = [0, 16]
      signal.flow.range = [0, 200]
      trip.high = { signal = "pressure", above = 10 }
      [timing]
      voter_scan = "5ms"
      hold = "500ms"
      supervision = "1500ms"
      feedback = "1s"
      watchdog = "4s"
      """;

  /** It trips from 10 bar, and from 14 bar it first does something else. */
  private static final String PROGRAM =
      """
      import os, subprocess, sys, time
      child = subprocess.Popen(["sleep", "600"], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
      for line in sys.stdin:
          word, *rest = line.split()
          if word in ("divmon", "reset"):
              print(word, "1.2", flush=True)
          elif rest[0] == "bad":
              print(word, 1, 0, flush=True)
          else:
              if float(rest[0]) >= 14:
                  %s
              print(word, int(float(rest[0]) >= 10), flush=True)
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time.sleep(600) | gave no answer",
        "print('debug', flush=True) | answered \"debug\"",
        "word = int(word) - 1 | the time of its request",
        "os._exit(3) | crashed with status 3"
      })
  void t26AFaultDeEnergisesEveryLineAndEndsTheChannel(String fault, String message)
      throws Exception {
    Path file = Files.writeString(folder.resolve("r.toml"), RIG);
    SimulatedWires wires = new SimulatedWires(RigFile.read(file), folder.resolve("wires"));
    wires.setValue(0, 6);
    Path log = folder.resolve("log");
    Process channel =
        Run.process(
                "channel-a",
                file,
                "--simulate",
                folder.resolve("wires"),
                "--outbox",
                folder,
                "--program",
                command(fault))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      patiently().until(() -> wires.wire(Line.A_TRIP).energised());
      List<ProcessHandle> family = channel.descendants().toList();
      wires.setValue(0, 15);

      assertThat(channel.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(channel.exitValue()).isEqualTo(1);
      assertThat(log).content().contains("channel-a has tripped and stopped", message);
      assertThat(List.of(Line.A_TRIP, Line.A_VALID, Line.A_PULSE))
          .noneMatch(line -> wires.wire(line).energised());
      assertThat(wires.wire(Line.A_TRIP).rises()).isEqualTo(1);
      assertThat(family).hasSizeGreaterThan(1).noneMatch(LiveProgramIT::runs);
    } finally {
      channel.destroyForcibly();
    }
  }

  /** The voter has no valid lines, so only the channel's readings show that it had failed. */
  @Test
  void t26ACrashInADemandEarnsNothingAndAnEditStartsAnotherSet() throws Exception {
    String bare = RIG + "[wiring.voter]\na_valid = false\nb_valid = false\n";
    try (LiveRig live = new LiveRig(folder, bare, Map.of())) {
      live.startMonitor();
      live.start("channel-b");
      live.start("voter");
      String command = command("os._exit(3)");
      Process channel = live.start("channel-a", "--program", command);
      JsonNode first = demand(live, 12, 1);
      assertThat(first.get("outcome").asText()).isEqualTo("ok");
      for (String topic : List.of("status", "event", "readings")) {
        assertThat(live.subscriber.awaitPayload("divmon/r/channel-a/" + topic, any -> true))
            .contains("\"program_name\":\"python3 trip.py\",\"program_version\":\"1.2\"");
      }

      JsonNode crashed = demand(live, 15, 2);
      assertThat(crashed.get("outcome").asText()).isEqualTo("inconclusive");
      assertThat(crashed.get("set")).isEqualTo(first.get("set"));
      assertThat(channel.waitFor()).isEqualTo(1);

      channel = live.start("channel-a", "--program", command);
      live.reset();
      command("time.sleep(600)");
      assertThat(channel.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(live.log("channel-a")).content().contains("trip.py changed while the program ran");

      channel = live.start("channel-a", "--program", command);
      JsonNode edited = demand(live, 12, 3);
      assertThat(edited.get("outcome").asText()).isEqualTo("ok");
      assertThat(edited.get("set")).isNotEqualTo(first.get("set"));

      List<ProcessHandle> family = channel.descendants().toList();
      channel.destroyForcibly();
      patiently().until(() -> family.stream().noneMatch(LiveProgramIT::runs));
    }
  }

  @Test
  void aDeviceThatOnlyDrivesTheWiresIsJudgedUnderAMarker() throws Exception {
    ScheduledExecutorService device = Executors.newSingleThreadScheduledExecutor();
    try (LiveRig live = new LiveRig(folder, RIG, Map.of())) {
      SimulatedWires wires = live.wires;
      Runnable scan =
          () -> {
            wires.wire(Line.A_TRIP).set(!wires.wire(Line.MARKER).energised());
            wires.wire(Line.A_VALID).set(true);
            wires.wire(Line.A_PULSE).set(!wires.wire(Line.A_PULSE).energised());
          };
      var unused = device.scheduleAtFixedRate(scan, 0, 50, TimeUnit.MILLISECONDS);
      live.startMonitor();
      live.start("channel-b");
      live.start("voter");
      live.subscriber.awaitPayload("divmon/r/channel-b/status", any -> true);
      Path trace =
          Files.writeString(
              folder.resolve("trace.csv"),
              "time,pressure,flow\n0,6,100\n0.5,11,100\n2,6,100\n2.25,6,100\n");
      assertThat(live.start("plant", trace).waitFor()).isZero();

      assertThat(
              live.subscriber.awaitPayload(
                  "divmon/r/estimate", it -> it.contains("\"counts\":{\"demands\":1,\"ok\":1")))
          .contains("\"witness\":\"marker\"");
    } finally {
      device.shutdownNow();
    }
  }

  private String command(String fault) throws IOException {
    Path script = Files.writeString(folder.resolve("trip.py"), PROGRAM.formatted(fault));
    return Prerequisites.program("python3") + " " + script;
  }

  /** Resets the rig, raises the pressure, and returns the demand that has this number. */
  private static JsonNode demand(LiveRig live, double bar, int number) throws Exception {
    live.reset();
    Thread.sleep(live.rig.timing().supervisionNanos() / 1_000_000);
    live.wires.setValue(0, bar);
    patiently().until(() -> live.subscriber.payloads("divmon/r/demand").size() >= number);
    return StrictJson.MAPPER.readTree(live.subscriber.payloads("divmon/r/demand").get(number - 1));
  }

  /** An orphan that has been killed stays a process until it is reaped, but has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
