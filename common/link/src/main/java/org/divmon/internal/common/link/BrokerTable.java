package org.divmon.internal.common.link;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.rigfile.Section;

/** A rig file's {@code [broker]} table. Its paths are relative to the rig file. */
public record BrokerTable(
    Optional<BrokerAddress> address,
    Optional<Path> caFile,
    Optional<String> user,
    Optional<Path> passwordFile,
    long outboxBytes) {

  private static final int DEFAULT_OUTBOX_MEGABYTES = 64;

  /** Checks the table, but opens none of the files that it names. */
  public static BrokerTable read(RigFile file) {
    Section table = file.top().section("broker");
    if (table.has("password")) {
      throw table.error(
          "password",
          "a rig file holds no password; give password_file, or set "
              + BrokerAddress.PASSWORD_VARIABLE);
    }
    table.allow("url", "ca_file", "user", "password_file", "outbox_megabytes");
    long megabytes =
        table.has("outbox_megabytes")
            ? table.integer("outbox_megabytes", 1, 1024)
            : DEFAULT_OUTBOX_MEGABYTES;
    return new BrokerTable(
        table.optionalText("url").map(url -> address(table, url)),
        path(table, "ca_file"),
        table.optionalText("user"),
        path(table, "password_file"),
        megabytes << 20);
  }

  private static BrokerAddress address(Section table, String url) {
    try {
      return BrokerAddress.parse(url);
    } catch (InputException malformed) {
      throw table.error("url", String.valueOf(malformed.getMessage()));
    }
  }

  private static Optional<Path> path(Section table, String key) {
    try {
      return table.optionalText(key).map(table.file()::resolveSibling);
    } catch (InvalidPathException malformed) {
      throw table.error(key, "\"" + key + "\" is no path");
    }
  }
}
