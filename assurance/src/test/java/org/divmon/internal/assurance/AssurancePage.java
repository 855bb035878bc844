package org.divmon.internal.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.divmon.internal.testing.Prerequisites;

/** Holds the tables of docs/assurance.md to the code that they describe. */
final class AssurancePage {
  private static final String PAGE = "docs/assurance.md";

  private AssurancePage() {}

  /**
   * Checks the rows of the table that has this header. With {@code -Dassurance.write} it writes
   * them first.
   */
  static synchronized void requireTable(String header, List<String> rows) throws IOException {
    String page = Sources.read(PAGE);
    assertThat(page).contains(header + "\n|---");
    int from = page.indexOf('\n', page.indexOf(header) + header.length() + 1) + 1;
    int until = page.indexOf("\n\n", from - 1) + 1;
    String expected = String.join("\n", rows) + "\n";
    if (System.getProperty("assurance.write") != null) {
      Files.writeString(
          Prerequisites.root().resolve(PAGE),
          page.substring(0, from) + expected + page.substring(until));
    } else {
      assertThat(page.substring(from, until))
          .as("%s is out of date; run: mvn test -pl assurance -Dassurance.write", PAGE)
          .isEqualTo(expected);
    }
  }
}
