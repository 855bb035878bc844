package org.divmon.internal.monitor.journal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.ProgramLines;
import org.divmon.internal.monitor.assessment.ProgramsUsed;
import org.jspecify.annotations.Nullable;

/**
 * The one evidence set that a command shows, and the others that it must mention, so that changing
 * the settings cannot hide earlier failures.
 *
 * @param shown null if no set is of the rig file's name, settings and calibration
 * @param others the journal's other sets of the same rig name, and those with failures under the
 *     same settings; all its sets if it has none of that name. The most recently written first
 * @param named whether the command named the shown set, by its id or by writing it
 * @param latestPrograms the user's programs that the rig was last tested with; empty if none was
 */
public record SetChoice(
    @Nullable StoredSet shown,
    List<StoredSet> others,
    RigIdentity identity,
    boolean named,
    List<RunPrograms> latestPrograms) {
  private static final int MOST_MENTIONED = 8;
  private static final String NAME_THEM =
      ". To ask about programs as they are now, name them with --channel-a, --channel-b and --reference.";

  /**
   * Chooses the set that the user names, or else the best for a rig file: one of its own demand
   * profile before one of another, then one without injected faults, then the latest.
   *
   * @param sets the most recently written first
   */
  public static SetChoice of(List<StoredSet> sets, RigIdentity rig, @Nullable String setId) {
    if (setId != null) {
      return around(sets, named(sets, setId), rig, true);
    }
    return around(
        sets, ofSystem(sets, rig).sorted(bestFirst(rig)).findFirst().orElse(null), rig, false);
  }

  private static Comparator<StoredSet> bestFirst(RigIdentity rig) {
    return Comparator.comparing((StoredSet set) -> rig.difference(set.key()).isPresent())
        .thenComparing(set -> !set.key().faults().isEmpty() || onlyWatched(set));
  }

  /**
   * Time watched begins a set as soon as a voter runs, before the channels have said their faults.
   */
  private static boolean onlyWatched(StoredSet set) {
    return set.key().basis().witness() == DemandWitness.READINGS
        && set.clean()
        && set.counts().demands() + set.inconclusive() == 0;
  }

  /**
   * For a monitor, which follows the rig as it runs: the most recently written set of the rig
   * file's name, settings, calibration and demand profile, with or without injected faults.
   */
  public static SetChoice latest(List<StoredSet> sets, RigIdentity rig) {
    Stream<StoredSet> matching = sets.stream().filter(set -> rig.difference(set.key()).isEmpty());
    return around(sets, matching.findFirst().orElse(null), rig, false);
  }

  /** For a command that has just written a set. */
  public static SetChoice written(List<StoredSet> sets, RigIdentity rig, SetKey key) {
    StoredSet shown = sets.stream().filter(set -> set.key().equals(key)).findFirst().orElse(null);
    // An outside rig's outcomes say nothing of which programs it runs.
    RunPrograms programs = key.source() == EvidenceSource.OUTSIDE ? null : key.basis().programs();
    return around(sets, shown, rig.programs() == null ? rig.withPrograms(programs) : rig, true);
  }

  /** For a command that has a set, but no rig file. */
  public static SetChoice of(List<StoredSet> sets, SetKey key) {
    return written(sets, RigIdentity.of(key), key);
  }

  /** The set with this id, or the only one whose id begins so. */
  public static StoredSet named(List<StoredSet> sets, String setId) {
    String start = setId.strip().toLowerCase(Locale.ROOT);
    List<StoredSet> found =
        sets.stream().filter(set -> !start.isEmpty() && set.id().startsWith(start)).toList();
    if (found.size() != 1) {
      throw new InputException(
          "--set: the journal has %s evidence set whose id begins with \"%s\"; `divmon sets --journal FILE` lists them"
              .formatted(found.isEmpty() ? "no" : "more than one", setId));
    }
    return found.get(0);
  }

  /** The shown set's evidence, or that of no demands. It is usable while the journal is open. */
  public Evidence evidence(JournalReader journal) {
    if (shown != null) {
      return journal.set(shown.key()).evidence();
    }
    RunPrograms asked = identity.programs();
    return asked == null || !asked.any()
        ? Evidence.NONE
        : new Evidence(Evidence.NONE.totals(), Set.of(ProgramLines.fact(asked)), null);
  }

  /** The rig file's name. */
  public String rig() {
    return identity.name();
  }

  /**
   * The other sets that match the rig file as fully as the shown one can, and that hold a failure
   * or an unknown demand. Choosing a clean set must not hide them. An earlier version of a program
   * is not among them, since its failures say nothing against the mended one.
   */
  public List<StoredSet> matchingWithFailures() {
    String faults = shown == null ? "" : shown.key().faults();
    return others.stream()
        .filter(set -> set.key().faults().isEmpty() || set.key().faults().equals(faults))
        .filter(set -> !set.clean() && identity.withPrograms(null).difference(set.key()).isEmpty())
        .filter(this::ofProgramsInQuestion)
        .toList();
  }

  /**
   * A command that names no programs and no set may mean the shown set's, the user's latest, or the
   * built-in channels.
   */
  private boolean ofProgramsInQuestion(StoredSet set) {
    RunPrograms own = programs(set);
    RunPrograms asked = identity.programs();
    if (set.key().source() == EvidenceSource.OUTSIDE) {
      return true;
    }
    if (asked != null) {
      return ProgramMatch.sameInAnyOrder(own, asked);
    }
    if (shown != null && ProgramMatch.sameInAnyOrder(own, programs(shown))) {
      return true;
    }
    return !named
        && (!own.any()
            || latestPrograms.stream().anyMatch(it -> ProgramMatch.sameInAnyOrder(own, it)));
  }

  /**
   * Whose evidence is shown, as the end of a sentence, if programs are involved and the command
   * named neither them nor the set.
   */
  public Optional<String> unnamedPrograms() {
    if (shown == null || named || identity.programs() != null || latestPrograms.isEmpty()) {
      return Optional.empty();
    }
    RunPrograms own = programs(shown);
    String whose =
        own.any()
            ? asTheyWere(shown.id(), own)
            : shown.key().source() == EvidenceSource.OUTSIDE
                ? "an outside rig's outcomes"
                : "the built-in channels";
    String latest =
        latestNotShown()
            .map(it -> ", and NOT on your latest programs [" + ProgramsUsed.inBrief(it) + "]")
            .orElse("");
    return Optional.of(whose + latest + NAME_THEM);
  }

  /** The same for an export, which has no other sets beside it. */
  public static Optional<String> unnamedPrograms(String setId, RunPrograms own) {
    return own.any() ? Optional.of(asTheyWere(setId, own) + NAME_THEM) : Optional.empty();
  }

  private static String asTheyWere(String setId, RunPrograms own) {
    return "the programs as they were in set %s [%s]".formatted(setId, ProgramsUsed.inBrief(own));
  }

  private Optional<RunPrograms> latestNotShown() {
    return latestPrograms.stream()
        .filter(it -> shown != null && !ProgramMatch.same(it, programs(shown)))
        .findFirst();
  }

  /**
   * The very latest programs, and the latest channel programs among the sets that could be shown.
   * So neither a trial with injected faults nor one of a reference alone supersedes a channel's
   * failures.
   */
  private static List<RunPrograms> latestPrograms(List<StoredSet> sets, RigIdentity rig) {
    List<StoredSet> own =
        sets.stream()
            .filter(set -> set.key().rig().equals(rig.name()) && programs(set).any())
            .toList();
    Stream<RunPrograms> ofChannels =
        own.stream()
            .sorted(bestFirst(rig.withPrograms(null)))
            .map(SetChoice::programs)
            .filter(it -> it.a() != null || it.b() != null);
    return Stream.concat(own.stream().limit(1).map(SetChoice::programs), ofChannels.limit(1))
        .toList();
  }

  private static RunPrograms programs(StoredSet set) {
    return set.key().basis().programs();
  }

  /** Why the shown set cannot meet a requirement on the rig file, whatever its counts. */
  public Optional<String> objection() {
    return shown == null
        ? Optional.empty()
        : identity.objection(shown.id(), SetLabel.of(shown.key()), named);
  }

  /** The first of the notes: what would mislead a reader who saw only the shown set's verdicts. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    RunPrograms asked = identity.programs();
    if (shown == null) {
      warnings.add(
          "No evidence set in the journal matches this rig file%s, so this is an assessment of zero demands."
              .formatted(
                  asked == null || !asked.any()
                      ? ""
                      : " and these programs [" + ProgramsUsed.inBrief(asked) + "]"));
    } else if (!matches(shown)) {
      warnings.add(
          "This set does NOT match the rig file"
              + difference(shown)
              + ": it is no evidence for the rig as it is now.");
    }
    if (shown != null && asked != null) {
      warnings.addAll(ProgramMatch.versionWarnings(asked, programs(shown)));
    }
    if (latestNotShown().isPresent()) {
      unnamedPrograms().ifPresent(whose -> warnings.add("This evidence is on " + whose));
    }
    for (StoredSet set : matchingWithFailures()) {
      warnings.add(
          "Set %s (%s) also matches this rig file, and is NOT counted here: %s."
              .formatted(set.id(), set.key().describe(), set.summary()));
    }
    return warnings;
  }

  /** What a reader must know about this choice, a sentence or a list item to a line. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(warnings());
    if (shown != null) {
      notes.add("Evidence set " + shown.id() + ": " + shown.key().describe() + ".");

      if (shown.key().basis().witness() == DemandWitness.READINGS) {
        notes.add(Assessment.READINGS_LEAVE_OUT);
      }
      if (shown.lostEvents() > 0) {
        notes.add(
            "Events of the voter that were lost: "
                + shown.lostEvents()
                + ". Demands among them are not counted.");
      }
    }
    if (!others.isEmpty()) {
      notes.add("Other evidence sets, not counted here (assess one with --set ID):");
      Comparator<StoredSet> failuresFirst =
          Comparator.comparing((StoredSet set) -> set.counts().both() == 0)
              .thenComparing(StoredSet::clean);
      List<StoredSet> sorted = others.stream().sorted(failuresFirst).toList();
      sorted.stream()
          .limit(MOST_MENTIONED)
          .forEach(
              set ->
                  notes.add(
                      "  "
                          + set.id()
                          + "  "
                          + set.key().describe()
                          + difference(set)
                          + ": "
                          + set.summary()));
      if (sorted.size() > MOST_MENTIONED) {
        List<StoredSet> rest = sorted.subList(MOST_MENTIONED, sorted.size());
        notes.add(
            "  and %s more, with %s system failures; `divmon sets` lists them all"
                .formatted(rest.size(), rest.stream().mapToLong(set -> set.counts().both()).sum()));
      }
    }
    return notes;
  }

  /** The keys {@code set} (null if none matches) and {@code other_sets} of a JSON assessment. */
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("set", shown == null ? null : json(shown));
    json.put("other_sets", others.stream().map(this::json).toList());
    return json;
  }

  private Map<String, @Nullable Object> json(StoredSet set) {
    Map<String, @Nullable Object> json = set.json();
    json.put("matches_rig_file", identity.withPrograms(null).difference(set.key()).isEmpty());
    return json;
  }

  private boolean matches(StoredSet set) {
    return identity.difference(set.key()).isEmpty();
  }

  private String difference(StoredSet set) {
    return identity.difference(set.key()).map(words -> " (" + words + ")").orElse("");
  }

  private static Stream<StoredSet> ofSystem(List<StoredSet> sets, RigIdentity rig) {
    return sets.stream().filter(set -> rig.systemDifference(SetLabel.of(set.key())).isEmpty());
  }

  private static SetChoice around(
      List<StoredSet> sets, @Nullable StoredSet shown, RigIdentity rig, boolean named) {
    boolean rigKnown = sets.stream().anyMatch(set -> set.key().rig().equals(rig.name()));
    List<StoredSet> others =
        sets.stream()
            .filter(set -> !set.equals(shown))
            .filter(
                set ->
                    !rigKnown
                        || set.key().rig().equals(rig.name())
                        || (set.key().settings().equals(rig.settings()) && !set.clean()))
            .toList();
    return new SetChoice(shown, others, rig, named, latestPrograms(sets, rig));
  }
}
