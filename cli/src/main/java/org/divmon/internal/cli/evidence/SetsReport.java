package org.divmon.internal.cli.evidence;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;
import org.jspecify.annotations.Nullable;

/**
 * A list of a journal's evidence sets.
 *
 * @param detailed whether the text gives each set's settings and profile
 * @param verified whether the whole journal was checked first
 */
record SetsReport(List<StoredSet> sets, boolean detailed, boolean verified) {
  /** Lists every set, or only the one with this id. */
  static SetsReport read(Path journal, @Nullable String setId, boolean verify) {
    try (JournalReader reader = JournalReader.open(journal)) {
      if (verify) {
        reader.verify();
      }
      List<StoredSet> sets =
          setId == null ? reader.sets() : List.of(SetChoice.named(reader.sets(), setId));
      return new SetsReport(sets, setId != null, verify);
    }
  }

  /** Given a rig, the JSON says of each set whether it matches. */
  Map<String, Object> json(@Nullable RigIdentity rig) {
    return Map.of("sets", sets.stream().map(set -> json(set, rig)).toList());
  }

  private static Map<String, @Nullable Object> json(StoredSet set, @Nullable RigIdentity rig) {
    Map<String, @Nullable Object> json = set.json();
    json.put("settings_text", set.key().settings().text());
    json.put("profile_text", set.key().profile().isEmpty() ? null : set.key().profile());
    if (rig != null) {
      json.put("matches_rig_file", rig.difference(set.key()).isEmpty());
    }
    return json;
  }

  /** Given a rig and its file, the text says of each set whether it matches. */
  String text(@Nullable RigIdentity rig, @Nullable Path rigFile) {
    TextPage page = new TextPage();
    if (sets.isEmpty()) {
      page.line("The journal holds no evidence set.");
    }
    for (StoredSet set : sets) {
      String match =
          rig == null
              ? ""
              : rig.difference(set.key())
                  .map(words -> "; does not match " + rigFile + " (" + words + ")")
                  .orElse("; matches " + rigFile);
      write(page, set, match);
    }
    if (verified) {
      page.gap();
      page.line("The file is intact, and every total agrees with its findings.");
    }
    return page.toString();
  }

  private void write(TextPage page, StoredSet set, String match) {
    SetKey key = set.key();
    page.gap();
    page.line(set.id() + "  " + key.rig() + ", " + key.describe());
    page.line(
        "  "
            + set.summary()
            + (set.inconclusive() == 0 ? "" : "; inconclusive " + set.inconclusive()));
    page.line(
        "  settings "
            + key.settings().fingerprint()
            + ", last written "
            + set.writtenAt().truncatedTo(ChronoUnit.SECONDS)
            + match);
    if (key.basis().witness() == DemandWitness.READINGS) {
      page.indented(Assessment.READINGS_LEAVE_OUT);
    }
    if (detailed) {
      if (!key.faults().isEmpty()) {
        writeBlock(page, "Injected faults, as --inject names them:", key.faults());
      }
      writeBlock(page, "Settings:", key.settings().text());
      if (!key.profile().isEmpty()) {
        writeBlock(page, "Demand profile:", key.profile());
      }
    }
  }

  private static void writeBlock(TextPage page, String heading, String text) {
    page.gap();
    page.line(heading);
    text.indent(2).stripTrailing().lines().forEach(page::line);
  }
}
