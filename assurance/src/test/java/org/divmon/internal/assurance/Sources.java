package org.divmon.internal.assurance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.divmon.internal.testing.Prerequisites;

/** The files of the checkout, read as text. */
final class Sources {
  private static final Pattern MODULE = Pattern.compile("<module>(.*)</module>");

  private Sources() {}

  /** The folders of the modules that Maven builds. */
  static List<String> modules() {
    return MODULE.matcher(read("pom.xml")).results().map(found -> found.group(1)).toList();
  }

  /** The Java files of all modules under {@code src/main} or {@code src/test}. */
  static Stream<Path> java(String tree) {
    return modules().stream()
        .map(module -> Prerequisites.root().resolve(module + "/src/" + tree))
        .filter(Files::exists)
        .flatMap(folder -> below(folder).stream())
        .filter(file -> file.toString().endsWith(".java"));
  }

  static String className(Path file) {
    return file.getFileName().toString().replace(".java", "");
  }

  static String read(String relative) {
    return read(Prerequisites.root().resolve(relative));
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static List<Path> below(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted().toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
