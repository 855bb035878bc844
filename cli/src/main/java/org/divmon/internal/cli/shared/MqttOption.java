package org.divmon.internal.cli.shared;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --mqtt}, the loopback port of a broker that the command runs itself. */
public final class MqttOption {
  private static final int DEFAULT_PORT = 1883;

  @Option(
      names = "--mqtt",
      paramLabel = "PORT",
      descriptionKey = "mqtt",
      description = "The broker's loopback port, or 0 for any free one. Default: 1883.")
  private @Nullable Integer given;

  public boolean given() {
    return given != null;
  }

  /** The port, which is 0 if any free one will do. */
  public int port() {
    return given == null ? DEFAULT_PORT : FlagValues.port("--mqtt", given);
  }
}
