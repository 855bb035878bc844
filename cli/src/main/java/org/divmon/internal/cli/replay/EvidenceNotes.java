package org.divmon.internal.cli.replay;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.jspecify.annotations.Nullable;

/**
 * Says what a run in virtual time tested, and which evidence its assessment covers.
 *
 * @param text the notes above the verdicts of the text report
 * @param json the same facts, as further keys of the JSON
 */
record EvidenceNotes(List<String> text, Map<String, Object> json) {
  static EvidenceNotes of(String scope, @Nullable Journal journal, SetKey key) {
    List<String> text = new ArrayList<>(List.of(scope));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("scope", scope);
    if (journal != null) {
      SetChoice choice = SetChoice.of(journal.sets(), key);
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
    } else if (!key.faults().isEmpty()) {
      text.add("Injected faults: " + key.faults() + ".");
    }
    return new EvidenceNotes(text, json);
  }
}
