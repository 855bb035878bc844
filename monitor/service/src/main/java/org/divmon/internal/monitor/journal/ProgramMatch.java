package org.divmon.internal.monitor.journal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.jspecify.annotations.Nullable;

/** Compares the programs of evidence sets. */
public final class ProgramMatch {
  private ProgramMatch() {}

  /**
   * Whether the same programs played the same roles. The settling time is left out, so that a run
   * that skips scans cannot hide what a full one found.
   */
  public static boolean same(RunPrograms one, RunPrograms other) {
    return same(one.a(), other.a())
        && same(one.b(), other.b())
        && same(one.reference(), other.reference());
  }

  /** The same, but also with channels A and B swapped, which mends neither of them. */
  static boolean sameInAnyOrder(RunPrograms one, RunPrograms other) {
    return same(one, other)
        || same(one, new RunPrograms(other.b(), other.a(), other.reference(), null));
  }

  /** How a set's programs differ from those asked about. Asking for no settling time allows any. */
  static Optional<String> difference(RunPrograms asked, RunPrograms set) {
    if (!same(asked.a(), set.a()) || !same(asked.b(), set.b())) {
      return Optional.of(
          set.a() == null && set.b() == null ? "not the programs named" : "other channel programs");
    }
    if (!same(asked.reference(), set.reference())) {
      return Optional.of("another reference");
    }
    Long settle = asked.settleNanos();
    return settle == null || set.settleNanos() == null || settle.equals(set.settleNanos())
        ? Optional.empty()
        : Optional.of("another --settle");
  }

  /** A program that gives a new version with the same files has changed where nobody looked. */
  static List<String> versionWarnings(RunPrograms now, RunPrograms set) {
    return Stream.of(
            versionWarning(now.a(), set.a()),
            versionWarning(now.b(), set.b()),
            versionWarning(now.reference(), set.reference()))
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  private static Optional<String> versionWarning(
      @Nullable ProgramIdentity now, @Nullable ProgramIdentity set) {
    if (now == null
        || set == null
        || !now.sameProgram(set)
        || now.version().isEmpty()
        || now.version().equals(set.version())) {
      return Optional.empty();
    }
    return Optional.of(
        "%s now gives its version as \"%s\", but began this set as \"%s\" with the same files. If it has changed, the set mixes two versions: name its other files with --depends."
            .formatted(now.name(), now.version(), set.version()));
  }

  private static boolean same(@Nullable ProgramIdentity one, @Nullable ProgramIdentity other) {
    return one == null ? other == null : other != null && one.sameProgram(other);
  }
}
