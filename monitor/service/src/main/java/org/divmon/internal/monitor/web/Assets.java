package org.divmon.internal.monitor.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The dashboard's files: ours from the folder {@code page} beside this class, uPlot's from its jar.
 */
final class Assets {
  private static final Pattern FILE =
      Pattern.compile("/(uplot/)?([A-Za-z][A-Za-z-]*(?:\\.esm|\\.min)?\\.(html|css|js|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
  private static final Reply NOT_FOUND = Reply.text(404, "Not found. Try /, /health or /metrics.");

  private Assets() {}

  static Reply at(String path) throws IOException {
    Matcher file = FILE.matcher(path.equals("/") ? "/index.html" : path);
    if (!file.matches()) {
      return NOT_FOUND;
    }
    String folder = file.group(1) == null ? "page/" : uplotFolder();
    try (InputStream in = Assets.class.getResourceAsStream(folder + file.group(2))) {
      return in == null
          ? NOT_FOUND
          : new Reply(
              200,
              TYPES.get(file.group(3)) + "; charset=utf-8",
              new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  /** A WebJar's folder is named for its version, which only the pom should have to know. */
  private static String uplotFolder() throws IOException {
    try (InputStream in =
        Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      Properties pom = new Properties();
      pom.load(Objects.requireNonNull(in, "the uPlot WebJar is not on the class path"));
      return "/META-INF/resources/webjars/uplot/" + pom.getProperty("version") + "/dist/";
    }
  }
}
