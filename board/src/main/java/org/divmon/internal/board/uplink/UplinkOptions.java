package org.divmon.internal.board.uplink;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.BootProgram;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that runs a node. */
public final class UplinkOptions {
  @Mixin private BrokerOptions broker = new BrokerOptions();

  @Option(
      names = "--outbox",
      paramLabel = "FOLDER",
      description =
          "Where events wait for the monitor. Default: systemd's state directory, or"
              + " ~/.local/state/divmon.")
  private @Nullable Path outbox;

  /**
   * Starts a new boot of a node.
   *
   * @param faults labels of the faults that are injected on purpose
   * @param program the user's program that a channel runs, if any
   * @param statistics further fields of the heartbeat, asked for on the uplink's thread
   */
  public Uplink start(
      RigFile file,
      Node node,
      WiringKind source,
      List<String> faults,
      @Nullable ProgramIdentity program,
      Supplier<Map<String, Object>> statistics) {
    Rig rig = file.rig();
    Optional<Broker> named = broker.resolve(file);
    String name = URLEncoder.encode(rig.name(), StandardCharsets.UTF_8) + "." + node.level();
    Path folder = Optional.ofNullable(outbox).orElseGet(UplinkOptions::stateFolder).resolve(name);
    if (named.isEmpty()) {
      Logger.warn("no --broker, and no url in [broker]: events wait in {}", folder);
    }
    Boot boot =
        Boot.newBoot(rig, source, faults)
            .withProgram(program == null ? null : BootProgram.of(program, rig));
    if (node == Node.CHANNEL_A) {
      boot = boot.withCalibration(WiredCalibration.of(file).a());
    } else if (node == Node.CHANNEL_B) {
      boot = boot.withCalibration(WiredCalibration.of(file).b());
    }
    return Uplink.start(file, node, boot, named, folder, statistics);
  }

  private static Path stateFolder() {
    return variable("STATE_DIRECTORY")
        .orElseGet(
            () ->
                variable("XDG_STATE_HOME")
                    .orElse(Path.of(System.getProperty("user.home"), ".local", "state"))
                    .resolve("divmon"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }
}
