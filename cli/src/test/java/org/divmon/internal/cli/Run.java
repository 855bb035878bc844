package org.divmon.internal.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.internal.testing.Prerequisites;

/** What one {@code divmon} command did. */
public record Run(int status, String out, String err) {
  /** Runs a command in this JVM. */
  public static Run divmon(Object... arguments) {
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine(words)
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(words);
    return new Run(status, out.toString(), err.toString());
  }

  /** Prepares a command as a process of its own, on the classes under test and the shipped jars. */
  public static ProcessBuilder process(Object... arguments) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("-cp", shippedClassPath(), Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(words::add);
    return new ProcessBuilder(words);
  }

  /** Standard output, which must be exactly one JSON document. */
  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (JsonProcessingException notJson) {
      throw new AssertionError("not JSON: " + this, notJson);
    }
  }

  /** The test class path, less the jars that Maven does not list as needed at run time. */
  private static String shippedClassPath() {
    String all = System.getProperty("java.class.path");
    Path list = Prerequisites.root().resolve("cli/target/dependencies");
    if (!Files.exists(list)) {
      // Not run by "mvn verify", as in an editor.
      return all;
    }
    try {
      String shipped = Files.readString(list);
      return Stream.of(all.split(":", -1))
          .filter(
              entry -> {
                String name = Path.of(entry).getFileName().toString();
                return !name.endsWith(".jar")
                    || name.startsWith("divmon-")
                    || shipped.contains(":" + name.replaceFirst("-\\d.*", "") + ":jar:");
              })
          .collect(Collectors.joining(":"));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
