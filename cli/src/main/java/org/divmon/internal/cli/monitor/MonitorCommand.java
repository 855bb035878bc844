package org.divmon.internal.cli.monitor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.board.uplink.BrokerOptions;
import org.divmon.internal.cli.shared.Assessors;
import org.divmon.internal.cli.shared.JournalOption;
import org.divmon.internal.cli.shared.MqttOption;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon monitor}. */
@Command(
    name = "monitor",
    description = "Judge live rigs over MQTT, journal their demands, and publish the estimates.")
public final class MonitorCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "RIG", arity = "1..*", description = "A rig file for each rig to serve.")
  private List<Path> rigFiles;

  @Mixin private JournalOption journal;

  @Mixin private MqttOption mqtt;

  @Option(
      names = "--http",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve the dashboard, /metrics and /health; on loopback unless a host is given.")
  private @Nullable String http;

  @Option(
      names = "--home-assistant",
      description = "Announce read-only entities to Home Assistant, under homeassistant/.")
  private boolean homeAssistant;

  @Option(
      names = "--take-over",
      description = "Hold the rigs' evidence from now on, in place of the monitor that does.")
  private boolean takeOver;

  @Mixin private BrokerOptions brokerOptions;

  @Override
  public Integer call() throws InterruptedException {
    List<RigFile> files = RigFiles.readDistinct(rigFiles);
    List<Assessor> assessors = files.stream().map(Assessors::of).toList();
    BrokerChoice broker = BrokerChoice.of(mqtt, brokerOptions, files);
    Map<String, RigIdentity> identities =
        files.stream()
            .map(RigFiles::identity)
            .collect(Collectors.toMap(RigIdentity::name, rig -> rig));
    new MonitorRun(assessors, identities, broker, journal.path(), http, homeAssistant, takeOver)
        .serve(spec.commandLine().getOut());
    return Commands.DONE;
  }
}
