package org.divmon.internal.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a test needs from outside the checkout. Absence skips the test, or fails it in CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** The top folder of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("divmon.root", "..")).toAbsolutePath().normalize();
  }

  /**
   * A file or folder of the public data beside the checkout, such as {@code data/nppad}. The data
   * is not ours to ship, so even CI skips the test where there is no {@code ../shared} at all.
   */
  public static Path shared(String relative) {
    Path shared = root().resolveSibling("shared");
    if (!Files.exists(shared)) {
      return abort("../shared is absent, so the public data is not checked");
    }
    Path path = shared.resolve(relative);
    return Files.exists(path) ? path : absent("../shared/" + relative);
  }

  /** A program on the search path, or in {@code /usr/sbin}. */
  public static Path program(String name) {
    return Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> absent(name));
  }

  private static Path absent(String what) {
    return "true".equals(System.getenv("CI"))
        ? fail(what + " is required when CI=true")
        : abort(what + " is absent");
  }
}
