package org.divmon.internal.cli.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.board.process.BoardProcess;
import org.divmon.internal.board.process.ServiceWatchdog;
import org.divmon.internal.board.process.StopSignal;
import org.divmon.internal.board.scan.ScanLoop;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.uplink.UplinkOptions;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.cli.shared.TraceOptions;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Figures;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.plant.DrawnProgramme;
import org.divmon.internal.testrig.plant.Plant;
import org.divmon.internal.testrig.plant.Programme;
import org.divmon.internal.testrig.plant.TraceProgramme;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.wires.PlantPort;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon plant}. */
@Command(
    sortOptions = false,
    description = "Play recordings, or demands from the rig's profile, into a live rig.")
public final class PlantCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
  private Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "TRACE",
      description =
          "A recording, or a folder of them. With none, demands are drawn from [profile].")
  private List<Path> traces = new ArrayList<>();

  @Option(
      names = "--demands",
      paramLabel = "N",
      description = "Stop after drawing this many demands. Default: at SIGTERM or Ctrl-C.")
  private @Nullable Long demands;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Draw the same demands as another run. Default: a new seed each run.")
  private @Nullable Long seed;

  @Mixin private WiringOptions wiring;
  @Mixin private UplinkOptions link;
  @Mixin private TraceOptions traceOptions;

  @Override
  public void run() {
    RigFile rigFile = RigFiles.read(file).requireTrips();
    try (Programme programme = traces.isEmpty() ? drawn(rigFile) : recorded(rigFile.rig())) {
      Optional<SimulatedWires> wires = wiring.simulated(rigFile);
      try (PlantPort port =
          wires.map(PlantPort::simulated).orElseGet(() -> PlantPort.hardware(rigFile))) {
        if (!port.has(Line.MARKER)) {
          warn("the plant has no marker line, so no demand will be counted");
        }
        play(
            rigFile,
            programme,
            port,
            wires.isPresent() ? WiringKind.SIMULATED : WiringKind.HARDWARE);
      }
    }
  }

  private Programme drawn(RigFile rigFile) {
    if (demands != null && demands < 1) {
      throw new InputException("--demands must be at least 1");
    }
    CampaignProfile profile = CampaignProfile.read(rigFile);
    profile.warnings().forEach(this::warn);
    long chosen = seed == null ? new SplittableRandom().nextLong(1_000_000_000L) : seed;
    say("Drawing demands from the profile, with --seed " + chosen + ".");
    return new DrawnProgramme(
        rigFile.rig(), profile, chosen, demands == null ? Long.MAX_VALUE : demands);
  }

  private Programme recorded(Rig rig) {
    if (demands != null || seed != null) {
      throw new InputException("--demands and --seed are for drawn demands; give them or a TRACE");
    }
    TraceFiles found = TraceFiles.find(traces, rig);
    TraceProgramme programme = new TraceProgramme(rig, found, traceOptions.settings());
    long scans;
    try (Progress progress = new Progress("checking", found.totalBytes())) {
      scans = programme.check(this::warn, progress::stepTo);
    }
    long seconds = (long) Math.ceil((double) scans * (double) rig.timing().scanNanos() / 1e9);
    say(
        "Checked %s, lasting %d:%02d:%02d without the rests between recordings."
            .formatted(
                Figures.count(found.traces().size(), "trace"),
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60));
    return programme;
  }

  private void play(RigFile rigFile, Programme programme, PlantPort port, WiringKind source) {
    Rig rig = rigFile.rig();
    ScanLoop loop = new ScanLoop(rig.timing().scanNanos());
    Plant plant = new Plant(rig, programme, port, System::nanoTime, new Commentary(loop));
    StopSignal signal = new StopSignal(loop::stop);
    try (signal) {
      Uplink uplink =
          link.start(rigFile, Node.PLANT, source, List.of(), () -> heartbeat(loop, plant));
      Logger.info(
          "plant of rig \"{}\" starts, on {}",
          rig.name(),
          source == WiringKind.HARDWARE ? "hardware" : "simulated wiring");
      ServiceWatchdog watchdog = new ServiceWatchdog(System.getenv(), loop::scans);
      // The port closes before the uplink, whose goodbye may wait for a broker.
      try (uplink;
          port;
          watchdog) {
        loop.run(plant, () -> pause(plant.leave()));
      }
      say("Marked " + Figures.count(plant.demands(), "demand") + ".");
      if (plant.holdUps() > 0) {
        warn(
            "the plant was held up %s while values were changing; a demand just then is unmarked or in doubt"
                .formatted(Figures.count(plant.holdUps(), "time")));
      }
    }
  }

  private static Map<String, Object> heartbeat(ScanLoop loop, Plant plant) {
    Map<String, Object> fields = BoardProcess.heartbeat(loop.statistics());
    fields.put("demands", plant.demands());
    fields.put("hold_ups", plant.holdUps());
    return fields;
  }

  private static void pause(long nanos) {
    try {
      TimeUnit.NANOSECONDS.sleep(nanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }

  private void warn(String warning) {
    Commands.warn(spec.commandLine(), warning);
  }

  private final class Commentary implements Plant.Listener {
    private final ScanLoop loop;

    Commentary(ScanLoop loop) {
      this.loop = loop;
    }

    @Override
    public void playing(String name) {
      say("Playing " + name);
    }

    @Override
    public void resting() {
      say("Resting for the rig's \"rearm\" time, so that the next demand counts as a new one.");
    }

    @Override
    public void waitingForReset() {
      say("Waiting for the voter to reset. Are both channels and the voter running?");
    }

    @Override
    public void playingUnreset() {
      warn("the voter does not reset, so no success will count; playing on");
    }

    @Override
    public void finished() {
      loop.stop();
    }
  }
}
