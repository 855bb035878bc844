package org.divmon.internal.architecture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.divmon.internal.testing.Prerequisites;

/** The packages that decide a trip, as {@code trip-path.txt} lists them. */
public final class TripPath {
  /** When a package's code acts. */
  public enum Kind {
    SCAN,
    READER,
    PROGRAM
  }

  /** One line of the list. */
  public record Listed(Kind kind, String module, String name) {
    /** Its source files, by name. */
    public List<Path> files() {
      Path folder =
          Prerequisites.root().resolve(module + "/src/main/java/" + name.replace('.', '/'));
      try (Stream<Path> files = Files.list(folder)) {
        return files.filter(Files::isRegularFile).sorted().toList();
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
  }

  private TripPath() {}

  public static List<Listed> packages() {
    try {
      return Files.readAllLines(Prerequisites.root().resolve("trip-path.txt")).stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" +", -1))
          .map(
              words ->
                  new Listed(Kind.valueOf(words[0].toUpperCase(Locale.ROOT)), words[1], words[2]))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** The names of the packages of one kind. */
  public static String[] names(Kind kind) {
    return packages().stream()
        .filter(listed -> listed.kind() == kind)
        .map(Listed::name)
        .toArray(String[]::new);
  }
}
