package org.divmon.internal.assurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.divmon.internal.architecture.TripPath;
import org.divmon.internal.architecture.TripPath.Kind;
import org.divmon.internal.architecture.TripPath.Listed;
import org.junit.jupiter.api.Test;

/** The size and the revision of the code that decides a trip. ArchitectureTest holds its edge. */
class TripPathTest {
  private static final int LIMIT_LINES = 5000;
  private static final String CHECKSUMS = "assurance/src/test/resources/logic-checksums.txt";
  private static final String SETTINGS =
      "common/rig/src/main/java/org/divmon/internal/common/identity/TripSettings.java";

  private final List<Listed> packages = TripPath.packages();

  /** Without what runs only for a user's program. */
  private final List<Listed> always =
      packages.stream().filter(listed -> listed.kind() != Kind.PROGRAM).toList();

  @Test
  void fewerThanFiveThousandLinesDecideATrip() {
    assertThat(lines(always))
        .as("lines, with comments, imports and blank lines")
        .isLessThan(LIMIT_LINES);
  }

  /** The rules on what the trip path uses say nothing unless they start from the real scans. */
  @Test
  void theListHasBothStationsBothChannelsAndTheReaders() {
    assertThat(packages.stream().flatMap(listed -> listed.files().stream()).map(Sources::className))
        .contains(
            "ScanLoop",
            "ChannelStation",
            "VoterStation",
            "ChannelA",
            "ChannelB",
            "GuardedProgram",
            "RigFile",
            "Wiring");
  }

  /** A class could otherwise join a listed package from another module, and not be counted. */
  @Test
  void eachPackageLiesInOneFolder() {
    for (Listed listed : packages) {
      assertThat(
              Sources.java("main")
                  .filter(file -> file.getParent().endsWith(listed.name().replace('.', '/'))))
          .containsExactlyInAnyOrderElementsOf(listed.files());
    }
  }

  /** The compiler copies a constant into the class that uses it, where ArchUnit cannot see it. */
  @Test
  void theSourcesNameNoOtherPackageOfOurs() {
    Pattern ours = Pattern.compile("org\\.divmon(\\.[a-z0-9]+)+");
    for (Listed listed : always) {
      List<String> allowed =
          always.stream()
              .filter(other -> listed.kind() == Kind.READER || other.kind() == Kind.SCAN)
              .map(Listed::name)
              .toList();
      for (Path file : listed.files()) {
        assertThat(ours.matcher(Sources.read(file)).results().map(found -> found.group()))
            .as(file.toString())
            .isSubsetOf(allowed);
      }
    }
  }

  /** Evidence about one version of the logic is no evidence about the next. */
  @Test
  void e6TheLogicIsThatOfItsRevision() {
    Matcher revision = Pattern.compile("LOGIC_REVISION = (\\d+);").matcher(Sources.read(SETTINGS));
    assertThat(revision.find()).isTrue();
    List<String> now = new ArrayList<>(List.of("revision " + revision.group(1)));
    packages.forEach(listed -> now.add(checksum(listed) + " " + listed.name()));
    assertThat(String.join("\n", now) + "\n")
        .as(
            "The trip path was edited. If it answers any demand differently, raise"
                + " TripSettings.LOGIC_REVISION. Then update %s.",
            CHECKSUMS)
        .isEqualTo(Sources.read(CHECKSUMS));
  }

  @Test
  void theManualListsEveryFile() throws IOException {
    List<String> rows = new ArrayList<>();
    for (Kind kind : List.of(Kind.SCAN, Kind.READER)) {
      List<Listed> ofKind = packages.stream().filter(listed -> listed.kind() == kind).toList();
      ofKind.forEach(listed -> rows.add(row(listed)));
      rows.add(total(kind == Kind.SCAN ? "The trip path" : "The readers", ofKind));
    }
    rows.add(total("All that decides a trip", always));
    AssurancePage.requireTable("| Package | Files | Lines |", rows);
  }

  @Test
  void theManualListsTheCodeForUsersProgramsApart() throws IOException {
    List<Listed> some = packages.stream().filter(listed -> listed.kind() == Kind.PROGRAM).toList();
    List<String> rows = new ArrayList<>(some.stream().map(TripPathTest::row).toList());
    rows.add(total("Only with a program", some));
    AssurancePage.requireTable("| Further package | Files | Lines |", rows);
  }

  private static String row(Listed listed) {
    return String.format(
        Locale.ROOT,
        "| [`%s`](../%s/src/main/java/%s) | %s | %,d |",
        listed.name().replace("org.divmon.internal.", ""),
        listed.module(),
        listed.name().replace('.', '/'),
        listed.files().stream()
            .map(Sources::className)
            .filter(name -> !name.equals("package-info"))
            .collect(joining(", ")),
        lines(List.of(listed)));
  }

  private static String total(String name, List<Listed> some) {
    return String.format(Locale.ROOT, "| **%s** | | **%,d** |", name, lines(some));
  }

  private static long lines(List<Listed> some) {
    return some.stream()
        .flatMap(listed -> listed.files().stream())
        .mapToLong(file -> Sources.read(file).lines().count())
        .sum();
  }

  private static String checksum(Listed listed) {
    CRC32 sum = new CRC32();
    for (Path file : listed.files()) {
      sum.update(String.join(" ", JavaTokens.of(Sources.read(file))).getBytes(UTF_8));
    }
    return String.format(Locale.ROOT, "%08x", sum.getValue());
  }
}
