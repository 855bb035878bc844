package org.divmon.internal.cli.replay;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.cli.shared.AssessmentOptions;
import org.divmon.internal.cli.shared.Objections;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.jspecify.annotations.Nullable;

/**
 * Says what a run in virtual time tested, and which evidence its assessment covers.
 *
 * @param text the notes above the verdicts of the text report
 * @param json the same facts, as further keys of the JSON
 * @param warnings those of the notes that go to standard error when the output is JSON
 */
record EvidenceNotes(
    List<String> text, Map<String, Object> json, List<String> warnings, Objections objections) {
  static EvidenceNotes of(
      String scope,
      @Nullable Journal journal,
      SetKey key,
      Assessor assessor,
      AssessmentOptions options) {
    List<String> text = new ArrayList<>(List.of(scope));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("scope", scope);
    if (journal != null) {
      SetChoice choice = SetChoice.written(journal.sets(), RigFiles.identity(assessor.file()), key);
      text.add("The counts cover the journal's whole evidence set, earlier runs included.");
      text.addAll(choice.notes());
      choice
          .json()
          .forEach(
              (name, value) -> {
                if (value != null) {
                  json.put(name, value);
                }
              });
      try (JournalReader reader = journal.openReader()) {
        return new EvidenceNotes(
            text, json, choice.warnings(), options.objections(choice, assessor, reader));
      }
    }
    if (!key.faults().isEmpty()) {
      text.add("Injected faults: " + key.faults() + ".");
    }
    return new EvidenceNotes(text, json, List.of(), Objections.NONE);
  }
}
