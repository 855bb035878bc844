package org.divmon.internal.monitor.journal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * The one evidence set that a command shows, and the others that it must mention, so that changing
 * the settings cannot hide earlier failures.
 *
 * @param shown null if no set matches the rig file
 * @param others the journal's other sets of the same rig name, or all its sets if it has none of
 *     that name; the most recently written first
 * @param settings those of the rig file
 */
public record SetChoice(
    @Nullable StoredSet shown, List<StoredSet> others, String rig, TripSettings settings) {
  private static final int MOST_MENTIONED = 8;

  /**
   * Chooses the most recently written set that matches a rig file, or the one that the user names.
   *
   * @param sets the most recently written first
   */
  public static SetChoice of(List<StoredSet> sets, Rig rig, @Nullable String setId) {
    StoredSet shown =
        setId == null
            ? sets.stream().filter(set -> set.key().matches(rig)).findFirst().orElse(null)
            : named(sets, setId);
    return around(sets, shown, rig.name(), TripSettings.of(rig));
  }

  /** For a command that has just written a set. */
  public static SetChoice of(List<StoredSet> sets, SetKey key) {
    StoredSet shown = sets.stream().filter(set -> set.key().equals(key)).findFirst().orElse(null);
    return around(sets, shown, key.rig(), key.settings());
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
    return shown == null ? Evidence.NONE : journal.set(shown.key()).evidence();
  }

  /** The first of the notes, if what is shown is not evidence about the rig file. */
  public Optional<String> warning() {
    if (shown == null) {
      return Optional.of(
          "No evidence set in the journal matches this rig file, so this is an assessment of zero demands.");
    }
    return matches(shown)
        ? Optional.empty()
        : Optional.of(
            "This set does NOT match the rig file"
                + difference(shown)
                + ": it is no evidence for the rig as it is now.");
  }

  /** What a reader must know about this choice, a sentence or a list item to a line. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    warning().ifPresent(notes::add);
    if (shown != null) {
      notes.add("Evidence set " + shown.id() + ": " + shown.key().describe() + ".");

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
              .thenComparing(set -> set.counts().ok() == set.counts().demands());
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
    json.put("matches_rig_file", matches(set));
    return json;
  }

  private boolean matches(StoredSet set) {
    return difference(set).isEmpty();
  }

  private String difference(StoredSet set) {
    if (!set.key().rig().equals(rig)) {
      return " (rig \"" + set.key().rig() + "\")";
    }
    return set.key().settings().equals(settings) ? "" : " (other settings)";
  }

  private static SetChoice around(
      List<StoredSet> sets, @Nullable StoredSet shown, String rig, TripSettings settings) {
    boolean rigKnown = sets.stream().anyMatch(set -> set.key().rig().equals(rig));
    List<StoredSet> others =
        sets.stream()
            .filter(set -> !set.equals(shown) && (!rigKnown || set.key().rig().equals(rig)))
            .toList();
    return new SetChoice(shown, others, rig, settings);
  }
}
