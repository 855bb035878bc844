package org.divmon.internal.cli.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.cli.shared.ProgramOptions;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.text.Suggestion;
import org.divmon.internal.testrig.compare.ComparedVersion;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.BuiltInChannel;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.divmon.model.population.FailureMatrix;
import picocli.CommandLine.Option;

/** The flags that name the versions of a comparison, and their injected faults. */
final class VersionOptions {
  private static final int MOST_VERSIONS = FailureMatrix.MOST_VERSIONS;

  /** A name heads a column of the matrix, and is followed by a colon or a comma in other flags. */
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.+#-]{0,59}");

  private static final Map<String, BuiltInChannel> BUILT_IN =
      Map.of("builtin-a", BuiltInChannel.A, "builtin-b", BuiltInChannel.B);

  @Option(
      names = "--version",
      paramLabel = "NAME=CMD",
      description =
          "A version: your program, as in py=\"python3 trip.py\", or builtin-a or builtin-b. Give at least two. No shell runs.")
  private List<String> versions = new ArrayList<>();

  @Option(
      names = "--inject",
      paramLabel = "NAME:FAULT",
      description =
          "Give a version a fault, as in campaign but with its name for the channel: py:slow:500ms. Repeatable.")
  private List<String> faults = new ArrayList<>();

  /** The word that stands for a built-in channel. */
  static String word(BuiltInChannel channel) {
    return "builtin-" + channel.name().toLowerCase(Locale.ROOT);
  }

  /** Reads the programs' files, and refuses a rig file that does not say all that they do not. */
  List<ComparedVersion> read(RigFile file, ProgramOptions programs, PlayerChoice choice) {
    Map<String, String> commands = commands();
    List<String> names = List.copyOf(commands.keySet());
    for (String fault : faults) {
      String name = fault.split(":", 2)[0];
      if (!names.contains(name)) {
        throw new InputException(
            "--inject %s: begin with a version's name; there is none called \"%s\"%s"
                .formatted(fault, name, Suggestion.forUnknown(name, names)));
      }
    }
    boolean anyBuiltIn = commands.values().stream().anyMatch(BUILT_IN::containsKey);
    if (file.rig().signals().isEmpty() || choice.reference() == null) {
      file.requireTrips();
    } else if (file.rig().trips().isEmpty() && anyBuiltIn) {
      throw file.top()
          .error(
              "there is no trip function for a built-in version to run; add a [trip.NAME] table");
    }
    if (!choice.any()
        && BUILT_IN.keySet().containsAll(commands.values())
        && !programs.words().isEmpty()) {
      throw new InputException(
          programs.words().get(0) + " is for programs; name one with --version or --reference");
    }
    List<ComparedVersion> read = new ArrayList<>();
    commands.forEach(
        (name, command) -> {
          ProgramCommand program =
              BUILT_IN.containsKey(command) ? null : program(programs, name, command);
          read.add(
              new ComparedVersion(
                  name,
                  program,
                  BUILT_IN.getOrDefault(command, BuiltInChannel.A),
                  faults(name, file.rig(), program != null || choice.any())));
        });
    return read;
  }

  private Map<String, String> commands() {
    if (versions.size() < 2 || versions.size() > MOST_VERSIONS) {
      throw new InputException(
          "give 2 to %s versions, as in --version ours=builtin-a --version py=\"python3 trip.py\""
              .formatted(MOST_VERSIONS));
    }
    Map<String, String> commands = new LinkedHashMap<>();
    Set<String> keys = new HashSet<>();
    for (String text : versions) {
      String[] parts = BUILT_IN.containsKey(text) ? new String[] {text, text} : text.split("=", 2);
      if (parts.length < 2 || !NAME.matcher(parts[0]).matches()) {
        throw new InputException(
            "--version "
                + text
                + ": write NAME=CMD, with a name of up to 60 letters, digits and _ . + # - that begins with a letter or digit");
      }
      String key = Cells.key(parts[0]);
      if (key.equals("demand") || key.equals("weight")) {
        throw new InputException(
            "--version " + text + ": \"" + key + "\" means something else in a matrix; rename it");
      } else if (!keys.add(key)) {
        throw new InputException("--version " + text + ": another version has this name");
      }
      commands.put(parts[0], parts[1].strip());
    }
    return commands;
  }

  private static ProgramCommand program(ProgramOptions programs, String name, String command) {
    try {
      return programs.command("--version " + name, command);
    } catch (InputException refused) {
      if (command.matches("(?i)(built|channel).*|[ab]")) {
        throw new InputException(
            refused.getMessage() + "; the built-in versions are builtin-a and builtin-b");
      }
      throw refused;
    }
  }

  /** Every version plays on side A, so that is the channel which its faults are read for. */
  private InjectedFaults faults(String name, Rig rig, boolean programs) {
    List<String> own =
        faults.stream()
            .filter(fault -> fault.split(":", 2)[0].equals(name))
            .map(fault -> "a" + fault.substring(name.length()))
            .toList();
    try {
      return InjectedFaults.parse(own, rig, programs);
    } catch (InputException wrong) {
      throw new InputException(
          String.valueOf(wrong.getMessage()).replace("--inject a", "--inject " + name));
    }
  }
}
