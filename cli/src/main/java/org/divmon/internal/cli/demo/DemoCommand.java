package org.divmon.internal.cli.demo;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.board.process.StopSignal;
import org.divmon.internal.cli.shared.FlagValues;
import org.divmon.internal.cli.shared.JournalOption;
import org.divmon.internal.cli.shared.MqttOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.host.LoopbackPorts;
import org.divmon.internal.common.link.DemandWitness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code divmon demo}. */
@Command(
    sortOptions = false,
    description = "Run a whole rig on this machine, with injected faults and a dashboard.")
public final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--http",
      paramLabel = "PORT",
      description = "The dashboard's loopback port, or 0 for any free one. Default: 8080.")
  private int httpPort = 8080;

  @Mixin private MqttOption mqttOption;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop this long after it is up, as in 30s. Default: at Ctrl-C or SIGTERM.")
  private @Nullable String duration;

  @Option(
      names = "--witness",
      paramLabel = "marker|readings",
      description =
          "What shows the demands: the plant's marker, or the channels' readings, with a sensor that drifts. Default: marker.")
  private String witness = DemandWitness.MARKER.word();

  @Mixin private JournalOption journal;

  @Override
  public Integer call() throws InterruptedException {
    long durationNanos =
        duration == null ? Long.MAX_VALUE : FlagValues.durationNanos("--duration", duration);
    int mqttPort = mqttOption.port();
    if (httpPort != 0 && httpPort == mqttPort) {
      throw new InputException("--http and --mqtt need different ports");
    }
    // Checked before any board starts, which would otherwise talk to whatever has the port.
    int mqtt = freePort("--mqtt", mqttPort);
    int unused = freePort("--http", httpPort);
    Demo demo = new Demo(witness(), spec.commandLine().getOut());
    StopSignal signal = new StopSignal(demo::stopAndWait);
    try (signal) {
      demo.run(httpPort, mqtt, journal.path(), durationNanos);
    }
    return Commands.DONE;
  }

  private DemandWitness witness() {
    return Stream.of(DemandWitness.values())
        .filter(each -> each.word().equals(witness))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--witness must be marker or readings, not \"" + witness + "\""));
  }

  private static int freePort(String flag, int port) {
    try {
      return LoopbackPorts.probe(FlagValues.port(flag, port));
    } catch (IOException taken) {
      throw new OperationException(
          "cannot use port %d (%s); give another with %s PORT, or %s 0 for any free one"
              .formatted(port, taken.getMessage(), flag, flag),
          taken);
    }
  }
}
