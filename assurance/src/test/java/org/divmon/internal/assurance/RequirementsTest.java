package org.divmon.internal.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Traces each numbered requirement to its tests. A test's name begins with the requirements that it
 * holds: {@code t4High}, {@code t4T5Levels}, {@code t4AndT5Levels} or {@code v1ToV9Hold}.
 */
class RequirementsTest {
  private static final Pattern REQUIREMENT =
      Pattern.compile("(?m)^(?:- \\*\\*([TRV]\\d+) (.+?)\\.\\*\\*|## (E\\d+): (.+))");
  private static final Pattern TEST =
      Pattern.compile(
          "@(?:Test|ParameterizedTest|Property|Example) .*?void ([trve]\\d+(?:(?:And|To)?[TRVEtrve]\\d+)*|)");
  private static final Pattern RANGE = Pattern.compile("([TRVE])(\\d+)(?:TO\\1(\\d+))?");

  private final Map<String, String> titles = titles();
  private final Map<String, Set<String>> tests = tests();

  @Test
  void everyRequirementHasATestAndEveryTestARequirement() {
    assertThat(titles).containsKeys("T1", "R1", "V1", "E1");
    assertThat(titles.keySet().stream().filter(id -> !tests.containsKey(id)))
        .as("requirements without a test")
        .isEmpty();
    assertThat(tests.keySet().stream().filter(id -> !titles.containsKey(id)))
        .as("numbers of tests that are no requirement")
        .isEmpty();
  }

  @Test
  void bothChannelsAreHeldToTheWholeOfTheirSpecification() {
    for (int number = 1; number <= 20; number++) {
      assertThat(tests.get("T" + number))
          .as("the tests of T%d", number)
          .anyMatch(name -> name.startsWith("ChannelA"))
          .anyMatch(name -> name.startsWith("ChannelB"));
    }
  }

  @Test
  void theManualListsThem() throws IOException {
    AssurancePage.requireTable(
        "| Requirement | Held by |",
        titles.entrySet().stream()
            .map(
                each ->
                    "| %s %s | %s |"
                        .formatted(
                            each.getKey(),
                            each.getValue(),
                            String.join(", ", tests.getOrDefault(each.getKey(), Set.of()))))
            .toList());
  }

  private static Map<String, String> titles() {
    Map<String, String> titles = new LinkedHashMap<>();
    String pages = Sources.read("docs/trip-specification.md") + Sources.read("docs/evidence.md");
    for (MatchResult found : REQUIREMENT.matcher(pages).results().toList()) {
      int number = found.group(1) == null ? 3 : 1;
      String title = found.group(number + 1);
      assertThat(
              titles.put(
                  found.group(number),
                  title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1)))
          .as("an earlier %s", found.group(number))
          .isNull();
    }
    return titles;
  }

  /** The names of the test classes that hold each requirement. */
  private static Map<String, Set<String>> tests() {
    Map<String, Set<String>> tests = new TreeMap<>();
    Sources.java("test")
        .filter(file -> Sources.className(file).matches(".*(Test|IT)"))
        .forEach(
            file ->
                TEST.matcher(withoutComments(Sources.read(file)))
                    .results()
                    .flatMap(test -> requirements(test.group(1)))
                    .forEach(
                        id ->
                            tests
                                .computeIfAbsent(id, absent -> new TreeSet<>())
                                .add(Sources.className(file))));
    return tests;
  }

  private static String withoutComments(String source) {
    List<String> tokens =
        JavaTokens.of(source).stream().filter(token -> !token.startsWith("\"")).toList();
    return String.join(" ", tokens).replace("@ ", "@");
  }

  private static Stream<String> requirements(String start) {
    return RANGE
        .matcher(start.toUpperCase(Locale.ROOT))
        .results()
        .flatMap(
            range ->
                IntStream.rangeClosed(
                        Integer.parseInt(range.group(2)),
                        Integer.parseInt(range.group(range.group(3) == null ? 2 : 3)))
                    .mapToObj(number -> range.group(1) + number));
  }
}
