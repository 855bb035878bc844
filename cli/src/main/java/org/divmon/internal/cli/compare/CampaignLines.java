package org.divmon.internal.cli.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ShellWords;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.testrig.compare.ComparedVersion;
import org.divmon.internal.testrig.fault.InjectedFault;
import org.divmon.internal.testrig.replay.BuiltInChannel;

/**
 * Writes the {@code campaign} commands that follow from a comparison.
 *
 * @param programFlags the words that name the reference again, and say how programs are run
 */
record CampaignLines(Path rigFile, List<String> programFlags, boolean reference) {

  /** A campaign of a pair, each on the side on which a campaign can run it. */
  String ofPair(ComparedVersion one, ComparedVersion other, long demands, long seed) {
    boolean swap =
        !(fits(one, Side.A) && fits(other, Side.B)) && fits(other, Side.A) && fits(one, Side.B);
    List<String> words = start(seed, one.program() != null || other.program() != null);
    add(words, Side.A, swap ? other : one);
    add(words, Side.B, swap ? one : other);
    words.add("--demands " + demands);
    return String.join(" ", words);
  }

  /** Whether a campaign can run just this pair. It has each built-in channel only once. */
  static boolean canRun(ComparedVersion one, ComparedVersion other) {
    return one.program() != null || other.program() != null || one.builtIn() != other.builtIn();
  }

  /** The end of the message for a program's fault that stops the comparison. */
  String advice(ComparedVersion version, long seed, long number) {
    List<String> words = start(seed, true);
    add(words, Side.A, version);
    ProgramCommand program = version.program();
    if (program != null && version.faults().rig().trips().isEmpty()) {
      words.add("--channel-b " + ShellWords.quoted(program.text()));
    }
    return ". Nothing was compared; --on-crash fail counts a version's crash as its failure instead. To get the demand as a trace: %s --write-demand %s --out FILE.csv"
        .formatted(String.join(" ", words), number);
  }

  private List<String> start(long seed, boolean programs) {
    List<String> words =
        new ArrayList<>(List.of("divmon campaign", ShellWords.quoted(rigFile.toString())));
    words.add("--seed " + seed);
    if (programs || reference) {
      words.addAll(programFlags);
    }
    return words;
  }

  private static boolean fits(ComparedVersion version, Side side) {
    return version.program() != null || (version.builtIn() == BuiltInChannel.A) == (side == Side.A);
  }

  private static void add(List<String> words, Side side, ComparedVersion version) {
    String letter = side.name().toLowerCase(Locale.ROOT);
    ProgramCommand program = version.program();
    if (program != null) {
      words.add("--channel-" + letter + " " + ShellWords.quoted(program.text()));
    }
    for (InjectedFault fault : version.faults().all()) {
      words.add(
          "--inject " + ShellWords.quoted(letter + ":" + fault.details(version.faults().rig())));
    }
  }
}
