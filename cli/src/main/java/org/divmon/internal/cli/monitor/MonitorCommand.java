package org.divmon.internal.cli.monitor;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.board.process.StopSignal;
import org.divmon.internal.board.uplink.BrokerOptions;
import org.divmon.internal.cli.shared.Assessors;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.link.BrokerTable;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.discovery.HomeAssistant;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.live.EmbeddedBroker;
import org.divmon.internal.monitor.live.Monitor;
import org.divmon.internal.monitor.live.MonitorObserver;
import org.divmon.internal.monitor.web.Dashboard;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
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
  private static final int USUAL_PORT = 1883;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "RIG", arity = "1..*", description = "A rig file for each rig to serve.")
  private List<Path> rigFiles;

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Where evidence is kept. Without it, all is lost when the monitor stops.")
  private @Nullable Path journalFile;

  @Option(
      names = "--mqtt",
      paramLabel = "PORT",
      description =
          "Run a broker on this loopback port. Default: 1883, unless --broker or a rig file names"
              + " a broker.")
  private @Nullable Integer mqttPort;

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

  @Mixin private BrokerOptions brokerOptions;

  @Override
  public Integer call() throws InterruptedException {
    List<RigFile> files = readRigs();
    List<Rig> rigs = files.stream().map(RigFile::rig).toList();
    List<Assessor> assessors = files.stream().map(Assessors::of).toList();
    Optional<Broker> named = namedBroker(files);
    AtomicBoolean stopping = new AtomicBoolean();
    StopSignal signal = new StopSignal(() -> stopping.set(true));
    try (signal;
        Dashboard web =
            http == null ? null : Dashboard.start(http, rigs.stream().map(Rig::name).toList());
        Journal journal = journalFile == null ? Journal.temporary() : Journal.open(journalFile);
        EmbeddedBroker embedded =
            named.isPresent()
                ? null
                : new EmbeddedBroker(mqttPort == null ? USUAL_PORT : mqttPort)) {
      Broker broker = embedded == null ? named.orElseThrow() : embedded.broker();
      if (journalFile == null) {
        Logger.warn("no --journal: the evidence is lost when this monitor stops");
      }
      MonitorObserver observer =
          web == null
              ? MonitorObserver.NONE
              : new MonitorObserver(web::published, web::heard, web::estimated);
      Monitor monitor = new Monitor(assessors, journal, journalFile != null, broker, observer);
      if (homeAssistant) {
        for (Assessor each : assessors) {
          HomeAssistant.discovery(each.rig().name(), each.boundNames(), rigs.get(0).name())
              .forEach(monitor::retain);
        }
      }
      monitor.run(() -> announce(rigs, broker, web), stopping::get);
    }
    return Commands.DONE;
  }

  private List<RigFile> readRigs() {
    List<RigFile> rigs = new ArrayList<>();
    Map<String, Path> files = new HashMap<>();
    for (Path file : rigFiles) {
      RigFile rig = RigFiles.read(file);
      Path other = files.put(rig.rig().name(), file);
      if (other != null) {
        throw rig.top()
            .error(
                "name",
                other
                    + " is also named \""
                    + rig.rig().name()
                    + "\"; each rig needs a name of its own");
      }
      rigs.add(rig);
    }
    return rigs;
  }

  private Optional<Broker> namedBroker(List<RigFile> rigs) {
    if (mqttPort != null) {
      if (brokerOptions.given()) {
        throw new InputException("--mqtt starts a broker and --broker names one; give one of them");
      }
      if (mqttPort < 0 || mqttPort > 65535) {
        throw new InputException("--mqtt must be a port from 1 to 65535, or 0 for any free one");
      }
      return Optional.empty();
    }
    List<RigFile> naming =
        rigs.stream().filter(rig -> BrokerTable.read(rig).address().isPresent()).toList();
    RigFile first = naming.isEmpty() ? rigs.get(0) : naming.get(0);
    for (RigFile rig : naming) {
      if (!brokerOptions.given()
          && !BrokerTable.read(rig).address().equals(BrokerTable.read(first).address())) {
        throw rig.top()
            .section("broker")
            .error(
                "url", first.top().file() + " names another broker; run a monitor for each broker");
      }
    }
    return brokerOptions.resolve(first);
  }

  private void announce(List<Rig> rigs, Broker broker, @Nullable Dashboard web) {
    PrintWriter out = spec.commandLine().getOut();
    String served = rigs.size() == 1 ? "rig " + rigs.get(0).name() : rigs.size() + " rigs";
    out.println(
        "ready: monitoring "
            + served
            + " at "
            + broker
            + (web == null ? "" : "; dashboard at " + web.url()));
  }
}
