package org.divmon.internal.cli.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which evidence set a run in virtual time adds to. */
final class EvidenceOptions {
  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Add the demands to this journal, and assess all of their evidence set.")
  @Nullable Path journal;

  @Option(
      names = "--inject",
      paramLabel = "FAULT",
      description = {
        "Give channel a or b a fault. Repeatable. One of:",
        "a:stuck:SIGNAL[:VALUE]  a:offset:SIGNAL:VALUE",
        "a:drift:SIGNAL:PER_SECOND  a:noise:SIGNAL:SD[:SEED]",
        "a:dropout[:SIGNAL[:SHARE[:SEED]]]  a:slow:500ms",
        "a:silent  a:blind:SIGNAL:LOW..HIGH[:SIGNAL:...]"
      })
  List<String> injected = new ArrayList<>();

  InjectedFaults faults(Rig rig) {
    return InjectedFaults.parse(injected, rig);
  }

  @Nullable Journal open() {
    return journal == null ? null : Journal.open(journal);
  }

  /** Says in the report's notes and in the JSON which evidence is assessed. */
  static void describe(
      @Nullable Journal journal, SetKey key, List<String> notes, Map<String, Object> json) {
    if (journal != null) {
      SetChoice choice = SetChoice.of(journal.sets(), key);
      notes.add("The counts cover the journal's whole evidence set, earlier runs included.");
      notes.addAll(choice.notes());
      choice.json().forEach((name, value) -> json.compute(name, (same, absent) -> value));
    } else if (!key.faults().isEmpty()) {
      notes.add("Injected faults: " + key.faults() + ".");
    }
  }
}
