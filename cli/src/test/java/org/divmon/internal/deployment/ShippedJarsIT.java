package org.divmon.internal.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module needs at run time, from the lists that Maven writes before these tests. */
class ShippedJarsIT {
  private static final Pattern JAR = Pattern.compile("(\\S+):(\\S+):jar:");

  @ParameterizedTest
  @ValueSource(strings = {"channel-a", "channel-b", "voter"})
  void aBoardHasTheJarsThatTheManualLists(String role) throws IOException {
    String page = read("docs/assurance.md");
    String table = page.substring(page.indexOf("| Jars |"), page.indexOf("## Requirements"));
    List<String> listed =
        Pattern.compile("`(.+?)`").matcher(table).results().map(name -> name.group(1)).toList();
    assertThat(jars(role, 2)).containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void theLibraryNeedsOnlyCommonsAndComesWithTheMonitor() throws IOException {
    assertThat(jars("monitor/pfd", 1)).containsOnly("org.apache.commons");
    assertThat(jars("monitor/service", 2)).contains("divmon-pfd");
  }

  /** The group (part 1) or the artifact (part 2) of each jar. */
  private static List<String> jars(String module, int part) throws IOException {
    return JAR.matcher(read(module + "/target/dependencies"))
        .results()
        .map(jar -> jar.group(part))
        .toList();
  }

  private static String read(String file) throws IOException {
    return Files.readString(Prerequisites.root().resolve(file));
  }
}
