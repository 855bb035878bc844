package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Mosquitto;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.divmon.internal.testrig.wires.Wire;

/** Mosquitto, the monitor and three boards as real processes, on simulated wires. */
final class LiveRig implements AutoCloseable {
  static final List<String> BOARDS = List.of("channel-a", "channel-b", "voter");
  static final String FAULT = "a:blind:pressure:13..";

  /** Its times are long, so that a loaded machine does not decide an outcome. */
  private static final String RIG =
      """
      name = "r"
      scan = "250ms"
      deadline = "2s"
      rearm = "1s"
      signal.pressure.range = [0, 16]
      signal.flow.range = [0, 200]
      trip.high = { signal = "pressure", above = 10 }
      trip.low = { signal = "flow", below = 40, delay = "500ms" }
      [timing]
      voter_scan = "5ms"
      hold = "2s"
      supervision = "2500ms"
      feedback = "1250ms"
      watchdog = "4s"
      """;

  final Path file;
  final Rig rig;
  final SimulatedWires wires;
  final Mosquitto broker;
  final Subscriber subscriber;
  private final Path folder;
  private final Map<Side, String> faults;
  private final Map<String, Process> processes = new HashMap<>();

  LiveRig(Path folder) throws IOException {
    this(folder, RIG, Map.of(Side.A, FAULT));
  }

  LiveRig(Path folder, String rigFile, Map<Side, String> faults) throws IOException {
    this.folder = folder;
    this.faults = faults;
    file = Files.writeString(folder.resolve("r.toml"), rigFile);
    rig = RigFile.read(file).rig();
    wires = new SimulatedWires(RigFile.read(file), folder.resolve("wires"));
    for (Side side : faults.keySet()) {
      wires.declareFaults(side, InjectedFaults.parse(List.of(faults.get(side)), rig).labels());
    }
    broker = new Mosquitto(folder);
    subscriber = new Subscriber(broker.url());
  }

  /** Starts both channels and the voter, and returns once the plant runs. */
  void startBoards() throws IOException {
    for (String role : BOARDS) {
      start(role);
    }
    reset();
  }

  /** Returns once the monitor has published its first estimate. */
  Process startMonitor() throws IOException {
    Process monitor = start("monitor");
    subscriber.awaitPayload("divmon/r/estimate", any -> true);
    return monitor;
  }

  Process start(String role, Object... more) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(role, file, "--broker", broker.url()));
    if (!role.equals("monitor")) {
      arguments.addAll(List.of("--simulate", folder.resolve("wires"), "--outbox", folder));
    }
    String fault = faults.get(role.equals("channel-a") ? Side.A : Side.B);
    if (role.startsWith("channel") && fault != null) {
      arguments.addAll(List.of("--inject", fault));
    }
    arguments.addAll(List.of(more));
    ProcessBuilder command = Run.process(arguments.toArray());
    command.command().addAll(1, List.of("-Djava.io.tmpdir=" + folder, "-XX:-UsePerfData"));
    Process process = command.redirectErrorStream(true).redirectOutput(log(role).toFile()).start();
    processes.put(role, process);
    return process;
  }

  Path log(String role) {
    return folder.resolve(role + ".log");
  }

  void signal(String role, String signal) throws Exception {
    run("sh", "-c", "kill -" + signal + " " + processes.get(role).pid());
  }

  /** From now on the process can add no byte to any file, as on a full disk. */
  void fillDisk(String role) throws Exception {
    run(
        Prerequisites.program("prlimit").toString(),
        "--fsize=0",
        "--pid=" + processes.get(role).pid());
  }

  /** Gives normal values, and presses reset until the plant runs. */
  void reset() {
    wires.setValue(0, 6);
    wires.setValue(1, 100);
    Wire button = wires.wire(Line.RESET);
    patiently()
        .alias("a reset")
        .until(
            () -> {
              button.set(!button.energised());
              return wires.wire(Line.RELAY).energised() && wires.relays().plantPowered();
            });
    button.set(false);
  }

  @Override
  public void close() {
    processes.values().forEach(process -> process.destroyForcibly().onExit().join());
    subscriber.close();
    broker.close();
  }

  private static void run(String... command) throws Exception {
    assertThat(new ProcessBuilder(command).start().waitFor()).as("%s", List.of(command)).isZero();
  }
}
