package org.divmon.internal.monitor.assessment;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * A set's programs as outputs give them. The components are the keys of the JSON, and null stands
 * for what is built in.
 *
 * @param settle the seconds of steady readings after which scans were skipped; null if none was
 */
public record ProgramsUsed(
    @Nullable ProgramIdentity a,
    @Nullable ProgramIdentity b,
    @Nullable ProgramIdentity reference,
    @Nullable Double settle) {

  /** Null if no program ran. */
  public static @Nullable ProgramsUsed of(RunPrograms programs) {
    Long nanos = programs.settleNanos();
    return programs.any()
        ? new ProgramsUsed(
            programs.a(), programs.b(), programs.reference(), nanos == null ? null : nanos / 1e9)
        : null;
  }

  /** Such as {@code A: trip (version 2, 3fa9c1d2); B: built-in}. */
  public static String inBrief(RunPrograms programs) {
    ProgramIdentity reference = programs.reference();
    Long nanos = programs.settleNanos();
    return "A: "
        + words(programs.a())
        + "; B: "
        + words(programs.b())
        + (reference == null ? "" : "; reference: " + reference.describe())
        + (nanos == null ? "" : "; settle " + Durations.format(nanos));
  }

  public static String words(@Nullable ProgramIdentity program) {
    return program == null ? "built-in" : program.describe();
  }

  /** Whether a user's program played either channel. */
  public boolean anyChannel() {
    return a != null || b != null;
  }

  /** Who played what, a sentence to an entry. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    sentences.add("Channel A: " + words(a) + ".");
    sentences.add("Channel B: " + words(b) + ".");
    if (reference != null) {
      sentences.add("Reference, which says when a trip is due: " + reference.describe() + ".");
    }
    if (settle != null) {
      sentences.add(
          "Scans were skipped once the readings had been steady for %s (--settle), which hides faults of counters and timers."
              .formatted(Durations.format(Math.round(settle * 1e9))));
    }
    return sentences;
  }

  /** One program in two roles cannot show its own faults as two would. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (a != null && b != null && a.sameProgram(b)) {
      warnings.add(
          "Channels A and B are the same program, so they share every fault of its logic: this pair has no software diversity.");
    }
    if (reference != null
        && ((a != null && a.sameProgram(reference)) || (b != null && b.sameProgram(reference)))) {
      warnings.add(
          "The reference is the same program as a channel, so it cannot find that channel's faults.");
    }
    return warnings;
  }
}
